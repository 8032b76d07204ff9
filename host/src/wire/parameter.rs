//! Parameters, in the forms that JTOpen sends and that systems answer with.

use ibmi_formats::call::{Direction, Parameter};
use ibmi_layout::{Codec, IbmiLayout};

use super::frame::Item;
use super::{encode, rle};
use crate::{Error, ErrorKind, Result};

pub(crate) const PARAMETER: u16 = 0x1103;

/// A usage is a direction from 1 to 3 plus one of these forms.
pub(crate) const WITHOUT_TRAILING_ZEROS: u16 = 10;
pub(crate) const COMPRESSED: u16 = 20;
/// Sent without trailing zeros, and the answer may be compressed.
const ANSWER_COMPRESSED: u16 = 30;

pub(crate) const OMITTED: u16 = 255;

/// Shorter parameters are not worth compressing.
const LONGEST_UNCOMPRESSED: usize = 1024;

#[derive(IbmiLayout)]
pub(crate) struct Packed {
    #[layout(at = 0)]
    full_len: u32,
    #[layout(at = 4)]
    pub(crate) usage: u16,
    #[layout(at = 6, len = rest)]
    bytes: Vec<u8>,
}

/// The room that the parameter takes on the system.
pub(crate) fn full_len(parameter: &Parameter) -> usize {
    parameter.input().len().max(parameter.output_len())
}

impl Packed {
    pub(crate) fn request(parameter: &Parameter, datastream_level: u16) -> Result<Self> {
        let (direction, input) = (parameter.direction(), parameter.input());
        match direction {
            _ if parameter.is_omitted() && datastream_level < 6 => Err(Error::invalid(
                "this server is too old for omitted parameters; pass a value instead",
            )),
            _ if parameter.is_omitted() => Self::new(0, OMITTED, Vec::new()),
            Direction::Output => {
                Self::new(parameter.output_len(), usage(direction, COMPRESSED), Vec::new())
            }
            Direction::InputOutput if datastream_level >= 5 => {
                Self::smallest(direction, input, ANSWER_COMPRESSED)
            }
            _ => Self::smallest(direction, input, WITHOUT_TRAILING_ZEROS),
        }
    }

    /// The bytes compressed if that pays, and otherwise in `form`.
    pub(crate) fn smallest(direction: Direction, bytes: &[u8], form: u16) -> Result<Self> {
        match (bytes.len() > LONGEST_UNCOMPRESSED).then(|| rle::compress(bytes)).flatten() {
            Some(packed) => Self::new(bytes.len(), usage(direction, COMPRESSED), packed),
            None => Self::uncompressed(direction, bytes, form),
        }
    }

    pub(crate) fn uncompressed(direction: Direction, bytes: &[u8], form: u16) -> Result<Self> {
        let mut sent = bytes;
        while let (WITHOUT_TRAILING_ZEROS.., [start @ .., 0]) = (form, sent) {
            sent = start;
        }
        Self::new(bytes.len(), usage(direction, form), sent.into())
    }

    fn new(full_len: usize, usage: u16, bytes: Vec<u8>) -> Result<Self> {
        Ok(Self { full_len: full_len.try_into().map_err(Error::invalid)?, usage, bytes })
    }

    pub(crate) fn into_item(self) -> Result<Item> {
        Ok(Item { code: PARAMETER, data: encode(&self, &Codec::default())? })
    }

    /// The direction and the form.
    pub(crate) fn parts(&self) -> Result<(Direction, u16)> {
        let code = self.usage % 10;
        let form = self.usage.saturating_sub(code);
        match (code, form) {
            (1, ..=COMPRESSED) => Ok((Direction::Input, form)),
            (2, ..=COMPRESSED) => Ok((Direction::Output, form)),
            (3, ..=ANSWER_COMPRESSED) => Ok((Direction::InputOutput, form)),
            _ => Err(Error::malformed(format_args!("a parameter has usage {}", self.usage))),
        }
    }

    /// All of the parameter's bytes, of which there may be at most `limit`.
    pub(crate) fn unpack(self, limit: usize) -> Result<Vec<u8>> {
        let len = usize::try_from(self.full_len).unwrap_or(usize::MAX);
        if len > limit {
            return Err(Error::new(
                ErrorKind::LimitExceeded,
                format_args!(
                    "a parameter comes back with {len} bytes, above its limit of {limit}; \
                     check that the port is the remote command server's"
                ),
            ));
        }
        let mut bytes = match self.parts()? {
            (_, COMPRESSED) => rle::expand(&self.bytes, len)?,
            _ if self.bytes.len() <= len => self.bytes,
            _ => {
                let sent = self.bytes.len();
                return Err(Error::malformed(format_args!(
                    "a parameter of {len} bytes comes with {sent}"
                )));
            }
        };
        bytes.resize(len, 0);
        Ok(bytes)
    }
}

fn usage(direction: Direction, form: u16) -> u16 {
    form.saturating_add(match direction {
        Direction::Input => 1,
        Direction::Output => 2,
        Direction::InputOutput => 3,
    })
}
