//! Reading a list into a vector.

use alloc::vec::Vec;

use super::{Cursor, Place, Session};
use crate::Codec;
use crate::error::{Result, mismatch};
use crate::field_type::{FieldType, Kind};

pub(crate) fn read<T: FieldType>(place: &Place<'_>, session: &mut Session) -> Result<Vec<T>> {
    let mut cursor = Cursor::new(place, T::Kind::SCHEMA)?;
    let mut entries = Vec::with_capacity(cursor.plausible_count().min(session.budget));
    if const { T::Kind::SCHEMA.plain }
        && let Some((bytes, stride)) = cursor.plain_run()
    {
        session.charge(bytes.len())?;
        read_plain(bytes, stride, &place.scope.codec, &mut entries)?;
        cursor.skip_to(entries.len());
    }
    if cursor.index < cursor.count {
        session.whole_entries(|session| read_one_by_one(&mut cursor, session, &mut entries))?;
    }
    Ok(entries)
}

/// Appends the entries in `bytes`, each of which takes a whole stride.
#[inline(never)]
pub(crate) fn read_plain<T: FieldType>(
    bytes: &[u8],
    stride: usize,
    codec: &Codec,
    entries: &mut Vec<T>,
) -> Result<()> {
    let schema = T::Kind::SCHEMA;
    if bytes.is_empty() {
        return Ok(());
    } else if stride < schema.required.max(1) {
        return Err(mismatch());
    }
    let (mut read, count) =
        (core::mem::take(entries), bytes.len().checked_div(stride).unwrap_or(0));
    if read.capacity() == 0 {
        // Cheaper than `reserve`, which is written for growing.
        read = Vec::with_capacity(count);
    }
    read.reserve_exact(count);
    let charset = codec.charset;
    charset.with_kernel_inlined(
        #[inline(always)]
        |charset| {
            let (codec, mut rest) = (codec.with_charset(charset), bytes);
            while let Some((entry, after)) = rest.split_at_checked(stride) {
                match T::Kind::read_plain(entry.get(..schema.size).unwrap_or(entry), &codec) {
                    // There is always room. Told so, with no code to grow the vector or to drop
                    // the entry, the compiler builds the entry in its place.
                    Ok(entry) if read.len() != read.capacity() => read.push(entry),
                    Ok(entry) => core::mem::forget(entry),
                    Err(error) => {
                        return Err(error
                            .shifted(read.len().saturating_mul(stride))
                            .in_entry(read.len()));
                    }
                }
                rest = after;
            }
            Ok(())
        },
    )?;
    *entries = read;
    Ok(())
}

#[inline(never)]
fn read_one_by_one<T: FieldType>(
    cursor: &mut Cursor<'_>,
    session: &mut Session,
    entries: &mut Vec<T>,
) -> Result<()> {
    while let Some(place) = cursor.next(session).transpose()? {
        let entry = T::Kind::read(&place, session);
        entries.push(entry.map_err(|error| cursor.blame(error, &place, entries.len()))?);
    }
    Ok(())
}
