//! Calling QUSLOBJ.

use alloc::string::String;
use core::marker::PhantomData;

use ibmi_layout::QualifiedName;

use crate::call::{Arguments, ListRequest, ParameterList, RequestError, format_trait};
use crate::qusrobjd::add_object;

format_trait!("QUSLOBJ");

/// Asks for a list of objects, in the format `T`.
///
/// The API cannot continue a list that outgrows its user space of 16 MB, so that is an error:
/// at about 50,000 objects in OBJL0400, and 550,000 in OBJL0100.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request<T> {
    objects: QualifiedName,
    object_type: String,
    format: PhantomData<fn() -> T>,
}

impl<T> Request<T> {
    /// The name may be generic or `*ALL`, the library `*LIBL` or `*ALL`, and the type `*ALL`.
    pub fn new(objects: QualifiedName, object_type: impl Into<String>) -> Self {
        Self { objects, object_type: object_type.into(), format: PhantomData }
    }
}

impl<T: Format> ListRequest for Request<T> {
    type Entry = T;

    fn program(&self) -> &'static str {
        "QUSLOBJ"
    }

    fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        list.user_space();
        list.text(Arguments::FORMAT, 8, T::NAME)?;
        add_object(list, &self.objects, &self.object_type)?;
        list.error_code()
    }
}
