//! Derived enums whose variants carry data.

use super::coded::{Enumeration, Repr, form_of};
use crate::Result;
use crate::build::Node;
use crate::decode::{Place, Session};
use crate::error::mismatch;
use crate::field_type::{FieldType, Kind};
use crate::key::Key;
use crate::reflect::Ref;
use crate::schema::Schema;
use crate::view::Trail;

/// What the derive adds for a union.
#[doc(hidden)]
pub trait Union: Enumeration {
    const PARENT_END: usize;

    fn assemble(index: usize, source: &mut impl PayloadSource) -> Result<Self>;
    fn view<'a>(index: usize, source: &PayloadView<'a, '_>) -> Result<Self::View<'a>>;
    fn own(view: Self::View<'_>, session: &mut Session) -> Result<Self>;
}

/// Where a variant's contents come from: bytes, or a generated tree.
#[doc(hidden)]
pub trait PayloadSource {
    fn code<R: Repr>(&mut self) -> Result<R>;
    fn payload<T: FieldType>(&mut self) -> Result<T>;
}

impl<'a> PayloadSource for (&Place<'a>, Key<'a>, &mut Session) {
    fn code<R: Repr>(&mut self) -> Result<R> {
        R::Kind::own(R::view_of(self.1)?, self.2)
    }

    fn payload<T: FieldType>(&mut self) -> Result<T> {
        T::Kind::read(self.0, self.2)
    }
}

impl PayloadSource for (&Node, &Node) {
    fn code<R: Repr>(&mut self) -> Result<R> {
        R::Kind::build(self.0)
    }

    fn payload<T: FieldType>(&mut self) -> Result<T> {
        T::Kind::build(self.1)
    }
}

/// Gives views of a variant's contents.
#[derive(Debug)]
#[doc(hidden)]
pub struct PayloadView<'a, 'p> {
    place: &'p Place<'a>,
    key: Key<'a>,
    trail: Trail,
}

#[doc(hidden)]
impl<'a> PayloadView<'a, '_> {
    pub fn code<R: Repr>(&self) -> Result<R::View<'a>> {
        R::view_of(self.key)
    }

    pub fn payload<T: FieldType>(&self) -> Result<T::View<'a>> {
        T::Kind::view(self.place, self.trail)
    }
}

#[derive(Debug)]
#[doc(hidden)]
pub struct UnionKind;

impl<T: Union> Kind<T> for UnionKind {
    const SCHEMA: &'static Schema = &Schema::union(T::NAME, form_of::<T>());
    const PARENT_END: usize = T::PARENT_END;

    fn read(place: &Place<'_>, session: &mut Session) -> Result<T> {
        let (key, index) = place.choose(&const { form_of::<T>() })?;
        T::assemble(index, &mut (place, key, session))
    }

    fn view<'a>(place: &Place<'a>, trail: Trail) -> Result<T::View<'a>> {
        let (key, index) = place.choose(&const { form_of::<T>() })?;
        T::view(index, &PayloadView { place, key, trail: trail.step(index) })
    }

    fn own(view: T::View<'_>, session: &mut Session) -> Result<T> {
        T::own(view, session)
    }

    fn reflect(value: &T) -> Ref<'_> {
        Ref::Enum(value)
    }

    fn build(node: &Node) -> Result<T> {
        match node {
            Node::Variant { index, raw, payload } => T::assemble(*index, &mut (&**raw, &**payload)),
            _ => Err(mismatch()),
        }
    }
}
