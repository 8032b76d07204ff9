//! Calling QZLSOLST.

use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use ibmi_layout::{Codec, Error, ErrorKind};

use super::{ListInformation, Zlsl0400};
use crate::call::{
    self, Arguments, Parameter, ParameterList, ProgramCall, Reply, RequestError, format_trait,
};

format_trait!("QZLSOLST");

const PROGRAM: &str = "QZLSOLST";
/// IBM states no minimum, but a parameter cannot be empty.
const LEAST_RECEIVER: usize = 1;
const LIST_INFORMATION_LEN: usize = 64;
const WORKSTATION_WIDTH: usize = 50;

const QUALIFIER: &str = "information qualifier";
const SESSION_USER: &str = "session user";
const SESSION_IDENTIFIER: &str = "session identifier";

const ALL: &str = "*ALL";
const RESET: &str = "*RESET";
const BY_IDENTIFIER: &str = "*SESSID";
const EXPANDED: &str = "*EXPANDED";

/// Asks for a list of records in the format `T`.
///
/// The API's public authority is `*USE`, and [`reset`](Self::reset) needs the special authority
/// `*IOSYSCFG`. It is not threadsafe. IBM documents no locks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request<T> {
    pub(crate) qualifier: String,
    pub(crate) session_user: Option<String>,
    pub(crate) session: Option<Session>,
    pub(crate) receiver_len: usize,
    format: PhantomData<fn() -> T>,
}

/// The eighth parameter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Session {
    Identifier(i64),
    Workstation(String),
}

impl<T: Format> Request<T> {
    /// Asks with a qualifier of up to 15 characters: a share's or a workstation's name, a generic
    /// name such as `Q*`, or a special value. ZLSL0600 and ZLSL0700 need one.
    pub fn new(qualifier: impl Into<String>) -> Self {
        Self {
            qualifier: qualifier.into().trim_end().into(),
            session_user: None,
            session: None,
            receiver_len: Arguments::DEFAULT_RECEIVER_LEN,
            format: PhantomData,
        }
    }

    /// Asks for all records.
    #[must_use]
    pub fn all() -> Self {
        Self::new(if T::NAME == "ZLSL0900" { "" } else { ALL })
    }

    /// Asks for one session, or its connections, by its identifier. 0 is refused, because the
    /// system takes it for no filter.
    #[must_use]
    pub fn for_session(identifier: i64) -> Self {
        Self::new(BY_IDENTIFIER).session_user(BY_IDENTIFIER).session_identifier(identifier)
    }

    /// Asks for the sessions or connections of a workstation whose name has up to 50 characters,
    /// or is `*ALL`. This is `*EXPANDED`, since release 6.1, passed as IBM's Java client passes it.
    pub fn expanded(workstation: impl Into<String>) -> Self {
        Self {
            session: Some(Session::Workstation(workstation.into().trim_end().into())),
            ..Self::new(EXPANDED).session_user(ALL)
        }
    }

    /// Adds the first optional group: only this user's sessions or connections.
    ///
    /// The system ignores the user unless one workstation is named, so with `*ALL` or a generic
    /// name this is refused. Ask for all and filter the records instead.
    #[must_use]
    pub fn session_user(self, user: impl Into<String>) -> Self {
        Self { session_user: Some(user.into().trim_end().into()), ..self }
    }

    /// Adds the second optional group, and the first with `*ALL` if it is not set.
    #[must_use]
    pub fn session_identifier(self, identifier: i64) -> Self {
        let session_user = self.session_user.or_else(|| Some(ALL.into()));
        Self { session_user, session: Some(Session::Identifier(identifier)), ..self }
    }

    /// Sets the size of the receiver in the first call.
    #[must_use]
    pub fn receiver_len(self, receiver_len: usize) -> Self {
        Self { receiver_len, ..self }
    }

    /// The request that a call stands for.
    ///
    /// # Errors
    ///
    /// If the call is for another program or format, or has a value that the reference forbids.
    pub fn from_call(call: &ProgramCall, codec: &Codec) -> Result<Self, RequestError> {
        let arguments = Arguments::new(call, codec, PROGRAM, 6..=8)?;
        let receiver_len = arguments.receiver_len(LEAST_RECEIVER)?;
        if arguments
            .get(2)
            .is_none_or(|information| information.output_len() < LIST_INFORMATION_LEN)
        {
            return Err(RequestError::new("list information", "it needs 64 bytes"));
        }
        arguments.expect_format(3, T::NAME)?;
        let mut request = Self::new(arguments.text::<15>(4, QUALIFIER)?).receiver_len(receiver_len);
        request.session_user =
            arguments.get(6).map(|_| arguments.text::<10>(6, SESSION_USER)).transpose()?;
        let session = arguments.get(7).map(|_| match request.qualifier.as_str() {
            EXPANDED => {
                arguments.text::<WORKSTATION_WIDTH>(7, SESSION_IDENTIFIER).map(Session::Workstation)
            }
            _ => arguments.value(7, SESSION_IDENTIFIER).map(Session::Identifier),
        });
        request.session = session.transpose()?;
        request.check().map(|()| request)
    }

