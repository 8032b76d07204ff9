//! The calls for records: changing fields in place, and null byte maps.

use alloc::vec;
use alloc::vec::Vec;

use super::{Codec, IbmiLayout};
use crate::error::{Error, Result, error};
use crate::read::Session;
use crate::schema::{Columns, NOT_NULL};
use crate::types::{FieldType, Kind, Nulls, schema_of};
use crate::write::{Target, Writes, marked, patched, without_null_data};

/// Records.
impl Codec {
    /// Writes the declared fields into `bytes`, and keeps every other byte.
    ///
    /// Each field is written where decoding would find it, in whatever order the data lies. Text
    /// and lists may change their length within a `capacity`, and padded text within its room.
    ///
    /// ```
    /// use ibmi_layout::{Codec, IbmiLayout};
    ///
    /// #[derive(IbmiLayout)]
    /// struct Stock {
    ///     #[layout(at = 1)]
    ///     quantity: i16,
    /// }
    ///
    /// let mut record = [0xAA, 0, 5, 0xBB];
    /// Codec::default().update(&Stock { quantity: 7 }, &mut record)?;
    /// assert_eq!(record, [0xAA, 0, 7, 0xBB]);
    /// # Ok::<(), ibmi_layout::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`DoesNotFit`](crate::ErrorKind::DoesNotFit) if anything would have to move, and otherwise
    /// as [`Codec::decode`] and [`Codec::encode`]. `bytes` is then unchanged.
    pub fn update<T: FieldType>(&self, value: &T, bytes: &mut [u8]) -> Result<()> {
        let new =
            patched(T::Kind::reflect(value), schema_of::<T>(), self.0, bytes, Target::Buffer)?;
        bytes.copy_from_slice(&new);
        Ok(())
    }

    /// Decodes a record with its null byte map, which has X'F1' for each column that is null and
    /// X'F0' for the others. A null column is `None`, whatever its bytes hold.
    ///
    /// Each field is one column, and a nested struct that is no `Option` has those of its fields.
    /// A field that does not start where the one before it ends needs `column = N`.
    ///
    /// ```
    /// use ibmi_layout::{Codec, IbmiLayout, Packed};
    ///
    /// #[derive(IbmiLayout)]
    /// struct Item {
    ///     #[layout(at = 0)]
    ///     price: Option<Packed<3, 0>>,
    ///     #[layout(follows)]
    ///     quantity: i8,
    /// }
    ///
    /// let item: Item = Codec::default().decode_with_nulls(&[0x40, 0x40, 7], &[0xF1, 0xF0])?;
    /// assert_eq!((item.price, item.quantity), (None, 7));
    /// assert_eq!(Codec::default().encode_with_nulls(&item)?, (vec![0, 0x0F, 7], vec![0xF1, 0xF0]));
    /// # Ok::<(), ibmi_layout::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the map does not match the struct, or a null column's field is no `Option`; otherwise as
    /// [`Codec::decode`].
    pub fn decode_with_nulls<T: IbmiLayout>(&self, record: &[u8], null_map: &[u8]) -> Result<T> {
        check_record::<T>(record, null_map)?;
        let cleared;
        let place = if const { Columns::of(T::SCHEMA).may_describe } {
            cleared = without_null_data(record, T::SCHEMA, null_map)?;
            self.place(&cleared)
        } else {
            self.place(record)
        };
        T::Kind::read_with_nulls(&place, &mut Session::new(&place.scope), &mut Nulls::new(null_map))
            .map_err(rooted::<T>)
    }

    /// Encodes a record, and then its null byte map. A null column holds its type's default: blanks,
    /// zero, length 0 or the earliest date.
    ///
    /// # Errors
    ///
    /// If the struct's columns are not known; otherwise as [`Codec::encode`].
    pub fn encode_with_nulls<T: IbmiLayout>(&self, value: &T) -> Result<(Vec<u8>, Vec<u8>)> {
        let columns = const { &Columns::of(T::SCHEMA) };
        let (mut record, mut null_map) = (vec![0; T::SCHEMA.size], vec![NOT_NULL; columns.count]);
        self.patch_record(value, &mut record, &mut null_map, Target::NewRecord)?;
        Ok((record, null_map))
    }

    /// [`Codec::update`] for a record and its null byte map. Columns that the struct leaves out
    /// keep their bytes in both.
    ///
    /// # Errors
    ///
    /// If the map does not match the struct; otherwise as [`Codec::update`]. Both are then unchanged.
    pub fn update_with_nulls<T: IbmiLayout>(
        &self,
        value: &T,
        record: &mut [u8],
        null_map: &mut [u8],
    ) -> Result<()> {
        self.patch_record(value, record, null_map, Target::Record)
    }

    fn patch_record<T: IbmiLayout>(
        &self,
        value: &T,
        record: &mut [u8],
        null_map: &mut [u8],
        target: Target,
    ) -> Result<()> {
        check_record::<T>(record, null_map)?;
        let value = T::Kind::reflect(value);
        let new = patched(value, T::SCHEMA, self.0, record, target)?;
        null_map.copy_from_slice(&marked(value, T::SCHEMA, null_map).map_err(rooted::<T>)?);
        record.copy_from_slice(&new);
        Ok(())
    }
}

/// Only the map may say that a field is `None`, so the record must reach to the last one.
#[inline]
fn check_record<T: IbmiLayout>(record: &[u8], null_map: &[u8]) -> Result<()> {
    let columns = const { &Columns::of(T::SCHEMA) };
    let checked = columns.check_map(T::SCHEMA, null_map, record.len());
    let (len, end) = (record.len(), columns.end);
    let cut = || error!(Truncated, "the record has {len} bytes, but its fields end at byte {end}");
    checked.and_then(|()| (len >= end).then_some(()).ok_or_else(cut)).map_err(rooted::<T>)
}

fn rooted<T: IbmiLayout>(error: Error) -> Error {
    error.under(T::SCHEMA.root_name())
}
