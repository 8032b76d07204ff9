//! The bytes of values that have no fields.

pub mod calendar;
pub mod decimal;

use crate::shape::{ALIAS, Enum, Position, Type};
use crate::text;
use crate::value::Value;

/// The codes of the variant, the first of which is written. `other` has none if it holds a known one.
pub fn codes(layout: &Enum, value: &Value) -> Vec<Value> {
    let spelled = |code: u8| match layout.repr {
        Type::Char(_) => Value::Text(char::from(b'A' + code).into()),
        _ => Value::Number(code.into()),
    };
    let of_variant = |(first, _): &(Option<u8>, Type)| {
        let alias = first.filter(|_| layout.has_aliases).map(|first| first + ALIAS);
        first.iter().copied().chain(alias).map(spelled).collect::<Vec<_>>()
    };
    let (index, kept, _) = value.variant();
    match &layout.variants[index] {
        (None, _) if layout.variants.iter().flat_map(of_variant).all(|code| code != *kept) => {
            vec![kept.clone()]
        }
        variant => of_variant(variant),
    }
}

fn digits(value: &Value) -> String {
    if let Value::Text(digits) = value { digits.clone() } else { value.number().to_string() }
}

fn counted(ty: &Type, value: &str, ccsid: usize) -> Option<Vec<u8>> {
    let ((width, unit), ccsid) = (ty.counted_text()?, text_ccsid(ty, ccsid)?);
    let count = Value::of_size(text::encode(value, ccsid)?.len() / unit);
    let count = encode(&Type::Unsigned(width), &count, ccsid)?;
    Some([count, text::padded(value, ccsid, ty.size()? - width)?].concat())
}

/// The part of such text that its count says is used, if it has that much.
pub fn used_part<'b>(ty: &Type, bytes: &'b [u8]) -> Option<&'b [u8]> {
    let (width, unit) = ty.counted_text()?;
    let (count, room) = bytes.split_at_checked(width)?;
    room.get(..size(&Type::Unsigned(width), count)? * unit)
}

/// `None` if the value does not fit. Text and bytes of any length come without padding.
pub fn encode(ty: &Type, value: &Value, ccsid: usize) -> Option<Vec<u8>> {
    let last = |len: usize| value.number().to_be_bytes()[16 - len..].to_vec();
    match ty {
        Type::Signed(len) | Type::Scaled(len, _) => (-(1 << (8 * len - 1))..1 << (8 * len - 1))
            .contains(&value.number())
            .then(|| last(*len)),
        Type::Unsigned(len) | Type::Float(len) => {
            (0..1 << (8 * len)).contains(&value.number()).then(|| last(*len))
        }
        Type::Bool => Some(last(1)),
        Type::Dts => Some(last(8)),
        Type::Swapped => Some(last(2).into_iter().rev().collect()),
        Type::Packed(len, _) => decimal::packed(&digits(value), *len),
        Type::Zoned(len, _) => decimal::zoned(&digits(value), *len),
        Type::DecFloat(len) => decimal::floating(value.text(), *len),
        Type::Graphic(len) => text::padded(value.text(), text::graphic(ccsid), 2 * len),
        Type::VarChar(..) | Type::VarGraphic(..) => counted(ty, value.text(), ccsid),
        Type::Char(len) => text::padded(value.text(), ccsid, *len),
        Type::Ucs2(len) => text::padded(value.text(), text::two_byte(ccsid), 2 * len),
        Type::String => text::encode(value.text(), ccsid),
        Type::Opaque(_) | Type::Bytes => Some(value.bytes().into()),
        Type::Calendar(_, picture) => {
            text::encode(&calendar::spelled(picture, value.text()), text::one_byte(ccsid))
        }
        Type::NumericDate(number, _, picture) => {
            let digits = calendar::spelled(picture, value.text());
            encode(number, &Value::Number(digits.parse().unwrap()), ccsid)
        }
        Type::QualifiedName => {
            let halves = value.parts().iter().map(|half| text::padded(half.text(), ccsid, 10));
            Some(halves.collect::<Option<Vec<_>>>()?.concat())
        }
        Type::Unit => Some(Vec::new()),
        Type::Coded(layout) => encode(&layout.repr, codes(layout, value).first()?, ccsid),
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
        Type::Packed(len, _) if len % 2 == 0 && halves[0] > 0 => None,
        Type::Packed(..) => fold(halves.strip_suffix(&[0xF])?, 10),
        Type::Zoned(..) if bytes.iter().any(|&byte| byte < 0xF0) => None,
        Type::Zoned(..) => fold(&bytes.iter().map(|byte| byte % 16).collect::<Vec<_>>(), 10),
        _ => fold(bytes, 256),
    }
}

/// The CCSID of a type that is one text, also as a code or as all there is in a struct.
pub fn text_ccsid(ty: &Type, ccsid: usize) -> Option<usize> {
    match ty {
        Type::Char(_) | Type::VarChar(..) | Type::String => Some(ccsid),
        Type::Graphic(_) | Type::VarGraphic(..) => Some(text::graphic(ccsid)),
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

fn unwrapped(ty: &Type) -> &Type {
    wrapped(ty).map_or(ty, unwrapped)
}

/// Whether a type is graphic text, also in lists, in arrays or as all there is in a struct.
pub fn is_graphic(ty: &Type) -> bool {
    let ty = ty.innermost();
    matches!(ty, Type::Graphic(_) | Type::VarGraphic(..)) || wrapped(ty).is_some_and(is_graphic)
}

/// The `len` bytes that stand for `None`.
pub fn blanks(ty: &Type, ccsid: usize, len: usize) -> Option<Vec<u8>> {
    match unwrapped(ty) {
        ty if ty.counted_text().is_some() && len > 0 => counted(ty, "", ccsid),
        _ => text::padded("", blank_ccsid(ty, ccsid), len),
    }
}

pub fn is_blank(ty: &Type, bytes: &[u8], ccsid: usize) -> bool {
    let is_all = |unit: &[u8]| bytes.chunks(unit.len()).all(|own| own == unit);
    let is_counted = unwrapped(ty).counted_text().is_some();
    let used = if is_counted { used_part(unwrapped(ty), bytes) } else { Some(bytes) };
    match (text_ccsid(ty, ccsid), used) {
        (Some(ccsid), Some(used)) => text::is_padding(used, ccsid),
        _ => {
            is_all(&[0])
                || is_all(&text::blank(blank_ccsid(ty, ccsid)))
                || is_all(&text::blank(text::one_byte(ccsid)))
        }
    }
}

/// The CCSID that trimming applies to.
pub fn trimmed_in(ty: &Type, ccsid: usize, field_trims: bool) -> Option<usize> {
    text_ccsid(ty, ccsid).filter(|_| field_trims || ty.size().is_some())
}
