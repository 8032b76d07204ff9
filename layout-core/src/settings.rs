//! What a codec is set to.

use crate::error::{Error, Result, error};
use crate::text::Charset;

#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Settings {
    pub(crate) charset: Charset,
    pub(crate) work_limit: u32,
    pub(crate) depth_limit: u32,
}

impl Default for Settings {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn default() -> Self {
        Self { charset: Charset::default(), work_limit: 16, depth_limit: 32 }
    }
}

impl core::fmt::Debug for Settings {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Codec")
            .field("ccsid", &self.charset.ccsid())
            .field("lossy", &self.charset.is_lossy())
            .field("work_limit", &self.work_limit)
            .field("depth_limit", &self.depth_limit)
            .finish()
    }
}

impl Settings {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn tagged(self, ccsid: i128) -> Result<Self> {
        Ok(Self { charset: self.charset.tagged(ccsid)?, ..self })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn budget_for(self, input_len: usize) -> usize {
        input_len.max(1).saturating_mul(self.work_limit.try_into().unwrap_or(usize::MAX))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn one_deeper(self, depth: u32) -> Result<u32> {
        if depth < self.depth_limit { Ok(depth.wrapping_add(1)) } else { Err(too_deep(depth)) }
    }
}

#[cold]
fn too_deep(depth: u32) -> Error {
    error!(
        LimitExceeded,
        "structs are nested more than {depth} deep; `Codec::depth_limit` sets how deep"
    )
}
