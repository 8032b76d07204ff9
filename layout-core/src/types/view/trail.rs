//! The way from the buffer's root to a view, packed so that a view stays a plain value.

use alloc::string::String;
use core::fmt::Write;

use crate::error::Error;
use crate::schema::{Form, Schema};

/// The index of a field, a variant or an entry.
type Step = u32;

const MOST_STEPS: usize = 6;

/// Field, variant and entry indexes. They become names only if there is an error.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Trail {
    root: &'static Schema,
    /// How many steps were taken, also those that are not kept.
    len: usize,
    /// The last step is apart, so that a list's iterator changes one word for each entry.
    last: usize,
    earlier: [Step; MOST_STEPS],
}

impl Trail {
    #[inline]
    pub(crate) fn new(root: &'static Schema) -> Self {
        Self { root, len: 0, last: 0, earlier: [0; MOST_STEPS] }
    }

    /// Steps into a struct's field, a union's variant or a list's entry.
    #[inline]
    pub(crate) fn step(mut self, index: usize) -> Self {
        // Constant indexes only, so that the steps need not be in memory.
        for (position, step) in (1..).zip(&mut self.earlier) {
            if position == self.len {
                *step = self.last.try_into().unwrap_or(Step::MAX);
            }
        }
        Self { len: self.len.saturating_add(1), last: index, ..self }
    }

    /// Takes another index in the last step.
    #[inline]
    pub(crate) fn beside(self, index: usize) -> Self {
        Self { last: index, ..self }
    }

    /// Puts the way to here in front of the error's path.
    ///
    /// Called on a copy, which `&mut` keeps the compiler from optimizing away. That keeps the
    /// original out of memory.
    #[cold]
    #[inline(never)]
    pub(crate) fn complete(&mut self, error: Error) -> Error {
        *self = self.step(0);
        let mut path = String::from(self.root.root_name());
        let taken = self.len.saturating_sub(1);
        let mut steps =
            self.earlier.iter().take(taken).filter_map(|&step| usize::try_from(step).ok());
        let reached = steps.try_fold(self.root, |schema, step| match &schema.form {
            Form::Struct(form) => form.fields.get(step).map(|field| {
                path.extend([".", field.name]);
                field.schema
            }),
            Form::Union(form) => form.payload(step).ok(),
            _ => write!(path, "[{step}]").ok().and(schema.entry()),
        });
        if taken > MOST_STEPS || reached.is_none() {
            path.push_str("..");
        }
        error.under(&path)
    }
}
