//! Failures that an API reports, and what their messages mean.

use alloc::vec::Vec;
use core::fmt;

use ibmi_layout::{Char, Codec};

use crate::error_code::ErrorCode;

/// A call that the system refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ApiError {
    message_id: Char<7>,
    exception_data: Vec<u8>,
    ccsid: Option<i32>,
}

impl ApiError {
    /// A failure that was learnt of in another way than through the error code.
    #[must_use]
    pub fn new(message_id: &str, exception_data: Vec<u8>) -> Self {
        Self { message_id: message_id.into(), exception_data, ccsid: None }
    }

    /// The failure that an error code reports, if any.
    #[must_use]
    pub fn from_error_code(code: ErrorCode) -> Option<Self> {
        code.is_failure().then(|| Self {
            message_id: code.exception_id.unwrap_or_default(),
            exception_data: code.exception_data,
            ccsid: code.ccsid_of_the_cchar_data,
        })
    }

    /// The message, such as `CPF26AE`. Empty if the error code had no room for it.
    #[must_use]
    pub fn message_id(&self) -> &str {
        &self.message_id
    }

    /// The message's substitution values, text and binary mixed, as far as there was room.
    #[must_use]
    pub fn exception_data(&self) -> &[u8] {
        &self.exception_data
    }

    /// The CCSID of the convertible parts of that data. Only ERRC0200 tells it.
    #[must_use]
    pub fn ccsid(&self) -> Option<i32> {
        self.ccsid
    }

    /// What the message means, for the usual ones of the catalogue's APIs. This is not IBM's message text.
    #[must_use]
    pub fn description(&self) -> Option<&'static str> {
        Some(match self.message_id() {
            "CPF0C4A" => "the record of the product is missing",
            "CPF1860" => "the system value or network attribute that the data names does not exist",
            "CPF1861" | "CPF3C24" | "GUI0002" => "the receiver's length is not allowed",
            "CPF1862" => "the number of attributes is not allowed",
            "CPF2114" => "the object that the data names could not be locked",
            "CPF2625" => "the object could not be locked",
            "CPF2189" | "CPF9802" => "the user lacks authority to the object that the data names",
            "CPF2634" => "the user lacks authority to the object",
            "CPF2407" => "that message file does not exist",
            "CPF2419" => "the message file has no such message",
            "CPF24B4" => "the parameter list could not be addressed",
            "CPF26AE" => "that network server description does not exist",
            "CPF2704" => "that line description does not exist",
            "CPF3C14" => "the position or the length lies outside the user space",
            "CPF3C17" => "an input parameter is wrong",
            "CPF3C19" => "the receiver cannot be used",
            "CPF3C1D" => "a parameter states a length that is not allowed",
            "CPF3C1E" | "CPFA31E" => "a required parameter was left out",
            "CPF3C21" => "the API has no format of that name",
            "CPF3C52" => "that internal job identifier is no longer valid",
            "CPF3C53" => "that job does not exist",
            "CPF3C90" => "a literal was passed where the API writes",
            "CPF3CF1" => "the error code parameter is wrong",
            "CPF3CF2" => "the API failed for a reason that it does not name",
            "CPF3CF4" => "the API failed severely; the data has a reason code",
            "CPF8125" => "the line description is damaged",
            "CPF814C" => "the network server description is damaged",
            "CPF96CB" => "that network server configuration does not exist",
            "CPF96CD" => "the network server configuration is of another type",
            "CPF9801" | "CPF9811" | "CPF9812" => "the object that the data names does not exist",
            "CPF9806" => "this cannot be done with the object that the data names",
            "CPF9810" => "the library that the data names does not exist",
            "CPF9870" => "the object that the data names exists already",
            "CPF9872" => "the program ended abnormally; the data has a reason code",
            "CPFB688" => "the list could not be opened; the data has a reason code",
            "CPFB752" => "the API had an internal error",
            "CPFC401" | "CPFC402" | "CPFC403" => "the remote server or its enclosure was not found",
            "CPFC404" => "several servers or enclosures have that serial number",
            "CPFC405" | "CPFC40C" => "the remote server is not set up correctly",
            "CPFC406" => "a program error occurred",
            "CPFC408" => "no SSL connection to the service processor could be made",
            "CPFC409" => "the service processor denied access",
            "CPFC40B" => "the service processor's certificate is out of date",
            "CPFC40E" => "IBM Director Server could not be reached",
            "CPFC40F" => "the service processor could not be reached",
            "GUI0001" => "no open list has that handle",
            "GUI0006" => "the list has no record of that number",
            _ => return None,
        })
    }
}

/// The exception data is shown too, unless the description says all that it does.
impl fmt::Display for ApiError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (id, description) = (self.message_id(), self.description());
        if id.is_empty() {
            f.write_str("the call failed, and the error code had no room for the message")?;
        } else {
            write!(f, "{}: {}", id.escape_debug(), description.unwrap_or("the call failed"))?;
        }
        let is_told = description.is_some_and(|description| !description.contains("the data "));
        if is_told || self.exception_data.is_empty() {
            return Ok(());
        }
        // Text and binary values are mixed, so the text is only an aid to reading the hex.
        let tagged = self.ccsid.and_then(|ccsid| Codec::default().with_ccsid(ccsid).ok());
        let codec = tagged.unwrap_or_default().lossy(true);
        let text = codec.decode_text(&self.exception_data).unwrap_or_default();
        f.write_str("; its data is X'")?;
        self.exception_data.iter().try_for_each(|byte| write!(f, "{byte:02X}"))?;
        write!(
            f,
            "', in CCSID {} {:?}",
            codec.ccsid(),
            text.replace(char::is_control, ".").trim_end()
        )
    }
}

impl core::error::Error for ApiError {}
