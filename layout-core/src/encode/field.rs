//! Writing a field's data at a known position, and the descriptors of its size.

use super::plain::{write_bits, write_blanks};
use super::value::write_leaf;
use super::{Encoder, Fit, Frame, Gather, Site, Written};
use crate::Codec;
use crate::error::{Result, error};
use crate::reflect::Ref;
use crate::schema::{Field, Length, Value};

/// The most padding that a length or a stride in a sibling field may ask for. Such a value can
/// come from hostile input, and need not have had bytes behind it.
const MOST_PADDING: usize = 65_535;

impl<'v> Encoder<'_, 'v> {
    pub(super) fn write_field(
        &mut self,
        frame: &Frame<'v>,
        field: &'static Field,
        value: Ref<'v>,
        start: usize,
    ) -> Result<Written> {
        let attributes = field.attributes;
        let mut site = Site {
            start,
            codec: frame.codec,
            holder: Some((frame, field)),
            fit: Fit::Natural,
            gather: Gather::Nothing,
            pad_to: 0,
        };
        if attributes.is_anchor {
            self.anchors.insert((frame.start, frame.depth, field.index), start);
        }
        if field.simple && !value.is_absent() {
            return self.write(value, field.schema, &site);
        }
        site.codec = self.codec_of(frame, field, value)?;
        self.doubtful |= field.optional || matches!(attributes.len, Some(Length::Rest));
        let written = match (value, attributes.bits) {
            (Ref::Absent, _) => self.write_none_as_blanks(field, &site)?,
            (_, Some(bits)) => {
                let write = |wide: &mut [u8]| write_leaf(value, field.schema, wide, &site.codec);
                write_bits(bits, field.schema, self.space(start, 1)?, write)?;
                Written::to(start.saturating_add(1))
            }
            (Ref::List(list), _) if attributes.count.is_some() => {
                Written::to(self.write_counted_list(list, &site)?)
            }
            _ => {
                (site.fit, site.gather) = fit_of(frame, field, value, &site.codec)?;
                self.write(value, field.schema, &site)?
            }
        };
        let len = written.end.saturating_sub(start);
        self.claim_length(frame, field, len)?;
        match attributes.capacity_bytes {
            Some(capacity) => self.fill_capacity(field, &site, len, capacity),
            None => Ok(written),
        }
    }

    pub(super) fn codec_of(
        &mut self,
        frame: &Frame<'v>,
        field: &Field,
        value: Ref<'v>,
    ) -> Result<Codec> {
        let ccsid = match field.attributes.ccsid {
            Some(Value::Constant(ccsid)) => ccsid.into(),
            Some(Value::Sibling(index)) if let Some(ccsid) = frame.sibling(index)? => {
                ccsid.integer()?
            }
            _ => return Ok(frame.codec),
        };
        frame.codec.tagged(ccsid).or_else(|error| {
            // Decoding does not look at the CCSID of no data, which may then be anything.
            self.doubtful = true;
            if is_empty(value) { Ok(frame.codec) } else { Err(error) }
        })
    }

    fn write_none_as_blanks(&mut self, field: &Field, site: &Site<'_, 'v>) -> Result<Written> {
        let len = match field.attributes.capacity {
            None if field.sized => field.size,
            _ => 0,
        };
        write_blanks(field.schema, self.space(site.start, len)?, &site.codec)?;
        Ok(Written::to(site.start.saturating_add(len)))
    }

    pub(super) fn claim_length(
        &mut self,
        frame: &Frame<'v>,
        field: &Field,
        len: usize,
    ) -> Result<()> {
        match field.attributes.length() {
            Some((_, Value::Constant(_), _)) | None => Ok(()),
            Some((role, value, unit)) => match (len.checked_div(unit), len.checked_rem(unit)) {
                (Some(units), Some(0)) => self.claim_size(frame, role, value, units),
                _ => Err(error!(
                    Inconsistent,
                    "{len} bytes are not a whole number of two-byte characters"
                )),
            },
        }
    }

    fn fill_capacity(
        &mut self,
        field: &Field,
        site: &Site<'_, 'v>,
        len: usize,
        capacity: usize,
    ) -> Result<Written> {
        let unused = capacity.checked_sub(len).ok_or_else(|| {
            error!(DoesNotFit, "the value takes {len} bytes, but the capacity is {capacity}")
        })?;
        let room = self.space(site.start.saturating_add(len), unused)?;
        if field.schema.is_text() {
            write_blanks(field.schema, room, &site.codec)?;
        }
        Ok(Written::to(site.start.saturating_add(capacity)))
    }
}

fn fit_of(
    frame: &Frame<'_>,
    field: &Field,
    value: Ref<'_>,
    codec: &Codec,
) -> Result<(Fit, Gather)> {
    let attributes = field.attributes;
    Ok(match (attributes.constant_len(), attributes.length(), value) {
        (Some(len), ..) => (Fit::Exactly(len), Gather::Displaced),
        (_, Some((_, Value::Sibling(index), unit)), Ref::Text(text)) if attributes.trim => {
            let len = frame.sibling_size(index)?.saturating_mul(unit);
            check_padding(len, codec.charset.encoded_len(text)?)?;
            (Fit::Exactly(len), Gather::Nothing)
        }
        _ if attributes.len.is_some() => (Fit::Natural, Gather::All),
        _ => (Fit::Natural, Gather::Nothing),
    })
}

pub(super) fn check_padding(stated: usize, needed: usize) -> Result<()> {
    if stated.saturating_sub(needed) > MOST_PADDING {
        return Err(error!(
            Inconsistent,
            "a sibling field states {stated} bytes for data of {needed}"
        ));
    }
    Ok(())
}

pub(super) fn is_empty(value: Ref<'_>) -> bool {
    match value {
        Ref::Absent | Ref::Text("") | Ref::Bytes([]) => true,
        Ref::List(list) => list.count() == 0,
        Ref::Enum(union) => {
            let payload = union.choice().payload;
            !payload.is_absent() && is_empty(payload)
        }
        _ => false,
    }
}
