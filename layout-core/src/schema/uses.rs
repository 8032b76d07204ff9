//! Which parts of the locator a field can need, as a constant for generic code.
//!
//! The optimizer would drop the other parts anyway, but only after inlining them, which takes about
//! a second for each field. So these bits choose nothing: one that is clear only skips a test that
//! would fail.

use super::{Base, Field, Position, Value};

/// A leaf or a struct at a constant position, with no other attribute.
pub const BARE: u16 = 0;
/// For a schema that is not constant, or depends on a generic parameter.
pub const ALL: u16 = u16::MAX;

const NOT_BARE: u16 = 1;
pub(crate) const OPTIONAL: u16 = 1 << 1;
pub(crate) const POINTER: u16 = 1 << 2;
pub(crate) const FOLLOWS: u16 = 1 << 3;
pub(crate) const SIZE: u16 = 1 << 4;
pub(crate) const STRIDE: u16 = 1 << 5;
pub(crate) const SIBLING: u16 = 1 << 6;
pub(crate) const CCSID: u16 = 1 << 7;
pub(crate) const BLANKS: u16 = 1 << 8;
pub(crate) const SELECT: u16 = 1 << 9;
/// A slot in the parent, or a displacement from anything but the struct itself.
pub(crate) const OTHER_BASE: u16 = 1 << 10;

/// What a field can need.
#[doc(hidden)]
#[must_use]
pub const fn of(field: &Field) -> u16 {
    const fn bit(bit: u16, is_used: bool) -> u16 {
        if is_used { bit } else { 0 }
    }
    const fn of_value(value: Value) -> u16 {
        bit(SIBLING, matches!(value, Value::Sibling(_)))
            | bit(OTHER_BASE, matches!(value, Value::Parent(_)))
    }
    let attributes = field.attributes;
    if field.fixed && field.bare && !attributes.is_base && !field.is_inherited() {
        return BARE;
    }
    let (mut uses, mut rest): (_, &[_]) = (NOT_BARE, &attributes.descriptors());
    while let [descriptor, others @ ..] = rest {
        if let Some((_, value)) = descriptor {
            uses |= of_value(*value);
        }
        rest = others;
    }
    if let Some(ccsid) = attributes.ccsid {
        uses |= CCSID | of_value(ccsid);
    }
    uses | bit(OPTIONAL, field.optional)
        | bit(POINTER, field.is_located())
        | bit(FOLLOWS, !field.fixed && !field.is_located())
        | bit(SIZE, attributes.size().is_some())
        | bit(STRIDE, attributes.stride.is_some())
        | bit(BLANKS, attributes.blank_is_none)
        | bit(SELECT, attributes.select.is_some())
        | bit(
            OTHER_BASE,
            matches!(attributes.position, Position::Displacement(_, Base::Parent | Base::Field(_))),
        )
}
