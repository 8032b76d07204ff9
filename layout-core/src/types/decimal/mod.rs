//! Decimal numbers, and their conversions, none of which rounds.

mod convert;
mod exact;
mod fixed;
mod float;
mod float_bits;
mod scaled;
mod text;

use core::fmt;

pub use fixed::{Packed, Zoned};
pub use float::{DecFloat16, DecFloat34};
#[cfg(any(feature = "arbitrary", feature = "serde"))]
pub(crate) use scaled::Binary;
pub use scaled::Scaled;

use super::{Scalar, schema_of};
use crate::error::{Error, Result, error};
use exact::Exact;

/// One of this crate's decimal types.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a decimal type",
    note = "write `Packed`, `Zoned`, `Scaled`, `DecFloat16` or `DecFloat34`"
)]
pub trait Decimal: Scalar + Copy + fmt::Display {
    /// The value, if it is finite.
    fn to_exact(self) -> Option<Exact>;

    fn from_exact(number: Exact) -> Option<Self>;

    /// `shown` is the value as the caller gave it.
    fn fitted(number: Option<Exact>, shown: &dyn fmt::Display) -> Result<Self> {
        let fitted = number.and_then(Self::from_exact);
        fitted.ok_or_else(|| does_not_fit(shown, &schema_of::<Self>().type_name()))
    }
}

#[cold]
fn does_not_fit(value: &dyn fmt::Display, target: &str) -> Error {
    error!(DoesNotFit, "{value} does not fit {target} exactly")
}
