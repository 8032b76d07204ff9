//! Calling QSYRUSRI.

use alloc::string::String;
use core::marker::PhantomData;

use crate::call::retrieval::retrieves;
use crate::call::{Arguments, ParameterList, RequestError};

/// Asks about a user profile, in the format `T`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request<T> {
    name: String,
    receiver_len: usize,
    format: PhantomData<fn() -> T>,
}

retrieves!("QSYRUSRI");

impl<T> Request<T> {
    /// The name has up to 10 characters.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            receiver_len: Arguments::DEFAULT_RECEIVER_LEN,
            format: PhantomData,
        }
    }

    /// The user that the call runs as.
    #[must_use]
    pub fn current() -> Self {
        Self::new("*CURRENT")
    }

    fn add_after_format(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        list.text("user profile name", 10, &self.name)?;
        list.error_code()
    }
}
