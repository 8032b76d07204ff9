//! The catalogue by kind, for whatever must cover it all. The fuzz targets include this file too.

macro_rules! if_among {
    (receivers receiver $($then:tt)*) => { $($then)* };
    (receivers keyed $($then:tt)*) => { $($then)* };
    (records records $($then:tt)*) => { $($then)* };
    (records record $($then:tt)*) => { $($then)* };
    (entries open_list $($then:tt)*) => { $($then)* };
    (entries user_space $($then:tt)*) => { $($then)* };
    ($($other:tt)*) => {};
}
pub(crate) use if_among;

macro_rules! each_among {
    ($group:ident $each:ident $($module:ident $api:literal $condition:tt {
        $($kind:ident $type:ident $name:literal $summary:literal;)+
    })+) => {$($(
        crate::formats::if_among!($group $kind $each!($name, ibmi_formats::$module::$type););
    )+)+};
}
pub(crate) use each_among;

/// Calls `$each!("NAME", Type)` for each format that is one value.
macro_rules! for_each_receiver {
    ($each:ident) => {
        ibmi_formats::__with_catalogue!(crate::formats::each_among; receivers $each);
        $each!("LIST_INFORMATION", ibmi_formats::qzlsolst::ListInformation);
    };
}
pub(crate) use for_each_receiver;

/// The same for each format that is a record in a list of QZLSOLST.
macro_rules! for_each_record {
    ($each:ident) => {
        ibmi_formats::__with_catalogue!(crate::formats::each_among; records $each);
    };
}
pub(crate) use for_each_record;

/// The same for each entry of an open list or of a list in a user space.
macro_rules! for_each_entry {
    ($each:ident) => {
        ibmi_formats::__with_catalogue!(crate::formats::each_among; entries $each);
    };
}
pub(crate) use for_each_entry;

/// Calls `$each!("NAME", Type)` for each structure that is no API's format.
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
