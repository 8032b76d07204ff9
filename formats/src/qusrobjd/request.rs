//! Calling QUSROBJD.

use alloc::string::String;
use core::marker::PhantomData;

use ibmi_layout::QualifiedName;

use crate::call::retrieval::retrieves;
use crate::call::{Arguments, ParameterList, RequestError};

/// Asks for an object's description, in the format `T`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request<T> {
    object: QualifiedName,
    object_type: String,
    receiver_len: usize,
    format: PhantomData<fn() -> T>,
}

retrieves!("QUSROBJD");

impl<T> Request<T> {
    /// The library may be `*LIBL` or `*CURLIB`. The type has its asterisk, as in `*FILE`.
    pub fn new(object: QualifiedName, object_type: impl Into<String>) -> Self {
        let (object_type, receiver_len) = (object_type.into(), Arguments::DEFAULT_RECEIVER_LEN);
        Self { object, object_type, receiver_len, format: PhantomData }
    }

    fn add_after_format(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        add_object(list, &self.object, &self.object_type)?;
        list.error_code()
    }
}

pub(crate) fn add_object(
    list: &mut ParameterList<'_>,
    object: &QualifiedName,
    object_type: &str,
) -> Result<(), RequestError> {
    const TYPE: &str = "object type";
    if !object_type.starts_with('*') {
        let reason = format_args!("{object_type:?} does not start with an asterisk, as *FILE does");
        return Err(RequestError::new(TYPE, reason));
    }
    list.value("object and library name", object)?;
    list.text(TYPE, 10, object_type)
}
