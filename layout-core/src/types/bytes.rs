//! Opaque bytes.

use alloc::vec::Vec;

use super::field_type::paid_leaf;
use super::{Element, FieldType, Kind, Node, Trail, schema_of};
use crate::error::{Result, mismatch};
use crate::read::{Place, Session};
use crate::schema::{Form, Schema};
use crate::settings::Settings;
use crate::write::{Ref, Site, Writer, Writes, Written};

#[derive(Debug)]
pub struct BytesKind;

impl<const N: usize> Writes<[u8; N]> for BytesKind {
    const SCHEMA: &'static Schema = &Schema::leaf("BYTES", N, Form::Bytes);

    #[inline]
    fn reflect(value: &[u8; N]) -> Ref<'_> {
        Ref::Bytes(value)
    }

    #[inline]
    fn put(value: &[u8; N], room: &mut [u8], _: Settings) -> Result<()> {
        room.first_chunk_mut().map(|room| *room = *value).ok_or_else(mismatch)
    }
}

impl Writes<Vec<u8>> for BytesKind {
    const SCHEMA: &'static Schema = &Schema::variable("BYTES", Form::VariableBytes);

    #[inline]
    fn reflect(value: &Vec<u8>) -> Ref<'_> {
        Ref::Bytes(value)
    }

    #[inline]
    fn write<'v>(
        bytes: &'v Vec<u8>,
        site: &Site<'_, 'v>,
        writer: &mut Writer<'_, 'v>,
    ) -> Result<Written> {
        writer.room(site.start, site.exactly(bytes.len())?)?.copy_from_slice(bytes);
        Ok(Written::to(site.start.saturating_add(bytes.len())))
    }
}

#[inline]
fn convert<'a, T: TryFrom<&'a [u8]>>(bytes: &'a [u8]) -> Result<T> {
    T::try_from(bytes).map_err(|_| mismatch())
}

macro_rules! bytes {
    ([$($generics:tt)*] $owned:ty, $borrowed:ty) => {
        impl<$($generics)*> FieldType for $owned {
            type View<'a> = &'a $borrowed;
            type Kind = BytesKind;
        }

        impl<$($generics)*> Element for $owned {}

        impl<$($generics)*> Kind<$owned> for BytesKind {
            type View<'a> = &'a $borrowed;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read(place: &Place<'_>, session: &mut Session) -> Result<$owned> {
                convert(paid_leaf(place, schema_of::<$owned>(), session)?)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn view<'a>(place: &Place<'a>, _: Trail) -> Result<Self::View<'a>> {
                convert(place.leaf(schema_of::<$owned>())?)
            }

            fn own(view: Self::View<'_>, session: &mut Session) -> Result<$owned> {
                session.charge(view.len())?;
                convert(view)
            }

            fn build(node: &Node) -> Result<$owned> {
                convert(node.as_bytes()?)
            }
        }
    };
}

bytes!([const N: usize] [u8; N], [u8; N]);
bytes!([] Vec<u8>, [u8]);
