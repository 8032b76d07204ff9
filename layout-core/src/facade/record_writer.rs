//! Writing a stream of fixed-length records.

use alloc::vec::Vec;
use std::io::{BufWriter, Write};

use super::Codec;
use super::record_reader::BLOCK;
use crate::error::{Error, Result, error};
use crate::read::Session;
use crate::types::{FieldType, schema_of};
use crate::write::Writes;

/// Streams.
impl Codec {
    /// Starts a stream of records of `record_len` bytes, as [`Codec::read_records`] reads them.
    ///
    /// ```
    /// use ibmi_layout::Codec;
    ///
    /// let mut records = Codec::default().write_records(Vec::new(), 3);
    /// records.write(&1_i16)?;
    /// records.write(&2_i16)?;
    /// assert_eq!(records.finish()?, [0, 1, 0, 0, 2, 0]);
    /// # Ok::<(), ibmi_layout::Error>(())
    /// ```
    pub fn write_records<W: Write>(self, writer: W, record_len: usize) -> RecordWriter<W> {
        let writer = BufWriter::with_capacity(BLOCK, writer);
        RecordWriter {
            codec: self,
            writer,
            record: Vec::new(),
            record_len,
            count: 0,
            failure: None,
        }
    }
}

/// The writer of [`Codec::write_records`]. It writes in blocks, and needs no `BufWriter`.
///
/// End with [`Self::finish`]. Dropping it also writes the last block, but cannot report a failure.
#[derive(Debug)]
#[must_use = "nothing is written until `write` is called"]
pub struct RecordWriter<W: Write> {
    codec: Codec,
    writer: BufWriter<W>,
    record: Vec<u8>,
    record_len: usize,
    /// How many values were given, refused ones too.
    count: u64,
    /// After this a part of a record may be out, and all that followed would be misaligned.
    failure: Option<Error>,
}

impl<W: Write> RecordWriter<W> {
    /// Writes a value as the next record, and fills the rest of that with X'00'.
    ///
    /// # Errors
    ///
    /// As [`Codec::encode`], and if the value is longer than a record or would read back as another
    /// with the filling. Nothing of it is then written, and writing can go on. The error's
    /// [number](Error::record) counts the calls. After [`Io`](crate::ErrorKind::Io), every call fails.
    pub fn write<T: FieldType>(&mut self, value: &T) -> Result<()> {
        self.count = self.count.saturating_add(1);
        self.encode(value).map_err(|error| error.in_record(self.count))?;
        if self.failure.is_none()
            && let Err(failure) = self.writer.write_all(&self.record)
        {
            self.failure = Some(Error::of_io(&failure).in_record(self.count));
        }
        self.status()
    }

    /// Hands every record so far to the writer, and flushes that.
    ///
    /// # Errors
    ///
    /// [`Io`](crate::ErrorKind::Io), if the writer fails or has failed.
    pub fn flush(&mut self) -> Result<()> {
        if self.failure.is_none() {
            self.failure = self.writer.flush().err().as_ref().map(Error::of_io);
        }
        self.status()
    }

    /// Flushes, and gives the writer back.
    ///
    /// # Errors
    ///
    /// As [`Self::flush`].
    pub fn finish(mut self) -> Result<W> {
        let flushed = self.flush();
        let (writer, _) = self.writer.into_parts();
        flushed.map(|()| writer)
    }

    fn status(&self) -> Result<()> {
        self.failure.clone().map_or(Ok(()), Err)
    }

    fn encode<T: FieldType>(&mut self, value: &T) -> Result<()> {
        self.record.clear();
        self.codec.encode_into(value, &mut self.record)?;
        let is_filled = fill(&mut self.record, self.record_len)?;
        if is_filled && !T::Kind::IS_CERTAIN {
            let place = self.codec.place(&self.record);
            T::Kind::confirm(value, &place, &mut Session::new(&place.scope))
                .map_err(|error| error.at(0).under(schema_of::<T>().root_name()))?;
        }
        Ok(())
    }
}

/// Whether the record needed filling.
fn fill(record: &mut Vec<u8>, record_len: usize) -> Result<bool> {
    let len = record.len();
    let Some(spare) = record_len.checked_sub(len) else {
        return Err(error!(
            DoesNotFit,
            "the value takes {len} bytes, but a record has {record_len}"
        ));
    };
    if record_len == 0 || record.try_reserve(spare).is_err() {
        return Err(error!(InvalidDescriptor, "no record can have the length {record_len}"));
    }
    record.resize(record_len, 0);
    Ok(spare > 0)
}
