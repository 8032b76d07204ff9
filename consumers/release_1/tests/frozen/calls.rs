//! The calls on a type and on a codec, errors, schemas and explanations.

use ibmi_layout::{
    Char, Code, Codec, Descriptor, EncodedEntries, Error, ErrorKind, Explanation, Field, FieldType,
    IbmiLayout, Line, LineKind, Partial, Role, Schema, Variant,
};
use release_1_consumer::layouts::{Level, Owner, Payload, Point, Reply, Tree};

use crate::bytes;

#[derive(IbmiLayout, Debug, PartialEq)]
#[layout(receiver)]
struct Names(#[layout(offset = at(8), count = at(12))] Vec<Char<2>>);

const NAMES: &str = "00000014 00000014 00000010 00000002 C140 C2C3";

fn names() -> Names {
    Names(vec!["A".into(), "BC".into()])
}

fn through<T: FieldType>(value: &T) -> T {
    Codec::default().decode(&Codec::default().encode(value).unwrap()).unwrap()
}

#[test]
fn on_a_type() {
    assert_eq!(names().encode(), Ok(bytes(NAMES)));
    assert_eq!(Names::decode(&bytes(NAMES)), Ok(through(&names())));
    assert_eq!(Names::from_view(Names::view(&bytes(NAMES)).unwrap()), Ok(names()));
    let partial: Partial<Names> = Names::decode_partial(&bytes(NAMES)[..19]).unwrap();
    assert_eq!(partial.map(|names| names.0.len()), Partial::new(1, false));
}

#[test]
fn on_a_codec() {
    let codec = Codec::for_ccsid(273).unwrap().lossy(true).work_limit(20).depth_limit(8);
    assert_eq!((codec.ccsid(), codec.with_ccsid(65535).unwrap().ccsid()), (273, 273));
    assert!(Codec::supported_ccsids().any(|ccsid| ccsid == 1399));
    let (mut appended, mut receiver) = (vec![7], [0; 18]);
    codec.encode_into(&names(), &mut appended).unwrap();
    assert_eq!(appended[1..], bytes(NAMES));
    assert_eq!(codec.fill(&names(), &mut receiver), Ok(18));
    assert!(!codec.decode_partial::<Names>(&receiver).unwrap().is_complete());
    let mut text = codec.decode_text(&codec.encode_text("Bü").unwrap()).unwrap();
    codec.decode_text_into(&[0x99], &mut text).unwrap();
    assert_eq!(text, "Bür");
}

#[test]
fn on_lists_without_a_header() {
    let codec = Codec::default();
    let encoded: EncodedEntries = codec.encode_entries(&[1_i16, 2]).unwrap();
    assert_eq!((encoded.count(), encoded.stride(), encoded.as_ref()), (2, 2, &[0, 1, 0, 2][..]));
    assert_eq!(codec.entries::<i16>(&encoded, 2, 2), Ok(vec![1, 2]));
    assert_eq!(codec.entries_partial::<i16>(&encoded, 3, 2).unwrap().value, [1, 2]);
    assert_eq!(codec.view_entries::<i16>(&encoded, 2, 2).unwrap().len(), 2);
    assert_eq!(codec.explain_entries::<i16>(&encoded, 2, 2).lines().len(), 2);
    assert_eq!(Vec::from(encoded), [0, 1, 0, 2]);
}

#[test]
fn errors() {
    let error: Error = Names::decode(&bytes(NAMES)[..19]).unwrap_err();
    assert_eq!(
        (error.kind(), error.path(), error.offset(), error.bytes_available()),
        (ErrorKind::Truncated, "Names.0[1]", Some(18), Some(20))
    );
    let tree = |children| Tree { label: "".into(), children };
    let kinds = [
        (
            Reply::decode(&bytes("00000010 00000010 00000063 00000001")).err(),
            ErrorKind::OutOfBounds,
        ),
        (Owner::decode(&bytes("00000000 FFFF 0000 0000")).err(), ErrorKind::InvalidDescriptor),
        (Codec::default().encode_text("€").err(), ErrorKind::InvalidText),
        (Some(Error::new(ErrorKind::InvalidValue, "no colour")), ErrorKind::InvalidValue),
        (Level::decode(&[0, 7]).err(), ErrorKind::UnknownCode),
        (Codec::for_ccsid(12345).err(), ErrorKind::UnsupportedCcsid),
        (Names(vec!["ABC".into()]).encode().err(), ErrorKind::DoesNotFit),
        (Payload::Number(1).encode().err(), ErrorKind::Inconsistent),
        (
            Codec::default().depth_limit(1).encode(&tree(vec![tree(vec![])])).err(),
            ErrorKind::LimitExceeded,
        ),
    ];
    for (error, kind) in kinds {
        assert_eq!(error.map(|error| error.kind()), Some(kind));
    }
}

#[test]
fn schemas() {
    const SIZE: Option<usize> = Point::SCHEMA.size();
    let schema: &'static Schema = Names::SCHEMA;
    let list: &Field = &schema.fields()[0];
    assert_eq!((schema.name(), schema.size(), SIZE), ("Names", None, Some(4)));
    assert_eq!((list.name(), list.offset(), list.size()), ("0", None, None));
    assert!(!list.is_optional() && !list.is_inherited());
    assert_eq!(list.schema().entry().unwrap().size(), Some(2));
    let describe =
        |slot: Descriptor| (slot.role(), slot.offset(), slot.size(), slot.is_in_parent());
    assert_eq!(schema.descriptors().map(describe).next(), Some((Role::BytesReturned, 0, 4, false)));
    assert_eq!(list.descriptors().map(describe).last(), Some((Role::Count, 12, 4, false)));
    let number: &Variant = &Payload::SCHEMA.variants()[0];
    assert_eq!((number.name(), number.code()), ("Number", Some(Code::Text("N"))));
    assert_eq!(number.payload().unwrap().size(), Some(4));
    assert!(schema.to_string().contains("CHAR(2)"));
}

#[test]
fn explanations() {
    let receiver = bytes(&format!("{NAMES} EE"));
    let explanation: Explanation<'_> =
        Codec::default().explain::<Names>(&receiver[..20]).with_stale_rest(&receiver);
    let [_, _, offset, _, name, _, stale]: &[Line<'_>; 7] = explanation.lines().try_into().unwrap();
    assert_eq!(
        (offset.kind(), offset.target(), stale.kind()),
        (LineKind::Descriptor, Some(16), LineKind::Stale)
    );
    assert_eq!(
        (name.range(), name.bytes(), name.path(), name.value()),
        (16..18, &[0xC1, 0x40][..], "[0]", "\"A\"")
    );
    assert!(!explanation.has_errors() && explanation.to_string().contains(&name.to_string()));
}
