//! Derived enums whose variants carry data.

use super::coded::{Enumeration, Repr, form_of};
use super::{FieldType, Kind, Node, Trail};
use crate::error::{Result, error, mismatch};
use crate::read::{Place, Session};
use crate::schema::{Key, Schema};
use crate::write::{Ref, Site, Writer, Writes, Written, differs};

/// What the derive adds for a union.
#[doc(hidden)]
pub trait Union: Enumeration {
    const PARENT_END: usize;

    fn assemble(index: usize, source: &mut impl PayloadSource) -> Result<Self>;
    fn view<'a>(index: usize, source: &PayloadView<'a, '_>) -> Result<Self::View<'a>>;
    fn own(view: Self::View<'_>, session: &mut Session) -> Result<Self>;
    fn visit<'v, V: PayloadVisitor<'v>>(&'v self, visitor: V) -> V::Output;
}

/// Something to do with the payload that a union holds.
#[doc(hidden)]
pub trait PayloadVisitor<'v> {
    type Output;

    fn visit<T: FieldType>(self, payload: &'v T) -> Self::Output;
}

impl<'v> PayloadVisitor<'v> for (&Site<'_, 'v>, &mut Writer<'_, 'v>) {
    type Output = Result<Written>;

    #[inline]
    fn visit<T: FieldType>(self, payload: &'v T) -> Result<Written> {
        let (site, writer) = self;
        // Without a length, such a payload reads back as all that is left.
        writer.doubtful |= T::Kind::SCHEMA.is_variable()
            && site.holder.is_none_or(|(_, field)| {
                field.attributes.length().is_none() || field.attributes.count.is_some()
            });
        T::Kind::write(payload, site, writer)
    }
}

impl<'v> PayloadVisitor<'v> for (&Place<'_>, &mut Session) {
    type Output = Result<()>;

    fn visit<T: FieldType>(self, payload: &'v T) -> Result<()> {
        T::Kind::confirm(payload, self.0, self.1)
    }
}

/// Where a variant's contents come from: bytes, or a generated tree.
#[doc(hidden)]
pub trait PayloadSource {
    fn code<R: Repr>(&mut self) -> Result<R>;
    fn payload<T: FieldType>(&mut self) -> Result<T>;
}

impl<'a> PayloadSource for (&Place<'a>, Key<'a>, &mut Session) {
    fn code<R: Repr>(&mut self) -> Result<R> {
        R::of_key(self.1)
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

impl<T: Union> Writes<T> for UnionKind {
    const SCHEMA: &'static Schema = &Schema::union(T::NAME, form_of::<T>());

    #[inline]
    fn reflect(value: &T) -> Ref<'_> {
        Ref::Enum(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<'v>(
        value: &'v T,
        site: &Site<'_, 'v>,
        writer: &mut Writer<'_, 'v>,
    ) -> Result<Written> {
        let holder = site.holder.and_then(|(frame, field)| Some((frame, field.attributes.select?)));
        let (frame, select) =
            holder.ok_or_else(|| error!(Inconsistent, "a union needs a field with `select`"))?;
        writer.claim_variant(frame, select, const { &form_of::<T>() }, value.choice())?;
        value.visit((&{ *site }, writer))
    }

    fn confirm(value: &T, place: &Place<'_>, session: &mut Session) -> Result<()> {
        let form = const { &form_of::<T>() };
        if value.choice().has_code(form, place.choose(form)?.0)? {
            value.visit((place, session))
        } else {
            Err(differs())
        }
    }
}

impl<T: Union> Kind<T> for UnionKind {
    type View<'a> = T::View<'a>;
    const PARENT_END: usize = T::PARENT_END;

    #[inline]
    fn read(place: &Place<'_>, session: &mut Session) -> Result<T> {
        let (key, index) = place.choose(const { &form_of::<T>() })?;
        T::assemble(index, &mut (place, key, session))
    }

    fn view<'a>(place: &Place<'a>, trail: Trail) -> Result<T::View<'a>> {
        let (key, index) = place.choose(const { &form_of::<T>() })?;
        T::view(index, &PayloadView { place, key, trail: trail.step(index) })
    }

    fn own(view: T::View<'_>, session: &mut Session) -> Result<T> {
        T::own(view, session)
    }

    fn build(node: &Node) -> Result<T> {
        match node {
            Node::Variant { index, raw, payload } => T::assemble(*index, &mut (&**raw, &**payload)),
            _ => Err(mismatch()),
        }
    }
}
