//! Values of constant size that are their own views: numbers, dates and users' own types.

use alloc::string::{String, ToString};
use core::fmt;

use crate::build::Node;
use crate::decode::{Scope, Session};
use crate::error::mismatch;
use crate::field_type::{FieldType, Kind};
use crate::reflect::{Ref, ScalarRef};
use crate::schema::{Class, Form, ScalarForm, Schema};
use crate::view::Trail;
use crate::{Codec, Result};

/// `read` and `write` get exactly `SIZE` bytes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be part of a layout",
    note = "add `#[derive(IbmiLayout)]` to it, or implement `CustomField` for it"
)]
pub trait Scalar: Sized + 'static {
    const NAME: &'static str;
    const SIZE: usize;
    const CLASS: Class;

    fn read(bytes: &[u8], codec: &Codec) -> Result<Self>;
    fn write(&self, room: &mut [u8], codec: &Codec) -> Result<()>;
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

#[diagnostic::do_not_recommend]
impl<T: Scalar> FieldType for T {
    type View<'a> = T;
    type Kind = ScalarKind;
}

impl<T: Scalar> ScalarRef for T {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Scalar::show(self, f)
    }
}

#[derive(Debug)]
pub struct ScalarKind;

fn show<T: Scalar>(bytes: &[u8], codec: &Codec) -> Result<String> {
    let value = T::read(bytes, codec)?;
    Ok(fmt::from_fn(|f| Scalar::show(&value, f)).to_string())
}

impl<T: Scalar> Kind<T> for ScalarKind {
    const SCHEMA: &'static Schema = &Schema::leaf(
        T::NAME,
        T::SIZE,
        Form::Scalar(ScalarForm { class: T::CLASS, show: show::<T> }),
    );

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_plain(bytes: &[u8], codec: &Codec) -> Result<T> {
        if bytes.len() == T::SIZE { T::read(bytes, codec) } else { Err(mismatch()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn view_plain<'a>(bytes: &'a [u8], scope: &Scope<'a>, _: Trail) -> Result<T> {
        let codec = scope.codec;
        Self::read_plain(bytes, &codec)
    }

    fn own(view: T, _: &mut Session) -> Result<T> {
        Ok(view)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_plain(value: &T, room: &mut [u8], codec: &Codec) -> Result<()> {
        if room.len() == T::SIZE { value.write(room, codec) } else { Err(mismatch()) }
    }

    #[inline]
    fn reflect(value: &T) -> Ref<'_> {
        Ref::Scalar(value)
    }

    fn build(node: &Node) -> Result<T> {
        match node {
            Node::Scalar(bytes, codec) => Self::read_plain(bytes, codec),
            _ => Err(mismatch()),
        }
    }
}
