//! The bytes of values that have no fields.

use crate::shape::{Enum, Position, Type};
use crate::text;
use crate::value::Value;

fn digits(number: i128, len: usize) -> Option<Vec<u8>> {
    let digits = format!("{:0len$}", number.unsigned_abs());
    (digits.len() == len).then(|| digits.bytes().map(|digit| digit - b'0').collect())
}

fn sign(number: i128) -> u8 {
    if number < 0 { 0xD } else { 0xF }
}

/// From ISO 8601 to CYYMMDD, HHMMSS or both.
fn date_digits(iso: &str, has_date: bool) -> String {
    let digits: String = iso.chars().filter(char::is_ascii_digit).collect();
    if has_date {
        format!("{:03}{}", digits[..4].parse::<u32>().unwrap() - 1900, &digits[4..])
    } else {
        digits
    }
}

/// The code of the variant, unless `other` holds one that is known.
pub fn code(layout: &Enum, value: &Value) -> Option<Value> {
    let known = |code: u8| match layout.repr {
        Type::Char(_) => Value::Text(char::from(b'A' + code).into()),
        _ => Value::Number(code.into()),
    };
    let (index, kept, _) = value.variant();
    let mut codes = layout.variants.iter().filter_map(|(code, _)| code.map(known));
    layout.variants[index]
        .0
        .map(known)
        .or_else(|| codes.all(|code| code != *kept).then(|| kept.clone()))
}

/// `None` if the value does not fit. Text and bytes of any length come without padding.
pub fn encode(ty: &Type, value: &Value, ccsid: usize) -> Option<Vec<u8>> {
    let last = |len: usize| value.number().to_be_bytes()[16 - len..].to_vec();
    match ty {
        Type::Signed(len) => (-(1 << (8 * len - 1))..1 << (8 * len - 1))
            .contains(&value.number())
            .then(|| last(*len)),
        Type::Unsigned(len) | Type::Float(len) => {
            (0..1 << (8 * len)).contains(&value.number()).then(|| last(*len))
        }
        Type::Bool => Some(last(1)),
        Type::Dts => Some(last(8)),
        Type::Swapped => Some(last(2).into_iter().rev().collect()),
        Type::Packed(len, _) => {
            let unused = vec![0; 1 - len % 2];
            let halves =
                [unused, digits(value.number(), *len)?, vec![sign(value.number())]].concat();
            Some(halves.chunks(2).map(|pair| 16 * pair[0] + pair[1]).collect())
        }
        Type::Zoned(len, _) => {
            let zones = [vec![0xF; len - 1], vec![sign(value.number())]].concat();
            Some(
                digits(value.number(), *len)?
                    .iter()
                    .zip(zones)
                    .map(|(digit, zone)| 16 * zone + digit)
                    .collect(),
            )
        }
        Type::Char(len) => text::padded(value.text(), ccsid, *len),
        Type::Ucs2(len) => text::padded(value.text(), text::two_byte(ccsid), 2 * len),
        Type::String => text::encode(value.text(), ccsid),
        Type::Opaque(_) | Type::Bytes => Some(value.bytes().into()),
        Type::Date | Type::DateTime => {
            text::encode(&date_digits(value.text(), true), text::one_byte(ccsid))
        }
        Type::Time => text::encode(&date_digits(value.text(), false), text::one_byte(ccsid)),
        Type::QualifiedName => {
            let halves = value.parts().iter().map(|half| text::padded(half.text(), ccsid, 10));
            Some(halves.collect::<Option<Vec<_>>>()?.concat())
        }
        Type::Unit => Some(Vec::new()),
        Type::Coded(layout) => encode(&layout.repr, &code(layout, value)?, ccsid),
        Type::Union(_) | Type::Array(..) | Type::List(_) | Type::Struct(_) => {
            panic!("{ty:?} is no leaf")
        }
    }
}

/// The size that a slot of this type holds, if it holds one.
pub fn size(ty: &Type, bytes: &[u8]) -> Option<usize> {
    let fold = |digits: &[u8], base: usize| {
        digits.iter().try_fold(0_usize, |sum, &digit| {
            sum.checked_mul(base)?.checked_add(Some(digit.into()).filter(|&digit| digit < base)?)
        })
    };
    let halves: Vec<u8> = bytes.iter().flat_map(|byte| [byte / 16, byte % 16]).collect();
    match ty {
        _ if bytes.iter().all(|&byte| byte == 0) => Some(0),
        Type::Signed(_) if bytes[0] >= 0x80 => None,
        Type::Packed(..) => fold(halves.strip_suffix(&[0xF])?, 10),
        Type::Zoned(..) if bytes.iter().any(|&byte| byte < 0xF0) => None,
        Type::Zoned(..) => fold(&bytes.iter().map(|byte| byte % 16).collect::<Vec<_>>(), 10),
        _ => fold(bytes, 256),
    }
}

/// The CCSID of a type that is one text, also as a code or as all there is in a struct.
fn text_ccsid(ty: &Type, ccsid: usize) -> Option<usize> {
    match ty {
        Type::Char(_) | Type::String => Some(ccsid),
        Type::Ucs2(_) => Some(text::two_byte(ccsid)),
        Type::Coded(layout) => text_ccsid(&layout.repr, ccsid),
        _ => text_ccsid(wrapped(ty)?, ccsid),
    }
}

/// What a struct wraps, if it adds nothing to it.
fn wrapped(ty: &Type) -> Option<&Type> {
    let [only] = &ty.as_struct()?.fields[..] else { return None };
    let is_bare = !only.optional
        && !only.clip
        && only.ccsid.is_none()
        && matches!(only.position, Position::At(0) | Position::Extends);
    (is_bare && only.slots_end() == 0 && ty.size().is_some() && only.ty.size() == ty.size())
        .then_some(&only.ty)
}

/// The CCSID of the blanks that stand for `None`.
pub fn blank_ccsid(ty: &Type, ccsid: usize) -> usize {
    match ty {
        Type::QualifiedName => ccsid,
        Type::Array(entry, _) => blank_ccsid(entry, ccsid),
        _ if let Some(inner) = wrapped(ty) => blank_ccsid(inner, ccsid),
        _ => text_ccsid(ty, ccsid).unwrap_or(text::one_byte(ccsid)),
    }
}

pub fn is_blank(ty: &Type, bytes: &[u8], ccsid: usize) -> bool {
    let is_all = |char: &str, ccsid: usize| {
        let unit = text::encode(char, ccsid).unwrap();
        bytes.chunks(unit.len()).all(|own| own == unit)
    };
    match text_ccsid(ty, ccsid) {
        Some(ccsid) => text::is_padding(bytes, ccsid),
        None => {
            bytes.iter().all(|&byte| byte == 0)
                || is_all(" ", blank_ccsid(ty, ccsid))
                || is_all(" ", text::one_byte(ccsid))
                || (matches!(ty, Type::Date | Type::DateTime) && is_all("0", text::one_byte(ccsid)))
        }
    }
}

/// The CCSID that trimming applies to.
pub fn trimmed_in(ty: &Type, ccsid: usize, field_trims: bool) -> Option<usize> {
    text_ccsid(ty, ccsid).filter(|_| field_trims || ty.size().is_some())
}
