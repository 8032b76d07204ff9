//! Reading a stream of fixed-length records.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use std::io::{self, Read};

use super::Codec;
use crate::error::{Error, Result, error, mismatch};
use crate::read::Session;
use crate::schema::Schema;
use crate::types::{FieldType, Kind, schema_of};

/// How much is read or written at once.
pub(super) const BLOCK: usize = 64 * 1024;

/// Streams.
impl Codec {
    /// Decodes records of `record_len` bytes, one at a time and in constant memory.
    ///
    /// Each record is a buffer of its own, so offsets count from its start. The input is read in
    /// blocks, and needs no `BufReader`. [`RecordReader`] lists the errors.
    ///
    /// ```
    /// use ibmi_layout::{Codec, Packed};
    ///
    /// let file: &[u8] = b"\x01\x2F\x40\x40\x03\x4D";
    /// let mut records = Codec::default().read_records::<Packed<3, 0>>(file, 2);
    /// assert_eq!(records.next(), Some("12".parse()));
    /// assert_eq!(records.next().unwrap().unwrap_err().record(), Some(2));
    /// assert_eq!(records.next(), Some("-34".parse()));
    /// assert_eq!(records.next(), None);
    /// ```
    pub fn read_records<T: FieldType>(
        self,
        reader: impl Read,
        record_len: usize,
    ) -> RecordReader<T, impl Read> {
        RecordReader::new(self, reader, record_len)
    }
}

/// The iterator of [`Codec::read_records`].
///
/// An error about a record has [its number](Error::record), and the next record follows it. These
/// errors are the last item:
///
/// - [`Truncated`](crate::ErrorKind::Truncated), if the input ends inside a record.
/// - [`Io`](crate::ErrorKind::Io), if the reader fails.
/// - [`InvalidDescriptor`](crate::ErrorKind::InvalidDescriptor), at once, if the record length is
///   0 or too short for `T`.
#[must_use = "nothing is read until the iterator is used"]
pub struct RecordReader<T, R> {
    codec: Codec,
    reader: R,
    block: Block,
    record_type: PhantomData<fn() -> T>,
}

/// What has been read. It is apart from the generic types, so that its code is compiled once.
struct Block {
    bytes: Vec<u8>,
    /// Where the last record given ends.
    next: usize,
    /// Where the input ends.
    filled: usize,
    record_len: usize,
    /// How many records came before these bytes.
    passed: u64,
    has_ended: bool,
}

impl<T: FieldType, R: Read> RecordReader<T, R> {
    /// As [`Codec::read_records`], for where the reader's type must have a name.
    pub fn new(codec: Codec, reader: R, record_len: usize) -> Self {
        let block = Block {
            bytes: Vec::new(),
            next: 0,
            filled: 0,
            record_len,
            passed: 0,
            has_ended: false,
        };
        Self { codec, reader, block, record_type: PhantomData }
    }

    /// The bytes of the last item, to [explain](Codec::explain) them, change them or set them aside.
    #[must_use]
    pub fn bytes(&self) -> &[u8] {
        let Block { bytes, next, record_len, .. } = &self.block;
        bytes.get(next.saturating_sub(*record_len)..*next).unwrap_or_default()
    }
}

impl Block {
    /// That of the last whole record given.
    fn number(&self) -> u64 {
        let here = self.next.checked_div(self.record_len).unwrap_or(0);
        self.passed.saturating_add(here.try_into().unwrap_or(u64::MAX))
    }

    /// Reads until there is a whole record, and no longer, because a pipe may have no more yet.
    /// `least` is the shortest record length that can be right.
    #[inline(never)]
    fn refill(&mut self, reader: &mut dyn Read, least: usize) -> Option<Result<()>> {
        self.bytes.copy_within(self.next..self.filled, 0);
        self.passed = self.number();
        (self.next, self.filled) = (0, self.filled.saturating_sub(self.next));
        if self.has_ended {
            return None;
        }
        let (len, number) = (self.record_len, self.passed.saturating_add(1));
        let failure = if len < least {
            Some(error!(InvalidDescriptor, "record length {len} is less than the {least} needed"))
        } else {
            match (self.read_record(reader), self.filled) {
                (Err(failure), _) => Some(Error::of_io(&failure).in_record(number)),
                (Ok(()), 0) => None,
                (Ok(()), whole) if whole >= len => return Some(Ok(())),
                (Ok(()), cut) => Some(
                    error!(Truncated, "the input ends after {cut} of the record's {len} bytes")
                        .in_record(number),
                ),
            }
        };
        (self.next, self.has_ended) = (self.filled, true);
        failure.map(Err)
    }

    fn read_record(&mut self, reader: &mut dyn Read) -> io::Result<()> {
        while self.filled < self.record_len {
            // Only input makes the block grow, so an absurd record length allocates nothing.
            if self.filled == self.bytes.len() {
                self.bytes.resize(self.filled.saturating_mul(2).max(BLOCK), 0);
            }
            let room = self.bytes.get_mut(self.filled..).unwrap_or_default();
            match reader.read(room) {
                Ok(0) => break,
                Ok(len) => self.filled = self.filled.saturating_add(len.min(room.len())),
                Err(failure) if failure.kind() == io::ErrorKind::Interrupted => {}
                Err(failure) => return Err(failure),
            }
        }
        Ok(())
    }
}

impl<T: FieldType, R: Read> Iterator for RecordReader<T, R> {
    type Item = Result<T>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Result<T>> {
        let block = &mut self.block;
        // A length of 0 wraps, and so is refused there too.
        if block.filled.wrapping_sub(block.next) <= block.record_len.wrapping_sub(1)
            && let Err(error) =
                block.refill(&mut self.reader, schema_of::<T>().needs.fields.max(1))?
        {
            return Some(Err(error));
        }
        let start = block.next;
        block.next = start.wrapping_add(block.record_len);
        let bytes = block.bytes.get(start..block.next).unwrap_or_default();

        // As in a list, the record's code is inlined. A call would cost a short record twice its time.
        let place = self.codec.place(bytes);
        let mut session = Session::new(&place.scope);
        let failure = match T::Kind::read(&place, &mut session) {
            Ok(value) if session.shortened_list.is_none() => return Some(Ok(value)),
            result => result.err(),
        };
        Some(Err(concluded(
            failure.as_ref(),
            session.shortened_list,
            schema_of::<T>(),
            self.block.number(),
        )))
    }
}

#[cold]
#[inline(never)]
fn concluded(
    failure: Option<&Error>,
    shortened_list: Option<Error>,
    root: &Schema,
    number: u64,
) -> Error {
    let mut session = Session { shortened_list, ..Session::unbounded() };
    session.conclude(failure, root).unwrap_or_else(mismatch).in_record(number)
}

impl<T: FieldType, R: Read> FusedIterator for RecordReader<T, R> {}

impl<T, R> fmt::Debug for RecordReader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RecordReader")
            .field("record_len", &self.block.record_len)
            .field("records_read", &self.block.number())
            .finish_non_exhaustive()
    }
}
