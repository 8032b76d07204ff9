//! The settings of a conversion, and every call that uses them.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::{EncodedEntries, Partial};
use crate::error::Result;
use crate::read::{Place, Scope, Session};
use crate::schema::Key;
use crate::settings::Settings;
use crate::text::Charset;
use crate::types::{FieldType, Kind, List, ListKind, Slice, Trail, schema_of};
use crate::write::{self, Writes};

/// A CCSID and the limits for hostile input. It is small, and cheap to make and to copy.
///
/// ```
/// use ibmi_layout::{Char, Codec};
///
/// let bytes = [0x5B, 0x7B, 0x7C];
/// assert_eq!(Codec::default().decode::<Char<3>>(&bytes)?, "$#@");
/// assert_eq!(Codec::for_ccsid(277)?.decode::<Char<3>>(&bytes)?, "ÅÆØ");
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Codec(pub(crate) Settings);

/// CCSID 37, strict text, a work limit of 16 and a depth limit of 32.
impl Default for Codec {
    #[inline]
    fn default() -> Self {
        Self(Settings::default())
    }
}

impl fmt::Debug for Codec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Settings.
impl Codec {
    /// The default codec with another CCSID.
    ///
    /// # Errors
    ///
    /// [`UnsupportedCcsid`](crate::ErrorKind::UnsupportedCcsid), naming the feature that would add
    /// the CCSID if there is one.
    pub fn for_ccsid(ccsid: impl Into<i64>) -> Result<Self> {
        Charset::default()
            .with_ccsid(ccsid.into().into())
            .map(|charset| Self::default().with_charset(charset))
    }

    /// This codec, for text that data tags with `ccsid`. 0 and 65535 leave it as it is.
    ///
    /// # Errors
    ///
    /// As [`Codec::for_ccsid`].
    pub fn with_ccsid(self, ccsid: impl Into<i64>) -> Result<Self> {
        self.0.tagged(ccsid.into().into()).map(Self)
    }

    /// A codec that converts exactly as the `ebcdic` crate does, for data written with that crate.
    ///
    /// Its table is close to CCSID 1047 and differs from CCSID 37 in 14 bytes, so it is wrong for
    /// data from a system. The crate's "ASCII" is read as Latin-1. [`Codec::ccsid`] gives 65535.
    #[cfg(feature = "ebcdic")]
    #[must_use]
    pub fn ebcdic_crate() -> Self {
        Self::default().with_charset(Charset::of_ebcdic_crate())
    }

    /// Every CCSID that this build supports, in no particular order.
    pub fn supported_ccsids() -> impl Iterator<Item = u16> {
        Charset::ccsids()
    }

    /// The CCSID of text that no attribute gives another.
    #[must_use]
    pub fn ccsid(&self) -> u16 {
        self.0.charset.ccsid()
    }

    /// Whether undecodable text becomes U+FFFD instead of an error, and a zoned decimal may have
    /// any high halves before its last byte. Encoding never replaces.
    #[must_use]
    pub fn lossy(self, lossy: bool) -> Self {
        self.with_charset(self.0.charset.with_lossy(lossy))
    }

    /// How many times its input's length a call may visit, in bytes and at least one per entry.
    ///
    /// Data whose offsets all point at different bytes needs a small multiple only.
    #[must_use]
    pub fn work_limit(self, multiple: u32) -> Self {
        Self(Settings { work_limit: multiple, ..self.0 })
    }

    /// How many structs deep data may be nested. Each level takes a few kilobytes of stack.
    #[must_use]
    pub fn depth_limit(self, levels: u32) -> Self {
        Self(Settings { depth_limit: levels, ..self.0 })
    }

    fn with_charset(self, charset: Charset) -> Self {
        Self(Settings { charset, ..self.0 })
    }

    #[inline]
    pub(crate) fn place<'a>(&self, bytes: &'a [u8]) -> Place<'a> {
        Place::new(Scope::root(bytes, self.0))
    }

    #[inline]
    pub(crate) fn place_of_entries<'a>(
        &self,
        bytes: &'a [u8],
        count: usize,
        stride: usize,
    ) -> Place<'a> {
        Place::of_entries(Scope::root(bytes, self.0), count, stride)
    }
}

/// Decoding.
impl Codec {
    /// Decodes everything that `T` declares.
    ///
    /// # Errors
    ///
    /// [`Truncated`](crate::ErrorKind::Truncated) if any of it is cut off; otherwise whatever is
    /// wrong with the data.
    pub fn decode<T: FieldType>(&self, bytes: &[u8]) -> Result<T> {
        read_all::<T, T::Kind>(&self.place(bytes))
    }

    /// Decodes what arrived whole: lists may lack entries, and optional fields may be `None`.
    ///
    /// # Errors
    ///
    /// [`Truncated`](crate::ErrorKind::Truncated) if any other field is cut off; otherwise
    /// whatever is wrong with the data.
    pub fn decode_partial<T: FieldType>(&self, bytes: &[u8]) -> Result<Partial<T>> {
        read_partial::<T, T::Kind>(&self.place(bytes))
    }

