//! Text whose length an attribute gives.

use alloc::string::String;

use super::field_type::paid_leaf;
use super::{Element, FieldType, Kind, Node, Trail};
use crate::error::Result;
use crate::read::{Place, Session};
use crate::schema::{Form, Schema};
use crate::text::Text;
use crate::write::{Fit, Ref, Site, Writer, Writes, Written};

#[derive(Debug)]
pub struct StringKind;

impl FieldType for String {
    type View<'a> = Text<'a>;
    type Kind = StringKind;
}

impl Element for String {}

impl Writes<String> for StringKind {
    const SCHEMA: &'static Schema = &Schema::variable("CHAR", Form::VariableText);

    #[inline]
    fn reflect(value: &String) -> Ref<'_> {
        Ref::Text(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<'v>(
        text: &'v String,
        site: &Site<'_, 'v>,
        writer: &mut Writer<'_, 'v>,
    ) -> Result<Written> {
        let (charset, is_trimmed) =
            (site.settings.charset, site.holder.is_some_and(|(_, field)| field.attributes.trims()));
        // Most text is ASCII, which need not be measured first.
        if site.fit == Fit::Natural && charset.try_ascii(text, writer.room(site.start, text.len())?)
        {
            return Ok(Written::to(site.start.saturating_add(text.len())));
        }
        let room = match site.fit {
            Fit::UpTo(capacity) => capacity,
            Fit::Exactly(len) | Fit::Within(len) if is_trimmed => len,
            _ => site.exactly(charset.encoded_len(text)?)?,
        };
        let len = match (charset.encode_padded(text, writer.room(site.start, room)?), site.fit) {
            (Ok(used), Fit::UpTo(_)) => used,
            // The field knows better words for that.
            (Err(error), Fit::UpTo(capacity)) => {
                charset.encoded_len(text).ok().filter(|&len| len > capacity).ok_or(error)?
            }
            (written, _) => written.map(|_| room)?,
        };
        Ok(Written::to(site.start.saturating_add(len)))
    }
}

impl Kind<String> for StringKind {
    type View<'a> = Text<'a>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(place: &Place<'_>, session: &mut Session) -> Result<String> {
        let (bytes, charset) =
            (paid_leaf(place, Self::SCHEMA, session)?, place.scope.settings.charset);
        if place.trims(Self::SCHEMA) {
            charset.decode_trimmed(bytes)
        } else {
            charset.decode(bytes)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn view<'a>(place: &Place<'a>, _: Trail) -> Result<Self::View<'a>> {
        place.text(Self::SCHEMA)
    }

    fn own(view: Self::View<'_>, session: &mut Session) -> Result<String> {
        session.charge(view.as_bytes().len())?;
        Ok(view.into())
    }

    fn build(node: &Node) -> Result<String> {
        Ok(node.as_text()?.into())
    }
}
