//! Drawing text, numbers, dates and codes.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use arbitrary::{Result, Unstructured};

use super::picture;
use crate::digits::{NARROW_DIGITS, Wide};
use crate::schema::{Class, EnumForm, Form, ScalarForm, Schema};
use crate::schema::{Key, write_integer};
use crate::settings::Settings;
use crate::text::Charset;
use crate::types::{DecFloat16, DecFloat34, Node, Scalar};

/// Text of exactly `len` bytes, if the charset can fill that many.
pub(super) fn exact_text(
    source: &mut Unstructured<'_>,
    charset: Charset,
    len: usize,
) -> Result<String> {
    const NAME_CHARS: &[u8] = b"0ABCDEFGHIJKLMNOPQRSTUVWXYZ123456789abcxyz *./_";
    let is_odd = source.ratio(1, 4)?;
    let fits = |text: &str| {
        let mut needed = 0_usize;
        charset.for_each_byte(text, |_| needed = needed.saturating_add(1)).is_ok() && needed <= len
    };
    let mut text = String::new();
    // Long text is mostly filler, so that it uses up neither the source nor the time.
    for _ in 0..len.min(40) {
        let before = text.len();
        if is_odd && source.ratio(1, 3)? {
            text.push_str(&any_char(source, charset)?);
        } else {
            text.push(charset.form_of(*source.choose(NAME_CHARS)?));
        }
        if !fits(&text) {
            text.truncate(before);
        }
    }
    let spare = len.saturating_sub(charset.encoded_len(&text).unwrap_or(len));
    text.extend(core::iter::repeat_n(
        charset.form_of(b'7'),
        spare >> u8::from(charset.is_two_byte()),
    ));
    Ok(text)
}

/// Text that is the same after being padded to `room` bytes and trimmed.
pub(super) fn padded_text(
    source: &mut Unstructured<'_>,
    charset: Charset,
    room: usize,
) -> Result<String> {
    let longest = if source.ratio(1, 6)? { room } else { room.min(24) };
    let len = if source.ratio(1, 6)? { longest } else { source.int_in_range(0..=longest)? };
    Ok(exact_text(source, charset, len)?.trim_end_matches([charset.form_of(b' '), '\0']).into())
}

/// Any character of the charset, found by decoding bytes, or else one that it may lack.
fn any_char(source: &mut Unstructured<'_>, charset: Charset) -> Result<String> {
    let (first, second): (u8, u8) = source.arbitrary()?;
    let strict = charset.with_lossy(false);
    let shifted = [0x0E, 0x41 | (first & 0x1F), second, 0x0F];
    let one_char =
        |bytes: &[u8]| strict.decode(bytes).ok().filter(|text| text.chars().count() == 1);
    let decoded =
        one_char(&shifted).or_else(|| one_char(&[first])).or_else(|| one_char(&[first, second]));
    Ok(decoded.unwrap_or(String::from(*source.choose(&['é', '€', '日', '𝄞'])?)))
}

pub(super) fn bytes(source: &mut Unstructured<'_>, len: usize) -> Result<Vec<u8>> {
    let mut bytes = vec![0; len];
    source.fill_buffer(bytes.get_mut(..len.min(40)).unwrap_or_default())?;
    Ok(bytes)
}

pub(super) fn scalar(
    source: &mut Unstructured<'_>,
    schema: &Schema,
    form: ScalarForm,
    settings: Settings,
) -> Result<Node> {
    let mut drawn = bytes(source, schema.size)?;
    let one_byte = settings.charset.one_byte();
    let text = |text: &str, room: &mut [u8]| one_byte.encode_padded(text, room).map(drop);
    let written = match form.class {
        // Most real numbers are small.
        Class::Signed | Class::Unsigned if source.arbitrary()? => {
            write_integer(schema, source.int_in_range(0..=100)?, &mut drawn)
        }
        Class::Bool => write_integer(schema, source.int_in_range(0..=1)?, &mut drawn),
        Class::Packed { digits, .. } => {
            decimal(source, digits)?.write_packed(&mut drawn);
            Ok(())
        }
        Class::Zoned { digits, .. } => {
            decimal(source, digits)?.write_zoned(&mut drawn);
            Ok(())
        }
        Class::DecFloat if schema.size == DecFloat16::SIZE => {
            canonical::<DecFloat16>(&mut drawn, form, settings)
        }
        Class::DecFloat => canonical::<DecFloat34>(&mut drawn, form, settings),
        Class::Date => text(&picture::draw(source, "cyymmdd")?, &mut drawn),
        Class::Time => text(&picture::draw(source, "HHMMSS")?, &mut drawn),
        Class::DateTime => text(&picture::draw(source, "cyymmddHHMMSS")?, &mut drawn),
        Class::DateText { picture } | Class::TimeText { picture } => {
            text(&picture::draw(source, picture)?, &mut drawn)
        }
        Class::DateNumber { picture, number } => {
            let form = Form::Scalar(ScalarForm { class: *number, ..form });
            let number = picture::draw_number(source, picture)?;
            write_integer(&Schema { form, ..*schema }, number, &mut drawn)
        }
        Class::QualifiedName => drawn.chunks_mut(10).try_for_each(|half| {
            settings
                .charset
                .encode_padded(&padded_text(source, settings.charset, 10).unwrap_or_default(), half)
                .map(drop)
        }),
        Class::Float | Class::Custom => return accepted_bytes(source, drawn, form, settings),
        Class::Signed | Class::Unsigned | Class::Scaled { .. } | Class::Timestamp => Ok(()),
    };
    written.map_err(|_| arbitrary::Error::IncorrectFormat)?;
    Ok(Node::Scalar(drawn, settings))
}

