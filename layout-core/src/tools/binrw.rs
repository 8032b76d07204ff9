//! Layouts inside binrw types, and binrw types inside layouts.
//!
//! ```
//! use binrw::{BinRead, binrw, io::Cursor};
//! use ibmi_layout::{IbmiLayout, binrw::Binrw};
//!
//! #[binrw]
//! #[derive(Debug, PartialEq)]
//! struct Version(u8, u8);
//!
//! #[derive(IbmiLayout)]
//! #[layout(receiver)]
//! struct Status {
//!     #[layout(at = 8)]
//!     version: Binrw<Version, 2>,
//! }
//!
//! #[binrw]
//! #[brw(big, magic = b"F")]
//! struct Frame {
//!     #[br(parse_with = ibmi_layout::binrw::read)]
//!     #[bw(write_with = ibmi_layout::binrw::write)]
//!     status: Status,
//! }
//!
//! let frame = Frame::read(&mut Cursor::new(b"F\0\0\0\x0A\0\0\0\x0A\x07\x05"))?;
//! assert_eq!(frame.status.version.0, Version(7, 5));
//! # Ok::<(), binrw::Error>(())
//! ```

use alloc::boxed::Box;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt::Debug;

use ::binrw::io::{Cursor, Read, Seek, SeekFrom, Write};
use ::binrw::{BinRead, BinResult, BinWrite, Endian, NamedArgs};

use crate::error::error;
use crate::read::Scope;
use crate::schema::Role;
use crate::types::schema_of;
use crate::{Codec, CustomField, Error, FieldType, Result};

/// The arguments of [`read()`], as in `#[br(args { len: 12, codec: my_codec })]`.
#[derive(Clone, Debug, NamedArgs)]
pub struct ReadArgs {
    /// How many bytes of the stream are the layout's.
    #[named_args(default = UNSTATED)]
    len: usize,
    /// The codec, if not the default one.
    #[named_args(default = Codec::default())]
    codec: Codec,
}

const UNSTATED: usize = usize::MAX;

impl Default for ReadArgs {
    fn default() -> Self {
        Self { len: UNSTATED, codec: Codec::default() }
    }
}

/// The arguments of [`write()`], as in `#[bw(args { codec: my_codec })]`.
#[derive(Clone, Debug, Default, NamedArgs)]
pub struct WriteArgs {
    /// The codec, if not the default one.
    #[named_args(default = Codec::default())]
    codec: Codec,
}

fn custom(pos: u64, error: Error) -> ::binrw::Error {
    ::binrw::Error::Custom { pos, err: Box::new(error) }
}

/// Reads a layout from a stream, for `#[br(parse_with = ...)]`. It is big-endian in any stream.
///
/// Without `len`, the layout must state its own length or be nothing but a fixed part.
///
/// # Errors
///
/// Those of the stream, or a custom error that holds an [`Error`]. The stream is then where it was.
pub fn read<R: Read + Seek, T: FieldType>(
    reader: &mut R,
    _: Endian,
    arguments: ReadArgs,
) -> BinResult<T> {
    let pos = reader.stream_position()?;
    read_from(reader, pos, arguments).or_else(|error| {
        // binrw's contract, on which `try` and enums rely.
        reader.seek(SeekFrom::Start(pos))?;
        Err(error)
    })
}

fn read_from<T: FieldType>(
    reader: &mut impl Read,
    pos: u64,
    ReadArgs { len, codec }: ReadArgs,
) -> BinResult<T> {
    let (schema, mut bytes) = (schema_of::<T>(), Vec::new());
    let framing = schema.framing();
    let len = match framing.entry_len.or(framing.bytes_returned) {
        _ if len != UNSTATED => len,
        Some(slot) => {
            read_up_to(reader, &mut bytes, slot.end())?;
            Scope::root(&bytes, codec.0)
                .read_slot(Role::Length, slot)
                .map_err(|error| custom(pos, error))?
        }
        None if schema.sized && !schema.may_locate => schema.size,
        None => {
            let error = error!(
                InvalidDescriptor,
                "`{}` does not state its length: pass `len`", schema.name
            );
            return Err(custom(pos, error));
        }
    };
    read_up_to(reader, &mut bytes, len)?;
    codec.decode(&bytes).map_err(|error| custom(pos, error))
}

/// Grows `bytes` step by step, because `len` may be a lie.
fn read_up_to(reader: &mut impl Read, bytes: &mut Vec<u8>, len: usize) -> BinResult<()> {
    const STEP: usize = 4096;
    while bytes.len() < len {
        let filled = bytes.len();
        bytes.resize(len.min(filled.saturating_add(STEP)), 0);
        reader.read_exact(bytes.get_mut(filled..).unwrap_or_default())?;
    }
    Ok(())
}

/// Writes a layout to a stream, for `#[bw(write_with = ...)]`.
///
/// # Errors
///
/// Those of the stream, or a custom error that holds an [`Error`].
pub fn write<W: Write + Seek, T: FieldType>(
    value: &T,
    writer: &mut W,
    _: Endian,
    WriteArgs { codec }: WriteArgs,
) -> BinResult<()> {
    let pos = writer.stream_position()?;
    Ok(writer.write_all(&codec.encode(value).map_err(|error| custom(pos, error))?)?)
}

/// A binrw type as a field of `N` bytes. It is read and written big-endian, without arguments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Binrw<T, const N: usize>(pub T);

impl<T, const N: usize> CustomField for Binrw<T, N>
where
    T: for<'a> BinRead<Args<'a>: Default> + for<'a> BinWrite<Args<'a>: Default> + Debug + 'static,
{
    const SIZE: usize = N;

    fn read(bytes: &[u8], _: &Codec) -> Result<Self> {
        let value = T::read_options(&mut Cursor::new(bytes), Endian::Big, Default::default());
        value.map(Self).map_err(|error| foreign(&error))
    }

    fn write(&self, bytes: &mut [u8], _: &Codec) -> Result<()> {
        let mut written = Cursor::new(Vec::new());
        let result = self.0.write_options(&mut written, Endian::Big, Default::default());
        result.map_err(|error| foreign(&error))?;
        let written = written.into_inner();
        let too_long =
            || error!(DoesNotFit, "binrw wrote {} bytes, but the field has {N}", written.len());
        bytes.get_mut(..written.len()).ok_or_else(too_long)?.copy_from_slice(&written);
        Ok(())
    }
}

/// Only the cause, because binrw's backtraces have several lines and escape codes.
fn foreign(error: &::binrw::Error) -> Error {
    error!(
        InvalidValue,
        "binrw: {}",
        error.root_cause().to_string().lines().next().unwrap_or_default()
    )
}
