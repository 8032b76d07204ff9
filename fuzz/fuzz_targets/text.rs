//! Text in every CCSID, decimals and dates: fast paths equal their twins, and values survive.

#![no_main]

use std::fmt::{Debug, Display};
use std::str::FromStr;

use ibmi_layout::{
    Char, Codec, Cyymmdd, Cyymmddhhmmss, Dts, FieldType, Hhmmss, Packed, Ucs2, Zoned, check,
};

fn text(bytes: &[u8], codec: &Codec) {
    assert_eq!(check::text_kernel_that_differs(bytes, codec), None);
    let strict = codec.lossy(false);
    if let Ok(text) = strict.decode_text(bytes) {
        let again = strict.encode_text(&text).unwrap();
        assert_eq!(strict.decode_text(&again).unwrap(), text);
    }
    let foreign = String::from_utf8_lossy(bytes);
    if let Ok(encoded) = strict.encode_text(&foreign) {
        assert_eq!(strict.decode_text(&encoded).unwrap(), foreign);
    }
    check::bytes::<Char<3>>(bytes, codec).unwrap();
    check::bytes::<Char<16>>(bytes, codec).unwrap();
    check::bytes::<Char<70>>(bytes, codec).unwrap();
    check::bytes::<Ucs2<9>>(bytes, codec).unwrap();
}

/// Whether it came from bytes or from text, a value prints as text that parses to it.
fn scalar<T: FieldType + Debug + Display + FromStr + PartialEq>(bytes: &[u8], codec: &Codec) {
    check::bytes::<T>(bytes, codec).unwrap();
    let parsed = str::from_utf8(bytes).ok().and_then(|text| text.parse().ok());
    for value in codec.decode::<T>(bytes).into_iter().chain(parsed) {
        assert_eq!(value.to_string().parse::<T>().ok().as_ref(), Some(&value));
        check::round_trip(&value, codec).unwrap();
    }
}

/// The hex digits of a packed number are its decimal digits and its sign.
fn packed_equals_its_hex(bytes: &[u8], codec: &Codec) {
    let Some(bytes) = bytes.first_chunk::<19>() else { return };
    let hex = hex::encode(bytes);
    let (digits, sign) = hex.split_at(37);
    let expected = digits.parse::<i128>().ok().and_then(|number| match sign {
        "b" | "d" => Some(-number),
        "a" | "c" | "e" | "f" => Some(number),
        _ => None,
    });
    assert_eq!(codec.decode::<Packed<37, 0>>(bytes).ok().map(Packed::unscaled), expected);
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [choice, misalignment, rest @ ..] = input else { return };
    let codec = &ibmi_layout_fuzz::codec_for(*choice, *misalignment);
    let shift = usize::from(misalignment % 32);
    let shifted = [&[0; 32][..shift], rest].concat();
    let bytes = &shifted[shift..];
    text(bytes, codec);
    packed_equals_its_hex(bytes, codec);
    scalar::<Packed<1, 1>>(bytes, codec);
    scalar::<Packed<10, 2>>(bytes, codec);
    scalar::<Packed<38, 38>>(bytes, codec);
    scalar::<Zoned<4, 0>>(bytes, codec);
    scalar::<Zoned<38, 9>>(bytes, codec);
    scalar::<Cyymmdd>(bytes, codec);
    scalar::<Hhmmss>(bytes, codec);
    scalar::<Cyymmddhhmmss>(bytes, codec);
    scalar::<Dts>(bytes, codec);
});