/// A number of up to `most` digits, each length as likely as another.
fn decimal(source: &mut Unstructured<'_>, most: usize) -> Result<Wide> {
    let digits = source.int_in_range(0..=most)?;
    let mut part = |digits: usize| {
        let bound = 10_i128.saturating_pow(u32::try_from(digits).unwrap_or(0));
        source.arbitrary::<i128>().map(|number| number.checked_rem(bound).unwrap_or(0))
    };
    let low = part(digits.min(NARROW_DIGITS))?;
    let high = if digits > NARROW_DIGITS { part(digits.saturating_sub(NARROW_DIGITS))? } else { 0 };
    Ok(Wide::new(low < 0, high.unsigned_abs(), low.unsigned_abs()))
}

/// Any bits are a DECFLOAT, but some values have several spellings, of which a system writes one.
fn canonical<T: Scalar + core::str::FromStr<Err = crate::Error>>(
    bytes: &mut [u8],
    form: ScalarForm,
    settings: Settings,
) -> crate::Result<()> {
    (form.show)(bytes, settings)?.parse::<T>()?.write(bytes, settings)
}

/// Nothing is known of a user's type but what it decodes, so likely kinds of bytes are tried.
fn accepted_bytes(
    source: &mut Unstructured<'_>,
    drawn: Vec<u8>,
    form: ScalarForm,
    settings: Settings,
) -> Result<Node> {
    let charset = settings.charset.one_byte();
    let letters = |pool: &[u8]| {
        let letter =
            |byte: &u8| usize::from(*byte).checked_rem(pool.len()).and_then(|at| pool.get(at));
        drawn
            .iter()
            .filter_map(letter)
            .map(|&ascii| charset.byte_of_ascii(ascii))
            .collect::<Vec<_>>()
    };
    let mut small = vec![0; drawn.len()];
    if let Some(last) = small.last_mut() {
        *last = source.int_in_range(0..=9)?;
    }
    let likely = [
        letters(b"0123456789"),
        letters(b"01"),
        letters(b"YN"),
        small,
        letters(b" "),
        vec![0; drawn.len()],
    ];
    // NaN is left out because it equals nothing, not even itself after a round trip.
    let is_accepted =
        |bytes: &Vec<u8>| (form.show)(bytes, settings).is_ok_and(|shown| !shown.contains("NaN"));
    let accepted = [drawn].into_iter().chain(likely).find(is_accepted);
    Ok(Node::Scalar(accepted.ok_or(arbitrary::Error::IncorrectFormat)?, settings))
}

/// A code that owns its text.
#[derive(Clone)]
pub(super) enum OwnedKey {
    Integer(i128),
    Text(String),
}

impl OwnedKey {
    pub(super) fn as_key(&self) -> Key<'_> {
        match self {
            Self::Integer(number) => Key::Integer(*number),
            Self::Text(text) => Key::Decoded(text),
        }
    }

    /// The code of a variant, or for `other` any value that fits `room` bytes.
    pub(super) fn draw(
        source: &mut Unstructured<'_>,
        form: &EnumForm,
        index: usize,
        room: usize,
        settings: Settings,
    ) -> Result<Self> {
        Ok(match form.variants.get(index).and_then(crate::Variant::code).map(Key::from) {
            Some(Key::Integer(number)) => Self::Integer(number),
            Some(Key::Decoded(text)) => Self::Text(text.into()),
            _ if form.repr.is_text() => {
                Self::Text(padded_text(source, settings.charset, room.min(form.repr.size))?)
            }
            _ if form.repr.class() == Some(Class::Signed) => {
                Self::Integer(source.arbitrary::<i8>()?.into())
            }
            _ => Self::Integer(source.int_in_range(0..=127)?),
        })
    }
}

/// The value of a descriptor's type that is `key`, if that type has one.
pub(super) fn node_of(schema: &Schema, key: Key<'_>) -> Option<Node> {
    match (&schema.form, key) {
        (Form::Coded(form), _) => Some(Node::Variant {
            index: form.choose(&key).ok()?,
            raw: Box::new(node_of(form.repr, key)?),
            payload: Box::new(Node::Absent),
        }),
        (Form::Struct(_), _) => {
            Some(Node::Parts(vec![node_of(schema.fields().first()?.schema, key)?]))
        }
        (_, Key::Decoded(text)) => Some(Node::Text(text.into())),
        _ => {
            let mut bytes = vec![0; schema.size];
            write_integer(schema, key.integer().ok()?, &mut bytes).ok()?;
            Some(Node::Scalar(bytes, Settings::default()))
        }
    }
}
