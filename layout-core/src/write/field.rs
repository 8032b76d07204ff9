//! Writing a field's data at a known position, and the descriptors of its size.

use super::{Fit, Frame, Gather, Ref, Site, Writer, Writes, Written};
use crate::error::{Error, Result, error};
use crate::schema::{Bits, Field, Key, Length, Value};
use crate::settings::Settings;

impl<'v> Writer<'_, 'v> {
    /// Writes a field, or for `None` the blanks that stand for it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn write_field<T, K: Writes<T>>(
        &mut self,
        frame: &Frame<'v>,
        field: &'static Field,
        value: Option<&'v T>,
        start: usize,
    ) -> Result<Written> {
        let (attributes, reflected) = (field.attributes, value.map_or(Ref::Absent, K::reflect));
        let mut site = frame.site_of(field, start, self.settings_of(frame, field, reflected)?);
        let written = match (value, attributes.bits) {
            (None, _) => self.write_blanks(field, &site)?,
            (Some(_), Some(bits)) => {
                self.write_bits(bits, reflected.key(field.schema)?.integer()?, start)?
            }
            (Some(value), None) => {
                (site.fit, site.gather) = fit_of(frame, field, reflected, site.settings)?;
                let written = if const { K::SCHEMA.is_large() } {
                    write_apart::<T, K>(value, &{ site }, self)
                } else {
                    K::write(value, &site, self)
                };
                let written = site.fill(written?)?;
                self.doubt_value(frame, field, &site, written)?
            }
        };
        let len = written.end.saturating_sub(start);
        if value.is_some() || field.is_inline() || !self.lacks_slots(frame, field) {
            self.claim_length(frame, field, len)?;
        }
        let Some(capacity) = attributes.capacity_bytes else { return Ok(written) };
        let unused = capacity.checked_sub(len).ok_or_else(|| over_capacity(len, capacity))?;
        if field.schema.is_text() && site.fit != Fit::UpTo(capacity) {
            site.settings.charset.fill_with_blanks(self.room(written.end, unused)?)?;
        }
        Ok(Written::to(start.saturating_add(capacity)))
    }

    /// Pads a struct to its sibling's length, and notes what may not read back.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn doubt_value(
        &mut self,
        frame: &Frame<'v>,
        field: &Field,
        site: &Site<'_, 'v>,
        mut written: Written,
    ) -> Result<Written> {
        let (attributes, len) = (field.attributes, written.end.saturating_sub(site.start));
        if let (Some((_, Value::Sibling(index), unit)), true) =
            (attributes.length(), written.takes_padding)
        {
            let stated = frame.sibling_size(index, unit, len)?;
            if stated > len {
                // Its struct may be taken to have a constant size.
                self.doubts_all |= field.sized;
                written = Written::to(site.start.saturating_add(stated));
            }
        }
        let is_blank = attributes.blank_is_none
            && field.schema.is_blank(self.room(site.start, len)?, site.settings.charset);
        self.doubtful |= is_blank
            || matches!(attributes.len, Some(Length::Rest))
            || (field.optional && !field.is_located() && len == 0);
        Ok(written)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn settings_of(
        &mut self,
        frame: &Frame<'v>,
        field: &Field,
        value: Ref<'v>,
    ) -> Result<Settings> {
        let ccsid = match field.attributes.ccsid {
            Some(Value::Constant(ccsid)) => ccsid.into(),
            Some(Value::Sibling(index)) if let Some(ccsid) = frame.sibling(index)? => {
                ccsid.integer()?
            }
            _ => return Ok(field.settings(frame.settings)),
        };
        match frame.settings.tagged(ccsid) {
            Ok(settings) => Ok(field.settings(settings)),
            Err(error) => self.excuse_ccsid(error, value).map(|()| frame.settings),
        }
    }

    /// Decoding does not look at the CCSID of no data, which may then be anything.
    #[cold]
    #[inline(never)]
    fn excuse_ccsid(&mut self, error: Error, mut value: Ref<'_>) -> Result<()> {
        self.doubtful = true;
        while let Ref::Enum(union) = value
            && !union.choice().payload.is_absent()
        {
            value = union.choice().payload;
        }
        if value.is_empty() { Ok(()) } else { Err(error) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_blanks(&mut self, field: &Field, site: &Site<'_, 'v>) -> Result<Written> {
        let len = if field.sized && field.attributes.capacity.is_none() { field.size } else { 0 };
        self.doubtful |= !field.sized || field.size == 0 || field.attributes.select.is_some();
        field.schema.put_blanks(self.room(site.start, len)?, site.settings.charset)?;
        Ok(Written::to(site.start.saturating_add(len)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_bits(&mut self, bits: Bits, number: i128, start: usize) -> Result<Written> {
        bits.insert(number, self.room(start, 1)?)?;
        Ok(Written::to(start.saturating_add(1)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn claim_length(
        &mut self,
        frame: &Frame<'v>,
        field: &Field,
        len: usize,
    ) -> Result<()> {
        match field.attributes.length() {
            Some((_, Value::Constant(_), _)) | None => Ok(()),
            Some((role, value, unit)) => match (len.checked_div(unit), len.checked_rem(unit)) {
                (Some(units), Some(0)) => self.claim(frame, role, value, Key::size(units)),
                _ => Err(half_a_character(len)),
            },
        }
    }
}

#[inline(never)]
fn write_apart<'v, T, K: Writes<T>>(
    value: &'v T,
    site: &Site<'_, 'v>,
    writer: &mut Writer<'_, 'v>,
) -> Result<Written> {
    K::write(value, site, writer)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn fit_of(
    frame: &Frame<'_>,
    field: &Field,
    value: Ref<'_>,
    settings: Settings,
) -> Result<(Fit, Gather)> {
    let attributes = field.attributes;
    Ok(match (attributes.constant_len(), attributes.length(), value) {
        (Some(len), ..) => (Fit::Exactly(len), Gather::Displaced),
        (_, Some((_, Value::Sibling(index), unit)), Ref::Text(text)) if attributes.trim => (
            Fit::Exactly(frame.sibling_size(index, unit, settings.charset.encoded_len(text)?)?),
            Gather::Nothing,
        ),
        (.., Ref::Text(_)) if let Some(capacity) = attributes.capacity_bytes => {
            (Fit::UpTo(capacity), Gather::Nothing)
        }
        _ if attributes.len.is_some() => (Fit::Natural, Gather::All),
        _ => (Fit::Natural, Gather::Nothing),
    })
}

#[cold]
#[inline(never)]
pub(super) fn over_capacity(len: usize, capacity: usize) -> Error {
    error!(DoesNotFit, "the value takes {len} bytes, but the capacity is {capacity}")
}

#[cold]
#[inline(never)]
fn half_a_character(len: usize) -> Error {
    error!(Inconsistent, "{len} bytes are not a whole number of two-byte characters")
}
