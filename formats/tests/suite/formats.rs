//! The lists of formats, for whatever must cover them all. The fuzz targets include this file too.

/// Calls `$each!("NAME", Type)` for each format that is one value.
macro_rules! for_each_receiver {
    ($each:ident) => {
        $each!("NWSD0100", ibmi_formats::qdcrnwsd::Nwsd0100);
        $each!("NWSD0110", ibmi_formats::qdcrnwsd::Nwsd0110);
        $each!("NWSD0200", ibmi_formats::qdcrnwsd::Nwsd0200);
        $each!("NWSD0300", ibmi_formats::qdcrnwsd::Nwsd0300);
        $each!("NWSD0400", ibmi_formats::qdcrnwsd::Nwsd0400);
        $each!("NWSD0500", ibmi_formats::qdcrnwsd::Nwsd0500);
        $each!("NWSD0600", ibmi_formats::qdcrnwsd::Nwsd0600);
        $each!("NWSD0700", ibmi_formats::qdcrnwsd::Nwsd0700);
        $each!("NWSD0800", ibmi_formats::qdcrnwsd::Nwsd0800);
        $each!("DRNI0100", ibmi_formats::qfpadrni::Drni0100);
        $each!("DRNI0200", ibmi_formats::qfpadrni::Drni0200);
        $each!("RSTS0100", ibmi_formats::qitdrsts::Rsts0100);
        $each!("QWCRNETA", ibmi_formats::qwcrneta::NetworkAttributes);
        $each!("LIST_INFORMATION", ibmi_formats::qzlsolst::ListInformation);
    };
}
pub(crate) use for_each_receiver;

/// Calls `$each!("NAME", Type)` for each format that is a record in a list.
macro_rules! for_each_record {
    ($each:ident) => {
        $each!("ZLSL0100", ibmi_formats::qzlsolst::Zlsl0100);
        $each!("ZLSL0101", ibmi_formats::qzlsolst::Zlsl0101);
        $each!("ZLSL0200", ibmi_formats::qzlsolst::Zlsl0200);
        $each!("ZLSL0201", ibmi_formats::qzlsolst::Zlsl0201);
        $each!("ZLSL0300", ibmi_formats::qzlsolst::Zlsl0300);
        $each!("ZLSL0400", ibmi_formats::qzlsolst::Zlsl0400);
        $each!("ZLSL0600", ibmi_formats::qzlsolst::Zlsl0600);
        $each!("ZLSL0700", ibmi_formats::qzlsolst::Zlsl0700);
        $each!("ZLSL0800", ibmi_formats::qzlsolst::Zlsl0800);
        $each!("ZLSL0900", ibmi_formats::qzlsolst::Zlsl0900);
    };
}
pub(crate) use for_each_record;

/// Calls `$each!("NAME", Type)` for each structure that is no format of the five APIs.
macro_rules! for_each_common_structure {
    ($each:ident) => {
        $each!("ERRC0100", ibmi_formats::error_code::Errc0100);
        $each!("ERRC0200", ibmi_formats::error_code::Errc0200);
        $each!("list header 0100", ibmi_formats::common::ListHeader0100);
        $each!("list header 0300", ibmi_formats::common::ListHeader0300);
        $each!("open list", ibmi_formats::common::OpenListInformation);
        $each!("path name", ibmi_formats::common::PathName);
    };
}
pub(crate) use for_each_common_structure;
