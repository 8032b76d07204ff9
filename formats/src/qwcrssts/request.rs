//! Calling QWCRSSTS.

use core::marker::PhantomData;

use crate::YesNo;
use crate::call::retrieval::retrieves;
use crate::call::{Arguments, ParameterList, Reply, RequestError};

/// Room for all 64 pools, since a call that resets is not made twice.
const RECEIVER_LEN: usize = 16_384;

/// Asks for the system's status, in the format `T`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request<T> {
    reset: YesNo,
    receiver_len: usize,
    format: PhantomData<fn() -> T>,
}

retrieves! {
    "QWCRSSTS";

    fn read(&self, reply: &Reply<'_>) -> ibmi_layout::Result<T> {
        reply.decode()
    }

    fn is_repeatable(&self) -> bool {
        self.reset == YesNo::No
    }
}

impl<T> Default for Request<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Request<T> {
    /// Rates and percentages cover the elapsed time that the answer states.
    #[must_use]
    pub fn new() -> Self {
        Self { reset: YesNo::No, receiver_len: RECEIVER_LEN, format: PhantomData }
    }

    /// Also starts that time again, so that the next call measures from now.
    #[must_use]
    pub fn reset() -> Self {
        Self { reset: YesNo::Yes, ..Self::new() }
    }

    fn add_after_format(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        list.value("reset status statistics", &self.reset)?;
        list.error_code()
    }
}
