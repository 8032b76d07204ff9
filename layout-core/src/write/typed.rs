//! What writing needs from a field type.

use core::marker::PhantomData;

use super::{Ref, Site, Writer, Written, read_back};
use crate::error::{Result, mismatch};
use crate::read::{Place, Session};
use crate::schema::{Field, Known, Schema};
use crate::settings::Settings;

/// How values of `T` are written. The defaults are for a leaf: constant in size, and without parts.
#[doc(hidden)]
pub trait Writes<T> {
    const SCHEMA: &'static Schema;

    /// The schema's `is_certain`. A list knows better than its schema does.
    const IS_CERTAIN: bool = Self::SCHEMA.is_certain;

    fn reflect(value: &T) -> Ref<'_>;

    /// Writes a leaf into just as many zeros as it takes.
    fn put(_value: &T, _room: &mut [u8], _settings: Settings) -> Result<()> {
        Err(mismatch())
    }

    /// Writes the value's inline data and queues the rest, but for what the site gathers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<'v>(
        value: &'v T,
        site: &Site<'_, 'v>,
        writer: &mut Writer<'_, 'v>,
    ) -> Result<Written> {
        Self::put(value, writer.room(site.start, Self::SCHEMA.size)?, site.settings)?;
        Ok(Written::to(site.start.saturating_add(Self::SCHEMA.size)))
    }

    /// Which fields are `None`, if the schema [may only lack](Schema::may_only_lack) some.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lacking(_value: &T) -> u64 {
        0
    }

    /// Fails unless the value is what would be read at `place`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn confirm(value: &T, place: &Place<'_>, _session: &mut Session) -> Result<()> {
        read_back::confirm_leaf(Self::reflect(value), Self::SCHEMA, &{ *place })
    }
}

/// The schema of a type of a kind.
pub(crate) struct Of<T, K>(PhantomData<(T, K)>);

impl<T, K: Writes<T>> Known for Of<T, K> {
    const SCHEMA: &'static Schema = K::SCHEMA;
}

/// Something to do with each field of a value.
#[doc(hidden)]
pub trait Visitor<'v> {
    /// `None` says that the field is an empty `Option`.
    fn visit<T: 'v, K: Writes<T>, const USES: u16>(
        &mut self,
        value: Option<&'v T>,
        field: &'static Field,
    ) -> Result<()>;
}
