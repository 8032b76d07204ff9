//! Text whose length an attribute gives.

use alloc::string::String;

use crate::build::Node;
use crate::decode::{Place, Scope, Session, Usual};
use crate::field_type::{Element, FieldType, Kind};
use crate::reflect::Ref;
use crate::schema::{Form, Schema};
use crate::text::Text;
use crate::view::Trail;
use crate::{Codec, Result};

#[derive(Debug)]
pub struct StringKind;

impl FieldType for String {
    type View<'a> = Text<'a>;
    type Kind = StringKind;
}

impl Element for String {}

fn trimmed<'a>(place: &Place<'a>, bytes: &'a [u8]) -> &'a [u8] {
    if place.trim { place.scope.codec.charset.trim(bytes) } else { bytes }
}

/// The plain functions are for a constant length, so they trim and pad.
impl Kind<String> for StringKind {
    const SCHEMA: &'static Schema = &Schema::variable("CHAR", Form::VariableText);

    #[inline]
    fn read_plain(bytes: &[u8], codec: &Codec) -> Result<String> {
        codec.charset.decode(codec.charset.trim(bytes))
    }

    fn read(place: &Place<'_>, session: &mut Session) -> Result<String> {
        let bytes = place.leaf(Self::SCHEMA)?;
        session.charge(bytes.len())?;
        place.scope.codec.charset.decode(trimmed(place, bytes))
    }

    #[inline]
    fn usual_unit() -> Option<usize> {
        Some(1)
    }

    fn read_usual(data: &Usual<'_>, codec: &Codec) -> Option<String> {
        codec
            .charset
            .decode(if data.trim { codec.charset.trim(data.bytes) } else { data.bytes })
            .ok()
    }

    fn view_plain<'a>(bytes: &'a [u8], scope: &Scope<'a>, _: Trail) -> Result<Text<'a>> {
        Text::new(scope.codec.charset.trim(bytes), scope.codec.charset)
    }

    fn view<'a>(place: &Place<'a>, _: Trail) -> Result<Text<'a>> {
        Text::new(trimmed(place, place.leaf(Self::SCHEMA)?), place.scope.codec.charset)
    }

    fn own(view: Text<'_>, session: &mut Session) -> Result<String> {
        session.charge(view.as_bytes().len())?;
        Ok(view.into())
    }

    #[inline]
    fn write_plain(value: &String, room: &mut [u8], codec: &Codec) -> Result<()> {
        codec.charset.encode_padded(value, room)
    }

    #[inline]
    fn reflect(value: &String) -> Ref<'_> {
        Ref::Text(value)
    }

    fn build(node: &Node) -> Result<String> {
        Ok(node.as_text()?.into())
    }
}