    fn check(&self) -> Result<(), RequestError> {
        let (format, qualifier) = (T::NAME, self.qualifier.as_str());
        let is_about_sessions = matches!(format, "ZLSL0300" | "ZLSL0600");
        let is_taken = match (format, qualifier) {
            ("ZLSL0200" | "ZLSL0201", _)
            | ("ZLSL0400", ALL | RESET)
            | ("ZLSL0800", ALL)
            | ("ZLSL0900", "") => true,
            ("ZLSL0400" | "ZLSL0800" | "ZLSL0900", _)
            | ("ZLSL0600", ALL | "")
            | ("ZLSL0700", "")
            | (_, RESET) => false,
            (_, BY_IDENTIFIER | EXPANDED) => is_about_sessions,
            _ => true,
        };
        let user = self.session_user.as_deref().unwrap_or(ALL);
        let (parameter, reason) = match &self.session {
            _ if !is_taken => {
                return Err(RequestError::new(
                    QUALIFIER,
                    format_args!("{format} does not take {qualifier:?}"),
                ));
            }
            _ if qualifier == BY_IDENTIFIER && user != BY_IDENTIFIER => {
                (SESSION_USER, "it must be *SESSID, as the qualifier is")
            }
            _ if qualifier != BY_IDENTIFIER && user == BY_IDENTIFIER => {
                (QUALIFIER, "it must be *SESSID, as the session user is")
            }
            _ if user != ALL && !is_about_sessions => {
                (SESSION_USER, "only ZLSL0300 and ZLSL0600 take one")
            }
            Some(Session::Identifier(_)) | None if qualifier == EXPANDED => {
                (SESSION_IDENTIFIER, "*EXPANDED needs a workstation's name in its place")
            }
            Some(Session::Identifier(identifier))
                if *identifier != 0 && qualifier != BY_IDENTIFIER =>
            {
                (SESSION_IDENTIFIER, "it must be 0 unless the qualifier is *SESSID")
            }
            _ => return Ok(()),
        };
        Err(RequestError::new(parameter, reason))
    }

    /// Refuses a filter that the system accepts and then ignores.
    fn check_filters(&self) -> Result<(), RequestError> {
        if self.qualifier == BY_IDENTIFIER {
            let reason = "0 or none would select every session; use `all` for that";
            return match self.session {
                Some(Session::Identifier(identifier)) if identifier != 0 => Ok(()),
                _ => Err(RequestError::new(SESSION_IDENTIFIER, reason)),
            };
        }
        let workstation = match &self.session {
            Some(Session::Workstation(name)) => name,
            _ => &self.qualifier,
        };
        if self.session_user.as_ref().is_some_and(|user| user != ALL) && ignores_user(workstation) {
            let reason =
                "it is ignored unless one workstation is named; ask for all and filter the records";
            return Err(RequestError::new(SESSION_USER, reason));
        }
        Ok(())
    }
}

pub(crate) fn ignores_user(workstation: &str) -> bool {
    workstation.is_empty() || workstation == ALL || workstation.ends_with('*')
}

impl Request<Zlsl0400> {
    /// Sets the statistics to zero, and then asks for them. This is never repeated.
    #[must_use]
    pub fn reset() -> Self {
        Self::new(RESET)
    }
}

fn information(reply: &Reply<'_>) -> ibmi_layout::Result<ListInformation> {
    // Cut list information is the transport's fault, which a larger receiver would not mend.
    reply
        .codec()
        .decode(reply.output(2))
        .map_err(|error| Error::new(ErrorKind::InvalidValue, error))
}

impl<T: Format> call::Request for Request<T> {
    type Output = Vec<T>;

    fn program(&self) -> &str {
        PROGRAM
    }

    fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        self.check()?;
        self.check_filters()?;
        list.receiver(LEAST_RECEIVER)?;
        list.push(Parameter::new_output(LIST_INFORMATION_LEN));
        list.text(Arguments::FORMAT, 8, T::NAME)?;
        list.text(QUALIFIER, 15, &self.qualifier)?;
        list.error_code()?;
        if let Some(user) = &self.session_user {
            list.text(SESSION_USER, 10, user)?;
        }
        match &self.session {
            Some(Session::Identifier(identifier)) => list.value(SESSION_IDENTIFIER, identifier),
            Some(Session::Workstation(name)) => {
                list.text(SESSION_IDENTIFIER, WORKSTATION_WIDTH, name)
            }
            None => Ok(()),
        }
    }

    fn read(&self, reply: &Reply<'_>) -> ibmi_layout::Result<Vec<T>> {
        let information = information(reply)?;
        information.entries(reply.codec(), reply.receiver()).map_err(|error| {
            if error.kind() == ErrorKind::Truncated
                && !information.may_need_more_than(reply.receiver_len)
            {
                Error::new(ErrorKind::InvalidValue, error)
            } else {
                error
            }
        })
    }

    fn first_receiver_len(&self) -> usize {
        self.receiver_len
    }

    /// The API reports no size, so it is worked out from the records.
    fn needed_len(&self, reply: &Reply<'_>) -> Option<usize> {
        /// A guess for a record of varying length, when none has arrived to go by.
        const TYPICAL_RECORD: i32 = 512;
        let list = information(reply).ok()?;
        let mean = list.length_of_information_returned.checked_div(list.records_returned);
        let each = if list.record_length > 0 {
            list.record_length
        } else {
            mean.unwrap_or(TYPICAL_RECORD).saturating_add(1)
        };
        Some(usize::try_from(each).ok()?.saturating_mul(list.total_records.try_into().ok()?))
    }

    fn is_repeatable(&self) -> bool {
        self.qualifier != RESET
    }
}
