//! The error code, which is not a derived type and so needs calls of its own.

use ibmi_formats::error_code::{self, ErrorCode, Format};
use ibmi_layout::{Char, Codec, IbmiLayout, Schema};

use crate::catalogue::{Calls, Encoded, Received};
use crate::explain::{self, Parts};
use crate::failure::{Failure, Result};
use crate::json;
use crate::values::Values;

/// The valid bytes of ERRC0100, for `explain` and `formats`.
#[derive(IbmiLayout)]
struct Errc0100 {
    #[layout(extends)]
    header: error_code::Errc0100,
    #[layout(at = 16, len = rest)]
    exception_data: Option<Vec<u8>>,
}

/// Those of ERRC0200. Its stated length is not followed, since the data is often cut.
#[derive(IbmiLayout)]
struct Errc0200 {
    #[layout(at = 0)]
    key: i32,
    #[layout(at = 4)]
    bytes_provided: i32,
    #[layout(at = 8)]
    bytes_available: Option<i32>,
    #[layout(at = 12)]
    exception_id: Option<Char<7>>,
    #[layout(at = 20)]
    ccsid_of_the_cchar_data: Option<i32>,
    #[layout(at = 28)]
    length_of_the_exception_data: Option<i32>,
    #[layout(offset = at(24), len = rest)]
    exception_data: Option<Vec<u8>>,
}

pub struct ErrorCodeIn(pub Format);

impl ErrorCodeIn {
    fn check(&self, code: &ErrorCode) -> Result<()> {
        match code.format {
            format if format == self.0 => Ok(()),
            Format::Errc0100 => Err(Failure::data("this has no key of -1, so it is ERRC0100")),
            _ => Err(Failure::data("this has the key -1, so it is ERRC0200")),
        }
    }
}

impl Calls for ErrorCodeIn {
    fn schema(&self) -> &'static Schema {
        if self.0 == Format::Errc0100 { Errc0100::SCHEMA } else { Errc0200::SCHEMA }
    }

    fn decode<'a>(&self, Received { bytes, codec, .. }: &'a Received) -> Result<Values<'a>> {
        let code = ErrorCode::decode(codec, bytes)?;
        self.check(&code)?;
        Ok(Values::one(code))
    }

    fn decode_partial<'a>(
        &self,
        Received { bytes, codec, .. }: &'a Received,
    ) -> Result<Values<'a>> {
        let code = ErrorCode::decode_partial(codec, bytes)?;
        self.check(&code.value)?;
        Ok(Values::one(code.value))
    }

    fn explain<'a>(&self, Received { bytes, codec, .. }: &'a Received) -> Result<Parts<'a>> {
        let code =
            ErrorCode::decode_partial(codec, bytes).ok().filter(|code| code.value.format == self.0);
        let valid = code.and_then(|code| bytes.get(..code.value.valid_len())).unwrap_or(bytes);
        let explanation = if self.0 == Format::Errc0100 {
            codec.explain::<Errc0100>(valid)
        } else {
            codec.explain::<Errc0200>(valid)
        };
        Ok(explain::whole(explanation.with_stale_rest(bytes)))
    }

    fn encode(&self, json: &str, codec: &Codec) -> Result<Encoded> {
        let code: ErrorCode = json::parse(json)?;
        self.check(&code)?;
        Ok((code.encode(codec)?, None))
    }
}
