//! The two sources from which a struct's fields are decoded.

use super::Locator;
use crate::Codec;
use crate::error::{Error, Result, mismatch};
use crate::field_type::{FieldType, Kind};
use crate::member::Source;
use crate::schema::{Field, Value};

/// The fast path, for a struct whose fields are all plain.
///
/// `bytes` covers the required fields and those optional ones that are present. Every `field`
/// is a constant, so once this is inlined only the loads and the conversions remain.
pub(crate) struct PlainReader<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) codec: &'a Codec,
}

impl<'a> PlainReader<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bytes_of(&self, field: &Field, needed: usize) -> Option<&'a [u8]> {
        if needed >= field.size {
            return self.bytes.get(field.at..field.end()).filter(|bytes| bytes.len() >= needed);
        }
        let rest = self.bytes.get(field.at..).filter(|rest| rest.len() >= needed)?;
        Some(rest.get(..field.size).unwrap_or(rest))
    }
}

/// The codec of a plain field, whose CCSID is constant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn codec_of(field: &Field, codec: &Codec) -> Result<Codec> {
    match field.attributes.ccsid {
        Some(Value::Constant(ccsid)) => codec.tagged(ccsid.into()),
        _ => Ok(*codec),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_plain<T: FieldType>(bytes: &[u8], field: &Field, codec: &Codec) -> Result<T> {
    let read = match field.attributes.bits {
        _ if field.simple => T::Kind::read_plain(bytes, codec),
        Some(bits) => T::Kind::read_plain(bits.extract(bytes, field.schema.size), codec),
        None => codec_of(field, codec).and_then(|codec| T::Kind::read_plain(bytes, &codec)),
    };
    match read {
        Ok(value) => Ok(value),
        Err(error) => Err(in_plain_field(error, field)),
    }
}

#[cold]
fn in_plain_field(error: Error, field: &Field) -> Error {
    error.shifted(field.at).in_field(field.name)
}

impl Source for PlainReader<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn required<T: FieldType>(&mut self, field: &'static Field) -> Result<T> {
        match self.bytes_of(field, field.required) {
            Some(bytes) => read_plain(bytes, field, self.codec),
            None => Err(mismatch()),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn optional<T: FieldType>(&mut self, field: &'static Field) -> Result<Option<T>> {
        let Some(bytes) = self.bytes_of(field, field.required.max(1)) else {
            return Ok(None);
        };
        if field.attributes.blank_is_none {
            let codec =
                codec_of(field, self.codec).map_err(|error| in_plain_field(error, field))?;
            if field.schema.is_blank(bytes, &codec) {
                return Ok(None);
            }
        }
        read_plain(bytes, field, self.codec).map(Some)
    }
}

impl Source for Locator<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn required<T: FieldType>(&mut self, field: &'static Field) -> Result<T> {
        if const { T::Kind::SCHEMA.plain }
            && field.simple
            && let Some(bytes) = self.record.fixed.get(field.at..field.end())
        {
            return read_plain(bytes, field, &self.record.scope.codec);
        }
        self.read_located(field)?.ok_or_else(mismatch)
    }

    #[inline]
    fn optional<T: FieldType>(&mut self, field: &'static Field) -> Result<Option<T>> {
        if const { T::Kind::SCHEMA.plain }
            && field.simple
            && let Some(bytes @ [_, ..]) = self.record.fixed.get(field.at..field.end())
        {
            return read_plain(bytes, field, &self.record.scope.codec).map(Some);
        }
        self.read_located(field)
    }
}

impl Locator<'_, '_> {
    #[inline(never)]
    fn read_located<T: FieldType>(&mut self, field: &'static Field) -> Result<Option<T>> {
        let error = match &self.locate(field) {
            Ok(None) => return Ok(None),
            Ok(Some(place)) => match T::Kind::read(place, self.session) {
                Ok(value) => {
                    self.session.note_if_shortened(place, field);
                    return Ok(Some(value));
                }
                Err(error) => error.at(place.scope.start),
            },
            Err(error) => error.clone(),
        };
        let stand_in = T::Kind::when_cut().filter(|_| !field.optional);
        if (field.optional || stand_in.is_some()) && self.session.tolerates(&error) {
            return Ok(stand_in);
        }
        Err(error.in_field(field.name))
    }
}
