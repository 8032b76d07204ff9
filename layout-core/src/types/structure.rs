//! Derived structs.

use crate::build::Node;
use crate::decode::reader::{PlainReader, Reader};
use crate::decode::{Locator, Place, Record, Scope, Session};
use crate::error::mismatch;
use crate::field_type::{FieldType, Kind};
use crate::member::Source;
use crate::reflect::{Ref, StructRef};
use crate::schema::{Field, Framing, Schema};
use crate::view::{Trail, ViewRecord};
use crate::{Codec, Result};

/// What the derive emits for a struct: its fields, listed once for each way of going through them.
#[doc(hidden)]
pub trait Structure: FieldType {
    const NAME: &'static str;
    const FIELDS: &'static [Field];
    const FRAMING: Framing = Framing::NONE;
    const PARENT_END: usize = 0;
    /// The assertions of a generic struct, which cannot stand on their own. Each way into the
    /// struct evaluates them; the schema cannot, because they may need that of the struct itself.
    const CHECKS: () = ();

    fn assemble(source: &mut impl Source) -> Result<Self>;
    fn field(&self, index: usize) -> Ref<'_>;
    fn wrap(record: ViewRecord<'_>) -> Self::View<'_>;
    fn unwrap(view: Self::View<'_>) -> ViewRecord<'_>;

    /// The derive leaves this out if it sees that the struct is not plain.
    fn write_fields(&self, _room: &mut [u8], _codec: &Codec) -> Result<()> {
        Err(mismatch())
    }
}

impl<T: Structure> StructRef for T {
    fn field(&self, index: usize) -> Ref<'_> {
        Structure::field(self, index)
    }
}

#[derive(Debug)]
#[doc(hidden)]
pub struct StructKind;

impl<T: Structure> Kind<T> for StructKind {
    const SCHEMA: &'static Schema = &Schema::structure(T::NAME, T::FIELDS, &T::FRAMING);
    const PARENT_END: usize = T::PARENT_END;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_plain(bytes: &[u8], codec: &Codec) -> Result<T> {
        let () = T::CHECKS;
        // The one bounds check: those of the required fields follow from it.
        if const { T::Kind::SCHEMA.can_be_plain() } && bytes.len() >= T::Kind::SCHEMA.required {
            T::assemble(&mut PlainReader { bytes, codec })
        } else {
            Err(mismatch())
        }
    }

    fn read(place: &Place<'_>, session: &mut Session) -> Result<T> {
        let () = T::CHECKS;
        if const { T::Kind::SCHEMA.plain } {
            let bytes = plain_bytes(place, T::Kind::SCHEMA, session)?;
            Self::read_plain(bytes, &place.scope.codec)
        } else {
            let record = Record::open(place, T::Kind::SCHEMA)?;
            session.charge(record.fixed.len())?;
            let (codec, locator) = (record.scope.codec, &mut Locator::new(&record, session));
            codec.charset.with_kernel_inlined(
                #[inline(always)]
                |charset| {
                    let plain =
                        PlainReader { bytes: record.fixed, codec: &codec.with_charset(charset) };
                    T::assemble(&mut Reader { plain, locator })
                },
            )
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn view_plain<'a>(bytes: &'a [u8], scope: &Scope<'a>, trail: Trail) -> Result<T::View<'a>> {
        let end = scope.start.wrapping_add(bytes.len());
        let scope = Scope { bound: end, limit: end, ..*scope };
        let record = Record { scope, schema: T::Kind::SCHEMA, fixed: bytes };
        Ok(T::wrap(ViewRecord { record, trail }))
    }

    #[inline]
    fn view<'a>(place: &Place<'a>, trail: Trail) -> Result<T::View<'a>> {
        let () = T::CHECKS;
        let record = Record::open(place, T::Kind::SCHEMA)?;
        Ok(T::wrap(ViewRecord { record, trail }))
    }

    fn own(view: T::View<'_>, session: &mut Session) -> Result<T> {
        let view = T::unwrap(view);
        let charged = session.charge_in(&view.record.scope, view.record.fixed.len());
        charged.map_err(|error| { view.trail }.complete(error))?;
        T::assemble(&mut (view, session))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_plain(value: &T, room: &mut [u8], codec: &Codec) -> Result<()> {
        if const { T::Kind::SCHEMA.plain } && room.len() >= T::Kind::SCHEMA.required {
            value.write_fields(room, codec)
        } else {
            Err(mismatch())
        }
    }

    #[inline]
    fn reflect(value: &T) -> Ref<'_> {
        let () = T::CHECKS;
        Ref::Struct(value)
    }

    fn build(node: &Node) -> Result<T> {
        T::assemble(&mut node.as_parts()?)
    }
}

/// The bytes of a plain struct's fields that are present, or the error for the first that is cut.
fn plain_bytes<'a>(
    place: &Place<'a>,
    schema: &'static Schema,
    session: &mut Session,
) -> Result<&'a [u8]> {
    let record = Record::open(place, schema)?;
    session.charge(record.fixed.len())?;
    let whole = record.whole_fixed_fields(session)?;
    Ok(record.fixed.get(..whole).unwrap_or_default())
}
