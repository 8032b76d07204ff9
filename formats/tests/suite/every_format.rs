//! What holds for every format.

use std::collections::BTreeSet;
use std::fmt::Debug;

use arbitrary::Unstructured;
use ibmi_formats::qzlsolst::ListInformation;
use ibmi_formats::{common, qdcrnwsd, qfpadrni, qwcrneta, qzlsolst};
use ibmi_layout::check::{self, Outcome};
use ibmi_layout::{Codec, ErrorKind, IbmiLayout, LineKind, Role, Schema};

use crate::formats::{
    for_each_common_structure, for_each_entry, for_each_receiver, for_each_record,
};
use crate::support::{buffer_in, put};

const FOREIGN: &str = "cli/tests/foreign";

#[test]
fn defaults_round_trip() {
    macro_rules! check {
        ($name:literal, $type:ty) => {
            check!($type)
        };
        ($($type:ty),+) => {{$(check::round_trip(&<$type>::default(), &Codec::default()).unwrap();)+}};
    }
    for_each_receiver!(check);
    for_each_record!(check);
    for_each_entry!(check);
    for_each_common_structure!(check);
    {
        use qdcrnwsd::{
            AccessMode, AixStorageSpace, BasicStorageSpace, ClusterConfiguration, ClusteredServer,
            ConnectionType, EventLog, EventLogKind, IscsiStorageSpace, Line, LineCategory,
            MultiPathGroup, NameServer, Nwsd0600Detail, Nwsd0700Detail, Nwsd0800Detail,
            OperatingSystem, Port, RestrictedDevice, StorageLinkType, StoragePath,
            StoragePathStatus, StorageSpace, StorageType, TcpipPort, TcpipPortWithGateway,
            TcpipRoute, ValidCodePage, VirtualEthernetPath,
        };
        check!(
            AccessMode,
            AixStorageSpace,
            BasicStorageSpace,
            ClusterConfiguration,
            ClusteredServer,
            ConnectionType,
            EventLog,
            EventLogKind,
            IscsiStorageSpace,
            Line,
            LineCategory,
            MultiPathGroup,
            NameServer,
            Nwsd0600Detail,
            Nwsd0700Detail,
            Nwsd0800Detail,
            OperatingSystem,
            Port,
            RestrictedDevice,
            StorageLinkType,
            StoragePath,
            StoragePathStatus,
            StorageSpace,
            StorageType,
            TcpipPort,
            TcpipPortWithGateway,
            TcpipRoute,
            ValidCodePage,
            VirtualEthernetPath
        );
    }
    check!(
        qfpadrni::HotFix,
        qfpadrni::ProcessorUsage,
        qfpadrni::ServicePack,
        qzlsolst::FileExtension,
        common::PathType
    );
    check!(
        qwcrneta::Attribute,
        qwcrneta::BinaryData,
        qwcrneta::AlertLogging,
        qwcrneta::AlertCreation,
        qwcrneta::AlertHoldCount
    );
    check!(qwcrneta::AddToCluster, qwcrneta::Compression, qwcrneta::JobAction, qwcrneta::NodeType);
    check!(
        qzlsolst::AuthenticationMethod,
        qzlsolst::ServerRole,
        qzlsolst::MessageAuthentication,
        qzlsolst::LanManagerAuthentication
    );
}

/// A foreign buffer, cut at every length in both ways, shows nothing but what it holds.
#[test]
fn receivers_cut_at_every_length() {
    fn check<T: IbmiLayout + Debug + PartialEq>(name: &str) {
        let (codec, bytes) = (Codec::default(), buffer_in(FOREIGN, name));
        let (value, whole) = (T::decode(&bytes).unwrap(), codec.explain::<T>(&bytes));
        assert_eq!(check::bytes::<T>(&bytes, &codec), Ok(Outcome::RoundTripped));
        let sent: BTreeSet<_> =
            whole.lines().iter().map(|line| (line.path(), line.value())).collect();
        let slot = T::SCHEMA.descriptors().find(|slot| slot.role() == Role::BytesReturned);
        for len in 0..bytes.len() {
            let mut returned = bytes.clone();
            let cut = match slot.filter(|_| len % 2 == 0) {
                Some(slot) => {
                    put(&mut returned, slot.offset(), &u32::try_from(len).unwrap().to_be_bytes());
                    &returned
                }
                None => &bytes[..len],
            };
            match T::decode(cut) {
                // Without byte counts, a date that is cut off is taken for one that is lacking.
                Ok(decoded) => {
                    assert!(decoded == value || name == "LIST_INFORMATION", "{name} at {len}");
                }
                Err(error) => {
                    assert_eq!(error.kind(), ErrorKind::Truncated, "{name} at {len}: {error}");
                }
            }
            let explanation = codec.explain::<T>(cut);
            let mut values =
                explanation.lines().iter().filter(|line| line.kind() == LineKind::Value);
            assert!(
                values.all(|line| sent.contains(&(line.path(), line.value()))),
                "{name} at {len}"
            );
            // This takes far longer than the rest. An odd step still meets every alignment.
            if len < 16 || len % 13 == 0 {
                check::truncation(&value, len, &bytes, &codec).unwrap();
            }
        }
    }
    macro_rules! check {
        ($name:literal, $type:ty) => {
            check::<$type>($name)
        };
    }
    for_each_receiver!(check);
}

