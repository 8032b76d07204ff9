//! The fast path: plain values, written by typed code.
//!
//! Errors here say nothing of use. The interpreter takes over after one and reports the cause.

use crate::Codec;
use crate::decode::reader::codec_of;
use crate::error::{Result, mismatch};
use crate::field_type::{FieldType, Kind};
use crate::schema::{Bits, Field, Schema};

/// Writes a field that is present into its struct's room.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write_field<T: FieldType>(
    value: &T,
    room: &mut [u8],
    field: &Field,
    codec: &Codec,
) -> Result<()> {
    let end =
        if field.schema.is_text() { field.end() } else { field.at.saturating_add(field.required) };
    if room.len() < end.max(field.at.saturating_add(field.optional.into())) {
        return Err(mismatch());
    }
    let end = field.end().min(room.len());
    let room = room.get_mut(field.at..end).ok_or_else(mismatch)?;
    if field.simple {
        return T::Kind::write_plain(value, room, codec);
    }
    let codec = codec_of(field, codec)?;
    match field.attributes.bits {
        Some(bits) => {
            write_bits(bits, field.schema, room, |wide| T::Kind::write_plain(value, wide, &codec))?;
        }
        None => T::Kind::write_plain(value, room, &codec)?,
    }
    if field.attributes.blank_is_none && field.schema.is_blank(room, &codec) {
        return Err(mismatch());
    }
    Ok(())
}

/// Writes a field that is `None`: as blanks, or by the room ending before it does.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write_absent(room: &mut [u8], field: &Field, codec: &Codec) -> Result<()> {
    if room.len() < field.at.saturating_add(field.required.max(1)) {
        return Ok(());
    }
    match room.get_mut(field.at..field.end()) {
        Some(room) if field.attributes.blank_is_none => {
            write_blanks(field.schema, room, &codec_of(field, codec)?)
        }
        _ => Err(mismatch()),
    }
}

pub(super) fn write_blanks(schema: &Schema, room: &mut [u8], codec: &Codec) -> Result<()> {
    let schema = schema.underlying();
    let charset =
        if schema.is_text() { codec.charset_for(schema) } else { codec.charset.one_byte() };
    charset.fill_with_blanks(room)
}

/// Has `write` encode the value as a whole integer, and moves that into the bits of `room`.
#[inline]
pub(super) fn write_bits(
    bits: Bits,
    schema: &Schema,
    room: &mut [u8],
    write: impl FnOnce(&mut [u8]) -> Result<()>,
) -> Result<()> {
    let mut wide = [0; 8];
    write(wide.get_mut(8_usize.saturating_sub(schema.size)..).unwrap_or_default())?;
    match (u8::try_from(u64::from_be_bytes(wide)), room) {
        (Ok(value), [byte, ..]) if value <= bits.largest() => {
            *byte |= value.wrapping_shl(bits.mask.trailing_zeros());
            Ok(())
        }
        _ => Err(crate::error::error!(
            DoesNotFit,
            "{} does not fit {} bits",
            u64::from_be_bytes(wide),
            bits.mask.count_ones()
        )),
    }
}

#[inline]
pub(crate) fn write_entries<T: FieldType>(
    entries: &[T],
    room: &mut [u8],
    stride: usize,
    codec: &Codec,
) -> bool {
    if !const { T::Kind::SCHEMA.plain } || stride < T::Kind::SCHEMA.required.max(1) {
        return false;
    }
    codec.charset.with_kernel_inlined(
        #[inline(always)]
        |charset| {
            let (codec, mut rest) = (codec.with_charset(charset), room);
            for entry in entries {
                let (room, after) = rest.split_at_mut(stride.min(rest.len()));
                let size = room.len().min(T::Kind::SCHEMA.size);
                if T::Kind::write_plain(entry, room.get_mut(..size).unwrap_or_default(), &codec)
                    .is_err()
                {
                    return false;
                }
                rest = after;
            }
            true
        },
    )
}
