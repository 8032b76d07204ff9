//! Reading a list into a vector.

use alloc::vec::Vec;

use super::{Cursor, Place, Session};
use crate::error::Result;
use crate::field_type::{FieldType, Kind};

pub(crate) fn read<T: FieldType>(place: &Place<'_>, session: &mut Session) -> Result<Vec<T>> {
    let mut cursor = Cursor::new(place, T::Kind::SCHEMA)?;
    let mut entries = Vec::with_capacity(cursor.plausible_count().min(session.budget));
    if const { T::Kind::SCHEMA.plain } {
        read_plain_run(&mut cursor, session, &mut entries)?;
    }
    if cursor.index < cursor.count {
        session.whole_entries(|session| read_one_by_one(&mut cursor, session, &mut entries))?;
    }
    Ok(entries)
}

#[inline]
fn read_plain_run<T: FieldType>(
    cursor: &mut Cursor<'_>,
    session: &mut Session,
    entries: &mut Vec<T>,
) -> Result<()> {
    let Some((bytes, stride)) = cursor.plain_run() else {
        return Ok(());
    };
    let scope = &cursor.template.scope;
    let (codec, start) = (scope.codec, scope.start);
    session.charge(bytes.len())?;
    for entry in bytes.chunks_exact(stride) {
        let entry = entry.get(..T::Kind::SCHEMA.size).unwrap_or(entry);
        match T::Kind::read_plain(entry, &codec) {
            Ok(entry) => entries.push(entry),
            Err(error) => {
                let index = entries.len();
                return Err(error.shifted(index.saturating_mul(stride)).at(start).in_entry(index));
            }
        }
    }
    cursor.skip_to(entries.len());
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
