//! Opaque bytes.

use alloc::vec::Vec;

use crate::build::Node;
use crate::decode::{Scope, Session};
use crate::error::mismatch;
use crate::field_type::{Element, FieldType, Kind};
use crate::reflect::Ref;
use crate::schema::{Form, Schema};
use crate::view::Trail;
use crate::{Codec, Result};

#[derive(Debug)]
pub struct BytesKind;

fn copy(bytes: &[u8], room: &mut [u8]) -> Result<()> {
    if bytes.len() != room.len() {
        return Err(mismatch());
    }
    room.copy_from_slice(bytes);
    Ok(())
}

macro_rules! bytes {
    ([$($generics:tt)*] $owned:ty, $borrowed:ty, $schema:expr) => {
        impl<$($generics)*> FieldType for $owned {
            type View<'a> = &'a $borrowed;
            type Kind = BytesKind;
        }

        impl<$($generics)*> Element for $owned {}

        impl<$($generics)*> Kind<$owned> for BytesKind {
            const SCHEMA: &'static Schema = &$schema;

            #[inline]
            fn read_plain(bytes: &[u8], _: &Codec) -> Result<$owned> {
                TryFrom::try_from(bytes).map_err(|_| mismatch())
            }

            #[inline]
            fn view_plain<'a>(bytes: &'a [u8], _: &Scope<'a>, _: Trail) -> Result<&'a $borrowed> {
                TryFrom::try_from(bytes).map_err(|_| mismatch())
            }

            fn own(view: &$borrowed, session: &mut Session) -> Result<$owned> {
                session.charge(view.len())?;
                Self::read_plain(view, &Codec::default())
            }

            #[inline]
            fn write_plain(value: &$owned, room: &mut [u8], _: &Codec) -> Result<()> {
                copy(value, room)
            }

            #[inline]
            fn reflect(value: &$owned) -> Ref<'_> {
                Ref::Bytes(value)
            }

            fn build(node: &Node) -> Result<$owned> {
                Self::read_plain(node.as_bytes()?, &Codec::default())
            }
        }
    };
}

bytes!([const N: usize] [u8; N], [u8; N], Schema::leaf("BYTES", N, Form::Bytes));
bytes!([] Vec<u8>, [u8], Schema::variable("BYTES", Form::VariableBytes));
