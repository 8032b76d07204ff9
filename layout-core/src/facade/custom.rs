//! Users' own field types.

use core::fmt;

use super::Codec;
use crate::error::{Error, Result};
use crate::schema::Class;
use crate::settings::Settings;
use crate::types::{Element, Scalar};

/// A field type of your own, with a constant size.
///
/// It works wherever an integer does, except as a descriptor: in `Option`, arrays, lists and
/// unions. A view gives the value itself, and `explain` prints it with `Debug`.
///
/// ```
/// use ibmi_layout::{Codec, CustomField, IbmiLayout, Result};
///
/// /// A BINARY(4) with one implied decimal place.
/// #[derive(Debug, PartialEq)]
/// struct Tenths(i32);
///
/// impl CustomField for Tenths {
///     const SIZE: usize = 4;
///
///     fn read(bytes: &[u8], codec: &Codec) -> Result<Self> {
///         codec.decode(bytes).map(Self)
///     }
///
///     fn write(&self, bytes: &mut [u8], _: &Codec) -> Result<()> {
///         bytes.copy_from_slice(&self.0.to_be_bytes());
///         Ok(())
///     }
/// }
///
/// #[derive(IbmiLayout)]
/// struct Status {
///     #[layout(at = 2)]
///     processor_used: Tenths,
/// }
///
/// assert_eq!(Status::decode(&[0, 0, 0, 0, 1, 0])?.processor_used, Tenths(256));
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
pub trait CustomField: fmt::Debug + Sized + 'static {
    /// The bytes that a value takes.
    const SIZE: usize;

    /// Decodes a value from exactly [`Self::SIZE`] bytes. The codec has the field's CCSID.
    ///
    /// # Errors
    ///
    /// Any made with [`Error::new`]. The caller adds path and position.
    fn read(bytes: &[u8], codec: &Codec) -> Result<Self>;

    /// Encodes the value into exactly [`Self::SIZE`] bytes, which hold zeros. It may be called
    /// more than once for one value.
    ///
    /// # Errors
    ///
    /// As [`Self::read`].
    fn write(&self, bytes: &mut [u8], codec: &Codec) -> Result<()>;
}

#[diagnostic::do_not_recommend]
impl<T: CustomField> Element for T {}

#[diagnostic::do_not_recommend]
impl<T: CustomField> Scalar for T {
    const NAME: &'static str = "CUSTOM";
    const SIZE: usize = <T as CustomField>::SIZE;
    const CLASS: Class = Class::Custom;

    #[inline]
    fn read(bytes: &[u8], settings: Settings) -> Result<Self> {
        CustomField::read(bytes, &Codec(settings)).map_err(Error::detached)
    }

    #[inline]
    fn write(&self, room: &mut [u8], settings: Settings) -> Result<()> {
        CustomField::write(self, room, &Codec(settings)).map_err(Error::detached)
    }

    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
