//! Which byte of a null map belongs to which field.
//!
//! A field is one column. A nested struct that is not optional has the columns of its fields.

use super::settle::depends_on_an_option;
use super::{Field, Form, Schema, max};
use crate::error::{Hex, Result, error};

pub(crate) const NULL: u8 = 0xF1;
pub(crate) const NOT_NULL: u8 = 0xF0;

const NO_RECORD: &str =
    "is no record: a null map needs a struct of constant size with no located or linked data";

/// What a struct's fields say about the columns of its record.
#[derive(Clone, Copy)]
pub(crate) struct Columns {
    /// The highest column that a field has, counted from 1.
    pub(crate) count: usize,
    /// Where the last field ends.
    pub(crate) end: usize,
    /// Whether a column that can be null may hold another field's length, selector or CCSID.
    pub(crate) may_describe: bool,
    /// Whether the fields lie back to back, so that they show every column up to `end`.
    is_whole: bool,
    /// The index of the next column, and where it would start if that is known.
    next: usize,
    next_at: Option<usize>,
    /// A field's name, and what is wrong with it.
    mistake: Option<(&'static str, &'static str)>,
}

impl Field {
    /// The index of the field's first column, where `next` is the one after the previous field's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn column(&self, next: usize) -> usize {
        if let Some(column) = self.attributes.column { column.saturating_sub(1) } else { next }
    }

    /// Whether its own fields are the columns.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn has_columns(&self) -> bool {
        !self.optional && matches!(self.schema.form, Form::Struct(_))
    }

    /// Whether it may as well be one column as several.
    const fn may_span_columns(&self) -> bool {
        matches!(
            self.schema.underlying().form,
            Form::Array { .. } | Form::List(_) | Form::Struct(_) | Form::Union(_)
        ) || matches!(self.schema.class(), Some(super::Class::QualifiedName))
    }
}

impl Columns {
    pub(crate) const fn of(schema: &Schema) -> Self {
        let mut columns = Self {
            count: 0,
            end: 0,
            may_describe: false,
            is_whole: true,
            next: 0,
            next_at: Some(0),
            mistake: None,
        };
        if !matches!(schema.form, Form::Struct(_)) || schema.framing().states_length() {
            columns.mistake = Some((schema.name, NO_RECORD));
        }
        columns.add(schema.fields(), 0);
        columns
    }

    const fn add(&mut self, fields: &[Field], base: usize) {
        let mut rest = fields;
        while let ([field, others @ ..], None) = (rest, self.mistake) {
            let start = base.saturating_add(field.first_byte);
            if !field.is_constant() {
                self.mistake = Some((
                    field.name,
                    "has no constant position and size, as a record's columns have",
                ));
            } else if field.attributes.column.is_some() {
                (self.next, self.next_at, self.is_whole) = (field.column(0), Some(start), false);
            }
            self.may_describe |= field.parent_end > 0 || depends_on_an_option(field, fields);
            if field.has_columns() {
                self.add(field.schema.fields(), base.saturating_add(field.at));
            } else if self.mistake.is_none() {
                if !matches!(self.next_at, Some(at) if at == start) {
                    self.mistake = Some((
                        field.name,
                        "may not be the column after the field before it: add `column = N`, counted from 1",
                    ));
                }
                let end = base.saturating_add(max(field.end(), field.slots_end));
                self.next = self.next.saturating_add(1);
                self.next_at = if field.may_span_columns() { None } else { Some(end) };
                self.is_whole &= self.next_at.is_some();
                (self.count, self.end) = (max(self.count, self.next), max(self.end, end));
            }
            rest = others;
        }
    }

    /// Refuses a struct whose columns are not known, and a null map that cannot be that of a record of `len` bytes.
    pub(crate) fn check_map(&self, schema: &Schema, map: &[u8], len: usize) -> Result<()> {
        let pointers = schema.has_pointers().then_some((schema.name, NO_RECORD));
        if let Some((name, mistake)) = pointers.or(self.mistake) {
            return Err(error!(Inconsistent, "`{name}` {mistake}"));
        }
        let (columns, given) = (self.count, map.len());
        if given < columns || (given > columns && self.is_whole && len == self.end) {
            return Err(error!(
                InvalidDescriptor,
                "the null map has {given} bytes, but the struct has {columns} columns"
            ));
        }
        match map.iter().zip(1_usize..).find(|(byte, _)| !matches!(**byte, NULL | NOT_NULL)) {
            Some((byte, column)) => Err(error!(
                InvalidValue,
                "the null map has {} for column {column}, and not X'F0' or X'F1'",
                Hex(&[*byte])
            )),
            None => Ok(()),
        }
    }
}
