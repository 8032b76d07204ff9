//! Vectors.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::convert::identity;

use crate::build::Node;
use crate::decode::{self, Place, Session, Usual};
use crate::field_type::{Element, FieldType, Kind, schema_of};
use crate::reflect::Ref;
use crate::schema::{Form, Schema};
use crate::view::{List, Trail};
use crate::{Codec, Result};

/// A vector that is a list whatever its entries are, even `u8`.
pub(crate) struct Entries<T>(Vec<T>);

impl<T> Entries<T> {
    #[inline]
    pub(crate) fn into_vec(self) -> Vec<T> {
        self.0
    }
}

impl<T> Borrow<Vec<T>> for Entries<T> {
    fn borrow(&self) -> &Vec<T> {
        &self.0
    }
}

#[derive(Debug)]
pub struct ListKind;

impl<T: Element> Element for Vec<T> {}

macro_rules! list {
    ($list:ty, $bound:ident, $wrap:path) => {
        #[diagnostic::do_not_recommend]
        impl<T: $bound> FieldType for $list {
            type View<'a> = List<'a, T>;
            type Kind = ListKind;
        }

        impl<T: $bound> Kind<$list> for ListKind {
            const SCHEMA: &'static Schema = &Schema::variable("ARRAY", Form::List(schema_of::<T>));
            const PARENT_END: usize = T::Kind::PARENT_END;

            #[inline]
            fn read(place: &Place<'_>, session: &mut Session) -> Result<$list> {
                decode::list::read(place, session).map($wrap)
            }

            #[inline]
            fn usual_unit() -> Option<usize> {
                Some(T::Kind::SCHEMA.size).filter(|_| const { T::Kind::SCHEMA.plain })
            }

            #[inline]
            fn read_usual(data: &Usual<'_>, codec: &Codec) -> Option<$list> {
                let mut entries = Vec::new();
                decode::list::read_plain(data.bytes, data.stride, codec, &mut entries).ok()?;
                Some($wrap(entries))
            }

            fn when_cut() -> Option<$list> {
                Some($wrap(Vec::new()))
            }

            #[inline]
            fn view<'a>(place: &Place<'a>, trail: Trail) -> Result<List<'a, T>> {
                List::new(place, <Self as Kind<$list>>::SCHEMA, trail)
            }

            fn own(view: List<'_, T>, session: &mut Session) -> Result<$list> {
                view.own(session).map($wrap)
            }

            fn reflect(value: &$list) -> Ref<'_> {
                Ref::List(Borrow::<Vec<T>>::borrow(value))
            }

            fn build(node: &Node) -> Result<$list> {
                node.build_entries().map($wrap)
            }
        }
    };
}

list!(Entries<T>, FieldType, Entries);
list!(Vec<T>, Element, identity);
