//! The retry logic, one step at a time.

use alloc::vec::Vec;

use ibmi_layout::ErrorKind;

use super::parameter_list::Built;
use super::{CallError, GaveUp, ParameterList, ProgramCall, Reply, Request, Settings};

/// One request on its way to a value. It does no I/O, so any code can drive it.
///
/// ```
/// use ibmi_formats::call::{CallError, Exchange, ProgramCall, Request, Settings, Step};
///
/// async fn ask<R: Request>(
///     request: &R,
///     send: impl AsyncFn(&ProgramCall) -> std::io::Result<Vec<Vec<u8>>>,
/// ) -> Result<R::Output, CallError<std::io::Error>> {
///     let settings = Settings::default();
///     let mut exchange = Exchange::new(request, &settings).map_err(CallError::widen)?;
///     loop {
///         let outputs = send(exchange.call()).await.map_err(CallError::Transport)?;
///         match exchange.receive(&outputs).map_err(CallError::widen)? {
///             Step::Done(value) => return Ok(value),
///             Step::Again(next) => exchange = next,
///         }
///     }
/// }
/// ```
#[derive(Debug)]
pub struct Exchange<'r, R: ?Sized> {
    request: &'r R,
    settings: &'r Settings,
    built: Built,
    receiver_len: usize,
    /// Which call this is, from 1.
    tries: u32,
}

/// What comes after a reply.
#[derive(Debug)]
pub enum Step<'r, R: Request + ?Sized> {
    /// The answer.
    Done(R::Output),
    /// The receiver was too small: make this call next.
    Again(Exchange<'r, R>),
}

impl<'r, R: Request + ?Sized> Exchange<'r, R> {
    /// Prepares the first call.
    ///
    /// # Errors
    ///
    /// If the request is refused.
    pub fn new(request: &'r R, settings: &'r Settings) -> Result<Self, CallError> {
        Self::attempt(
            request,
            settings,
            request.first_receiver_len().min(settings.largest_receiver),
            1,
        )
    }

    fn attempt(
        request: &'r R,
        settings: &'r Settings,
        receiver_len: usize,
        tries: u32,
    ) -> Result<Self, CallError> {
        let built =
            ParameterList::build(request, settings, receiver_len).map_err(CallError::Request)?;
        Ok(Self { request, settings, built, receiver_len, tries })
    }

    /// The call to make.
    #[must_use]
    pub fn call(&self) -> &ProgramCall {
        &self.built.call
    }

    /// Takes that call's output, as [`Transport::call`](super::Transport::call) returns it.
    ///
    /// # Errors
    ///
    /// If the API failed, if the reply does not decode, or if it is truncated and may not be
    /// asked for again.
    pub fn receive(self, outputs: &[Vec<u8>]) -> Result<Step<'r, R>, CallError> {
        let reply = Reply {
            outputs,
            receiver: self.built.places.receiver,
            receiver_len: self.receiver_len,
            codec: &self.settings.codec,
        };
        let needed = match self.built.failure(self.settings, outputs).map_err(CallError::Layout)? {
            Some(error) if self.request.is_too_small(&error) => None,
            Some(error) => return Err(CallError::Api(error)),
            None => match self.request.read(&reply) {
                Ok(value) => return Ok(Step::Done(value)),
                Err(error) if error.kind() != ErrorKind::Truncated || reply.receiver.is_none() => {
                    return Err(CallError::Layout(error));
                }
                // More room cannot help if the data fitted and the transport cut it.
                Err(error)
                    if error.bytes_available().is_some_and(|len| {
                        len <= self.receiver_len && reply.receiver().len() < len
                    }) =>
                {
                    return Err(CallError::Layout(error));
                }
                Err(error) => {
                    let largest = self.settings.largest_receiver;
                    // An estimate may be too high, so only a stated size ends the request early.
                    error
                        .bytes_available()
                        .or_else(|| Some(self.request.needed_len(&reply)?.min(largest)))
                }
            },
        };
        self.again(needed).map(Step::Again)
    }

    fn again(self, needed: Option<usize>) -> Result<Self, CallError> {
        /// Without a hint, a few tries must reach any size.
        const GROWTH: usize = 4;
        const LEAST_GUESS: usize = 1024;
        let Self { request, settings, receiver_len, tries, .. } = self;
        let largest = settings.largest_receiver;
        let reason = if !request.is_repeatable() {
            GaveUp::NotRepeatable
        } else if receiver_len >= largest || needed.is_some_and(|needed| needed > largest) {
            GaveUp::TooLarge
        } else if tries >= settings.most_tries {
            GaveUp::TooManyTries
        } else {
            let len = match needed.filter(|&needed| needed > receiver_len) {
                // The data may grow before the next call, and has done so if this is a retry.
                Some(needed) => needed.saturating_add(if tries == 1 { needed / 8 } else { needed }),
                None => receiver_len.saturating_mul(GROWTH).max(LEAST_GUESS),
            };
            return Self::attempt(request, settings, len.min(largest), tries.saturating_add(1));
        };
        Err(CallError::Truncated { reason, tries, receiver_len })
    }
}
