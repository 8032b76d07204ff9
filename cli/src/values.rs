//! What a buffer decodes to, whatever its format, for any kind of output to print.

use std::io;

use serde::Serialize;

pub type Record = Box<dyn erased_serde::Serialize>;

pub enum Values<'a> {
    One(Record),
    /// The records of a list, which may be fetched or decoded only as they are asked for. An error
    /// holds the [`Failure`](crate::failure::Failure) that ends the list early.
    Many(Box<dyn Iterator<Item = io::Result<Record>> + 'a>),
}

impl<'a> Values<'a> {
    pub fn one(value: impl Serialize + 'static) -> Self {
        Self::One(Box::new(value))
    }

    pub fn many<T: Serialize + 'static>(records: impl IntoIterator<Item = T> + 'a) -> Self {
        Self::Many(Box::new(records.into_iter().map(|record| Ok(Box::new(record) as Record))))
    }
}