#[test]
fn lists_cut_at_every_length() {
    fn check<T: IbmiLayout + Debug + PartialEq>(name: &str) {
        let (codec, bytes) = (Codec::default(), buffer_in(FOREIGN, name));
        let information =
            ListInformation::decode(&buffer_in(FOREIGN, &format!("{name}-listinfo"))).unwrap();
        let records: Vec<T> = information.entries(&codec, &bytes).unwrap();
        check::round_trip_entries(&records, &codec).unwrap();
        for len in 0..bytes.len() {
            let arrived = information.entries_partial::<T>(&codec, &bytes[..len]).unwrap();
            assert!(records.starts_with(&arrived.value), "{name} at {len}");
            assert_eq!(arrived.is_complete(), arrived.value == records, "{name} at {len}");
            let strict =
                information.entries::<T>(&codec, &bytes[..len]).map_err(|error| error.kind());
            assert_eq!(
                strict.map(|strict| strict == records),
                arrived.is_complete().then_some(true).ok_or(ErrorKind::Truncated)
            );
            let views = information.view_entries::<T>(&codec, &bytes[..len]).unwrap().value;
            let viewed: Vec<_> =
                views.iter().map_while(|view| T::from_view(view.ok()?).ok()).collect();
            assert_eq!(viewed, arrived.value, "{name} at {len}");
        }
    }
    macro_rules! check {
        ($name:literal, $type:ty) => {
            check::<$type>($name)
        };
    }
    for_each_record!(check);
}

#[test]
fn seeded_properties() {
    macro_rules! check {
        ($name:literal, $type:ty) => {
            check::seeded::<$type>(12).unwrap()
        };
    }
    for_each_receiver!(check);
    for_each_record!(check);
    for_each_entry!(check);
    for_each_common_structure!(check);
}

/// What a layout can show that a generator might never reach.
fn possible(schema: &Schema, found: &mut BTreeSet<&'static str>) {
    for field in schema.fields() {
        found.extend(
            field
                .is_optional()
                .then_some("None")
                .into_iter()
                .chain(field.is_optional().then_some("Some(")),
        );
        possible(field.schema(), found);
    }
    if let Some(entry) = schema.entry() {
        found.extend((!entry.fields().is_empty()).then_some(["[]", "}, "]).into_iter().flatten());
        possible(entry, found);
    }
    found.extend((!schema.variants().is_empty()).then_some("Other("));
    found.extend((schema.name() == "CHAR").then_some("non-ASCII"));
}

#[test]
fn generated_values_encode_and_vary() {
    fn check<T: IbmiLayout + Debug>(name: &str) {
        let (codec, mut encoded, mut missing) = (Codec::default(), 0, BTreeSet::new());
        possible(T::SCHEMA, &mut missing);
        for seed in 0..100 {
            let value: T =
                codec.generate(&mut Unstructured::new(&check::noise(seed, 8192))).unwrap();
            encoded += usize::from(value.encode().is_ok());
            let shown = format!("{value:?}");
            missing.retain(|&part| {
                if part == "non-ASCII" { shown.is_ascii() } else { !shown.contains(part) }
            });
        }
        assert!(
            encoded >= 95 && missing.is_empty(),
            "{name}: {encoded} of 100 encode, and none has {missing:?}"
        );
    }
    macro_rules! check {
        ($name:literal, $type:ty) => {
            check::<$type>($name)
        };
    }
    for_each_receiver!(check);
    for_each_record!(check);
}

#[test]
fn generated_lists_round_trip() {
    macro_rules! check {
        ($name:literal, $type:ty) => {
            for seed in 0..30 {
                let (codec, noise) = (Codec::default(), check::noise(seed, 4096));
                let records =
                    codec.generate_entries::<$type>(&mut Unstructured::new(&noise)).unwrap();
                check::round_trip_entries(&records, &codec).unwrap();
                check::truncation_entries(&records, usize::from(noise[0]) * 3, &codec).unwrap();
            }
        };
    }
    for_each_record!(check);
}
