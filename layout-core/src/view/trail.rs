//! The way from the buffer's root to a view, packed so that a view stays a plain value.

use alloc::string::String;
use core::fmt::Write;

use crate::Error;
use crate::schema::{Form, Schema};

const NAME_BITS: u32 = 12;
const INDEX_BITS: u32 = 32;

/// Field, variant and entry indexes. They become names only if there is an error.
#[derive(Clone, Copy, Debug)]
pub struct Trail {
    root: &'static Schema,
    steps: u128,
    used: u32,
    /// Whether further steps did not fit.
    abridged: bool,
}

impl Trail {
    #[inline]
    pub(crate) fn new(root: &'static Schema) -> Self {
        Self { root, steps: 0, used: 0, abridged: false }
    }

    /// Steps into a struct's field or a union's variant.
    #[inline]
    pub(crate) fn member(self, index: usize) -> Self {
        self.step(index, NAME_BITS)
    }

    #[inline]
    pub(crate) fn entry(self, index: usize) -> Self {
        self.step(index, INDEX_BITS)
    }

    #[inline]
    fn step(self, index: usize, bits: u32) -> Self {
        let used = self.used.saturating_add(bits);
        match u128::try_from(index) {
            Ok(index) if index.wrapping_shr(bits) == 0 && used <= u128::BITS && !self.abridged => {
                Self { steps: self.steps | index.wrapping_shl(self.used), used, ..self }
            }
            _ => Self { abridged: true, ..self },
        }
    }

    /// Puts the way to here in front of the error's path.
    #[cold]
    pub(crate) fn complete(mut self, error: Error) -> Error {
        let mut path = String::from(self.root.root_name());
        let mut schema = Some(self.root);
        while let Some(current) = schema.filter(|_| self.used > 0) {
            schema = match &current.form {
                Form::Struct(form) => form.fields.get(self.take(NAME_BITS)).map(|field| {
                    path.extend([".", field.name]);
                    field.schema
                }),
                Form::Union(form) => form.payload(self.take(NAME_BITS)).ok(),
                _ => write!(path, "[{}]", self.take(INDEX_BITS)).ok().and(current.entry()),
            };
        }
        if self.abridged {
            path.push_str("..");
        }
        error.under(&path)
    }

    fn take(&mut self, bits: u32) -> usize {
        let rest = self.steps.wrapping_shr(bits);
        let step = self.steps ^ rest.wrapping_shl(bits);
        (self.steps, self.used) = (rest, self.used.saturating_sub(bits));
        usize::try_from(step).unwrap_or(usize::MAX)
    }
}
