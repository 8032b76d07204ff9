//! Values as a tree without types, which a generator can make from a schema alone.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use super::{FieldType, Kind, Source};
use crate::error::{Result, mismatch};
use crate::schema::Field;
use crate::settings::Settings;

#[derive(Clone, Debug)]
#[doc(hidden)]
pub enum Node {
    Absent,
    /// A scalar, as its bytes under these settings.
    Scalar(Vec<u8>, Settings),
    Text(String),
    Bytes(Vec<u8>),
    /// A list's entries or a struct's fields.
    Parts(Vec<Node>),
    Variant {
        index: usize,
        raw: Box<Node>,
        payload: Box<Node>,
    },
}

impl Node {
    pub(crate) fn as_text(&self) -> Result<&str> {
        match self {
            Self::Text(text) => Ok(text),
            _ => Err(mismatch()),
        }
    }

    pub(crate) fn as_bytes(&self) -> Result<&[u8]> {
        match self {
            Self::Bytes(bytes) => Ok(bytes),
            _ => Err(mismatch()),
        }
    }

    pub(crate) fn as_parts(&self) -> Result<&[Self]> {
        match self {
            Self::Parts(parts) => Ok(parts),
            _ => Err(mismatch()),
        }
    }

    pub(crate) fn build_entries<T: FieldType>(&self) -> Result<Vec<T>> {
        self.as_parts()?.iter().map(T::Kind::build).collect()
    }
}

impl Source for &[Node] {
    fn required<T, K: Kind<T>, const USES: u16>(&mut self, field: &'static Field) -> Result<T> {
        K::build(self.get(field.index).ok_or_else(mismatch)?)
    }

    fn optional<T, K: Kind<T>, const USES: u16>(
        &mut self,
        field: &'static Field,
    ) -> Result<Option<T>> {
        match self.get(field.index) {
            Some(Node::Absent) => Ok(None),
            _ => self.required::<T, K, USES>(field).map(Some),
        }
    }
}