    /// Borrows the buffer, to read single fields from it without allocating.
    ///
    /// # Errors
    ///
    /// If the struct's own byte counts or length are cut off or cannot be right. All else is
    /// reported by the getter that it concerns.
    #[inline]
    pub fn view<'a, T: FieldType>(&self, bytes: &'a [u8]) -> Result<T::View<'a>> {
        view::<T, T::Kind>(&self.place(bytes))
    }

    /// Decodes a list whose count and stride arrive in another parameter. Entries that chain
    /// themselves ignore the stride.
    ///
    /// # Errors
    ///
    /// As [`Codec::decode`].
    pub fn entries<T: FieldType>(
        &self,
        bytes: &[u8],
        count: usize,
        stride: usize,
    ) -> Result<Vec<T>> {
        read_all::<Vec<T>, ListKind>(&self.place_of_entries(bytes, count, stride))
    }

    /// Like [`Codec::entries`], but gives the entries that arrived whole.
    ///
    /// # Errors
    ///
    /// Whatever is wrong with the data, other than that it is cut.
    pub fn entries_partial<T: FieldType>(
        &self,
        bytes: &[u8],
        count: usize,
        stride: usize,
    ) -> Result<Partial<Vec<T>>> {
        read_partial::<Vec<T>, ListKind>(&self.place_of_entries(bytes, count, stride))
    }

    /// Like [`Codec::entries`], but lazy.
    ///
    /// # Errors
    ///
    /// If the stride is 0 for entries that need one.
    #[inline]
    pub fn view_entries<'a, T: FieldType>(
        &self,
        bytes: &'a [u8],
        count: usize,
        stride: usize,
    ) -> Result<List<'a, T>> {
        view::<Vec<T>, ListKind>(&self.place_of_entries(bytes, count, stride))
    }

    /// Converts all of `bytes` to text, without trimming.
    ///
    /// # Errors
    ///
    /// [`InvalidText`](crate::ErrorKind::InvalidText), unless the codec is lossy.
    pub fn decode_text(&self, bytes: &[u8]) -> Result<String> {
        self.0.charset.decode(bytes)
    }

    /// Like [`Codec::decode_text`], but appends to `text`.
    ///
    /// # Errors
    ///
    /// As [`Codec::decode_text`]; `text` is then unchanged.
    pub fn decode_text_into(&self, bytes: &[u8], text: &mut String) -> Result<()> {
        let len = text.len();
        self.0.charset.decode_into(bytes, text).inspect_err(|_| text.truncate(len))
    }
}

/// The session says afterwards whether the value is complete.
#[cfg_attr(not(debug_assertions), inline(always))]
fn read<T, K: Kind<T>>(place: &Place<'_>, session: &mut Session) -> Result<T> {
    // The value may be large, so it stays where it is unless there is an error.
    let mut result = K::read_apart(place, session);
    if (result.is_err() || session.shortened_list.is_some())
        && let Some(error) = session.conclude(result.as_ref().err(), K::SCHEMA)
    {
        result = Err(error);
    }
    result
}

#[inline]
pub(crate) fn read_partial<T, K: Kind<T>>(place: &Place<'_>) -> Result<Partial<T>> {
    let mut session = Session { partial: true, ..Session::new(&place.scope) };
    read::<T, K>(place, &mut session).map(|value| Partial::new(value, !session.incomplete))
}

#[inline]
pub(crate) fn read_all<T, K: Kind<T>>(place: &Place<'_>) -> Result<T> {
    read::<T, K>(place, &mut Session::new(&place.scope))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn view<'a, T, K: Kind<T>>(place: &Place<'a>) -> Result<K::View<'a>> {
    let trail = Trail::new(K::SCHEMA);
    K::view(place, trail).map_err(|error| { trail }.complete(error.at(0)))
}

/// Encoding.
impl Codec {
    /// Encodes a value, computing every offset, count and length.
    ///
    /// # Errors
    ///
    /// If a value does not fit its place or has no code in its CCSID, or if the bytes would not
    /// read back as the value.
    pub fn encode<T: FieldType>(&self, value: &T) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.encode_into(value, &mut bytes)?;
        Ok(bytes)
    }

    /// Like [`Codec::encode`], but appends to `bytes`. Offsets count from where the value starts.
    ///
    /// # Errors
    ///
    /// As [`Codec::encode`]; `bytes` is then unchanged.
    pub fn encode_into<T: FieldType>(&self, value: &T, bytes: &mut Vec<u8>) -> Result<()> {
        write::value::<T, T::Kind>(value, self.0, bytes)
    }

    /// Writes a value as the system fills a receiver: cut to fit, with bytes returned saying so.
    /// Returns the number of bytes written, and leaves the others as they are.
    ///
    /// # Errors
    ///
    /// As [`Codec::encode`]; the receiver is then unchanged.
    pub fn fill<T: FieldType>(&self, value: &T, receiver: &mut [u8]) -> Result<usize> {
        let mut bytes = self.encode(value)?;
        let len = bytes.len().min(receiver.len());
        if let Some(slot) = schema_of::<T>().framing().bytes_returned
            && let Some(room) = bytes.get_mut(slot.at..slot.end())
        {
            Key::size(len).write(slot.schema, room, self.0.charset)?;
        }
        receiver.iter_mut().zip(bytes).for_each(|(place, byte)| *place = byte);
        Ok(len)
    }

    /// Encodes a list whose count and stride travel in another parameter.
    ///
    /// # Errors
    ///
    /// As [`Codec::encode`].
    pub fn encode_entries<T: FieldType>(&self, entries: &[T]) -> Result<EncodedEntries> {
        let (schema, mut bytes) = (<ListKind as Writes<Vec<T>>>::SCHEMA, Vec::new());
        let stride =
            write::entries::<T, T::Kind>(entries, &Slice(entries), schema, self.0, &mut bytes)?;
        Ok(EncodedEntries::new(bytes, entries.len(), stride))
    }

    /// Converts text to this CCSID, without padding.
    ///
    /// # Errors
    ///
    /// [`InvalidText`](crate::ErrorKind::InvalidText) if a character has no code.
    pub fn encode_text(&self, text: &str) -> Result<Vec<u8>> {
        let mut bytes = alloc::vec![0; self.0.charset.encoded_len(text)?];
        self.0.charset.encode_padded(text, &mut bytes)?;
        Ok(bytes)
    }
}
