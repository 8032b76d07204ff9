//! Values of constant size that are their own views: numbers, dates and users' own types.

use alloc::string::{String, ToString};
use core::fmt;

use super::field_type::paid_leaf;
use super::{FieldType, Kind, Node, Trail};
use crate::error::{Result, mismatch};
use crate::read::{Place, Session};
use crate::schema::{Class, Form, ScalarForm, Schema};
use crate::settings::Settings;
use crate::write::{Ref, ScalarRef, Writes};

/// `read` and `write` get exactly `SIZE` bytes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be part of a layout",
    note = "add `#[derive(IbmiLayout)]` to it, or implement `CustomField` for it"
)]
pub trait Scalar: Sized + 'static {
    const NAME: &'static str;
    const SIZE: usize;
    const CLASS: Class;

    fn read(bytes: &[u8], settings: Settings) -> Result<Self>;
    fn write(&self, room: &mut [u8], settings: Settings) -> Result<()>;
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    /// Writes what a null column holds, if that is not the zeros which `room` has.
    fn write_default(_room: &mut [u8], _settings: Settings) -> Result<()> {
        Ok(())
    }

    /// The value as a count, a length or a code.
    #[inline]
    fn integer(&self) -> Option<i128> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<T: Scalar> FieldType for T {
    type View<'a> = T;
    type Kind = ScalarKind;
}

impl<T: Scalar> ScalarRef for T {
    #[inline]
    fn integer(&self) -> Option<i128> {
        Scalar::integer(self)
    }

    fn put(&self, room: &mut [u8], settings: Settings) -> Result<()> {
        ScalarKind::put(self, room, settings)
    }

    #[cfg(feature = "arbitrary")]
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Scalar::show(self, f)
    }
}

#[derive(Debug)]
pub struct ScalarKind;

#[cfg_attr(not(debug_assertions), inline(always))]
fn from_bytes<T: Scalar>(bytes: &[u8], settings: Settings) -> Result<T> {
    if bytes.len() == T::SIZE { T::read(bytes, settings) } else { Err(mismatch()) }
}

fn show<T: Scalar>(bytes: &[u8], settings: Settings) -> Result<String> {
    let value = from_bytes::<T>(bytes, settings)?;
    Ok(fmt::from_fn(|f| Scalar::show(&value, f)).to_string())
}

impl<T: Scalar> Writes<T> for ScalarKind {
    const SCHEMA: &'static Schema = &Schema::leaf(
        T::NAME,
        T::SIZE,
        Form::Scalar(ScalarForm {
            class: T::CLASS,
            show: show::<T>,
            put_default: T::write_default,
        }),
    );

    #[inline]
    fn reflect(value: &T) -> Ref<'_> {
        Ref::Scalar(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(value: &T, room: &mut [u8], settings: Settings) -> Result<()> {
        if room.len() == T::SIZE { value.write(room, settings) } else { Err(mismatch()) }
    }
}

impl<T: Scalar> Kind<T> for ScalarKind {
    type View<'a> = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(place: &Place<'_>, session: &mut Session) -> Result<T> {
        from_bytes(paid_leaf(place, <Self as Writes<T>>::SCHEMA, session)?, place.scope.settings)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn view<'a>(place: &Place<'a>, _: Trail) -> Result<Self::View<'a>> {
        from_bytes(place.leaf(<Self as Writes<T>>::SCHEMA)?, place.scope.settings)
    }

    fn own(view: Self::View<'_>, _: &mut Session) -> Result<T> {
        Ok(view)
    }

    fn build(node: &Node) -> Result<T> {
        match node {
            Node::Scalar(bytes, settings) => from_bytes(bytes, *settings),
            _ => Err(mismatch()),
        }
    }
}
