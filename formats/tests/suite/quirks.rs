//! Where IBM's sources disagree, or releases differ.

use ibmi_formats::NumberText;
use ibmi_formats::qdcrnwsd::{BasicStorageSpace, Line, Nwsd0100, Nwsd0700};
use ibmi_formats::qfpadrni::{Drni0100, Drni0200};
use ibmi_formats::qzlsolst::{
    Completeness, FileExtension, Flag, ListInformation, LogonType, Zlsl0101, Zlsl0201, Zlsl0300,
    Zlsl0400, Zlsl0900,
};
use ibmi_layout::{Codec, ErrorKind, IbmiLayout};

use crate::support::{buffer_in, ebcdic, hex, sample};

fn one<T: IbmiLayout>(bytes: &[u8]) -> T {
    Codec::default().entries(bytes, 1, bytes.len()).unwrap().remove(0)
}

#[test]
fn short_line_and_storage_entries() {
    assert_eq!(
        one::<Line>(&ebcdic("LINE1     *ETH      1         Ten bytes.")).line_text_description,
        "Ten bytes."
    );
    assert_eq!(one::<BasicStorageSpace>(&[0xC1; 71]).storage_space_text_description.len(), 50);
}

#[test]
fn blanks_in_flags_dates_and_numbers_do_not_cost_the_record() {
    let basic = Nwsd0100::decode(&[hex("00000068 00000068"), vec![0x40; 96]].concat()).unwrap();
    assert_eq!(
        (basic.date_information_retrieved, basic.number_of_attached_nonswitched_lines.number()),
        (None, None)
    );
    let session: Zlsl0300 = one(&[0x40; 64]);
    assert_eq!(
        (session.logon_type, session.encrypted_password),
        (LogonType::Other("".into()), Flag::Other("".into()))
    );
    assert_eq!(
        ["-1", " 07 ", "1 2"].map(|text| NumberText::<4>::from(text).number()),
        [Some(-1), Some(7), None]
    );
}

#[test]
fn ipl_lengths_count_characters() {
    let (guest, bytes) = (sample::<Nwsd0700>("NWSD0700"), buffer_in("samples", "NWSD0700"));
    assert_eq!(
        (guest.detail.ipl_stream_file.len(), &bytes[104 + 108..][..4]),
        (19, &hex("00000013")[..])
    );
}

#[test]
fn early_releases_lack_the_descriptors_of_later_lists() {
    let early = Drni0200::decode(&hex(
        "00000018 00000018 00000001 00000002 00000003 00000004 EEEEEEEE EEEEEEEE EEEEEEEE",
    ))
    .unwrap();
    assert_eq!(
        (early.registry_quota_used, &early.processor_usages, early.encode().unwrap().len()),
        (4, &None, 24)
    );
    let mut versions = [
        hex("000000DC 000000DC"),
        vec![0; 192],
        hex("000000D4 00000008 00000001"),
        ebcdic("SI12345\0"),
    ]
    .concat();
    assert_eq!(Drni0100::decode(&versions).unwrap().hot_fixes, None);
    versions = [hex("000000E0 000000E0"), vec![0; 216]].concat();
    assert_eq!(Drni0100::decode(&versions).unwrap().hot_fixes, Some(vec![]));
}

#[test]
fn the_configuration_has_five_lengths() {
    let bytes = buffer_in("samples", "ZLSL0201");
    for (len, present) in [(738, 0), (748, 1), (772, 2), (780, 3), (800, 4)] {
        let settings: Zlsl0201 = one(&bytes[..len]);
        let fields = [
            settings.server_role.is_some(),
            settings.lan_manager_authentication.is_some(),
            settings.encrypted_connection_enforcement.is_some(),
            settings.server_authorization_list.is_some(),
        ];
        assert_eq!(fields.iter().filter(|&&is_some| is_some).count(), present);
        assert_eq!(settings.encode().unwrap(), bytes[..len]);
    }
}

#[test]
fn statistics_decode_from_86_bytes_with_the_low_half_first() {
    let mut bytes = vec![0; 86];
    bytes[40..48].copy_from_slice(&hex("FFFFFFFF 00000001"));
    let statistics: Zlsl0400 = one(&bytes);
    assert_eq!(
        (statistics.number_of_bytes_sent.0, statistics.encode().unwrap().len()),
        (0x1_FFFF_FFFF, 96)
    );
}

#[test]
fn an_extension_has_46_bytes() {
    let mut share = Zlsl0101::default();
    share.file_extensions.push(FileExtension::default());
    share.file_extensions[0].file_extension = "X".repeat(46);
    let bytes = share.encode().unwrap();
    assert_eq!(bytes[198..], [hex("0000002E"), vec![0xE7; 46]].concat());
    assert_eq!(Zlsl0101::decode(&bytes).unwrap(), share);
    share.file_extensions[0].file_extension.push('X');
    assert_eq!(share.encode().unwrap_err().kind(), ErrorKind::DoesNotFit);
}

#[test]
fn list_information_knows_more_than_the_receiver() {
    let (codec, bytes) = (Codec::default(), buffer_in("samples", "ZLSL0900"));
    let with = |change: fn(&mut ListInformation)| {
        let mut information: ListInformation = sample("ZLSL0900-listinfo");
        change(&mut information);
        let arrived = information
            .entries_partial::<Zlsl0900>(&codec, &bytes)
            .map(|arrived| (arrived.is_complete(), arrived.value.len()));
        (information.entries::<Zlsl0900>(&codec, &bytes).unwrap_err().to_string(), arrived.ok())
    };
    assert_eq!(
        with(|list| list.total_records = 3),
        (
            "receiver truncated, 2 of 3 records returned; retry with 30 bytes".into(),
            Some((false, 2))
        )
    );
    assert_eq!(
        with(|list| list.information_complete_indicator = Completeness::Incomplete).1,
        Some((false, 2))
    );
    assert_eq!(with(|list| list.length_of_information_returned = 19).1, Some((false, 1)));
    assert_eq!(
        with(|list| list.records_returned = -1),
        ("records_returned -1 is negative".into(), None)
    );
    assert!(with(|list| list.record_length = 0x4040_4040).0.contains("blanks"));
}

#[test]
fn padding_after_an_empty_path_is_no_field() {
    for (path_offset, flag) in [(198, None), (199, Some(Flag::Other("".into())))] {
        let mut bytes = vec![0; 212];
        (bytes[3], bytes[39]) = (212, path_offset);
        let share: Zlsl0101 = one(&bytes);
        assert_eq!((share.encryption_required, share.share_authorization_list), (flag, None));
    }
}

#[test]
fn a_long_list_is_explained_in_parts_as_it_is_whole() {
    let (codec, receiver) = (Codec::default(), vec![0xC1; 600 * 64 + 9]);
    for (count, used) in [(600, 600 * 64), (512, 600 * 64), (700, 513 * 64 + 5)] {
        let mut list = ListInformation::default();
        (list.records_returned, list.record_length, list.length_of_information_returned) =
            (count, 64, used);
        let whole = list.explain_entries::<Zlsl0300>(&codec, &receiver).unwrap();
        let parts: Vec<_> =
            list.explain_entries_in_parts::<Zlsl0300>(&codec, &receiver).unwrap().collect();
        assert!(
            parts.len() > 1
                && parts.iter().flat_map(ibmi_layout::Explanation::lines).eq(whole.lines())
        );
    }
}
