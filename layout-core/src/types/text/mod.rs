//! Text that takes a constant number of bytes: padded, or after its length.

mod common;

use core::marker::PhantomData;

use crate::text::SmallText;

/// IBM's CHAR(N): decoded text that takes `N` bytes in the buffer.
///
/// Decoding drops trailing blanks and NULs, and encoding pads with blanks. The length is checked
/// when encoding, because it depends on the CCSID. Up to 31 bytes of UTF-8 stay off the heap.
///
/// ```
/// use ibmi_layout::{Char, Codec};
///
/// let library: Char<6> = "QSYS".into();
/// assert_eq!(library, "QSYS");
/// assert_eq!(Codec::default().encode(&library)?, [0xD8, 0xE2, 0xE8, 0xE2, 0x40, 0x40]);
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Char<const N: usize>(pub(in crate::types) SmallText);

/// `N` two-byte characters in CCSID 13488, or in 1200 if the field or the codec says so.
///
/// In all else it is like [`Char`].
///
/// ```
/// use ibmi_layout::{Codec, Ucs2};
///
/// let name: Ucs2<2> = Codec::default().decode(&[0x03, 0xA9, 0x00, 0x20])?;
/// assert_eq!(name, "Ω");
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Ucs2<const N: usize>(SmallText);

/// GRAPHIC(N): `N` two-byte characters, with no shifts.
///
/// They are in the field's `ccsid`, of which a mixed one gives its double-byte half. Without one
/// they are in 1200, unless the codec's CCSID has two-byte characters only. In all else it is like
/// [`Char`].
///
/// ```
/// use ibmi_layout::{Codec, Graphic};
///
/// let city: Graphic<3> = Codec::default().decode(&[0x67, 0x71, 0x4E, 0xAC, 0x00, 0x20])?;
/// assert_eq!(city, "東京");
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Graphic<const N: usize>(SmallText);

/// VARCHAR(N) and VARLEN: a count of bytes, and then always `N` bytes.
///
/// The text is taken exactly, trailing blanks too. The unused bytes may hold anything, and are
/// written as blanks. The count has two bytes; RPG's `VARCHAR(N:4)` is `VarChar<N, u32>`.
///
/// ```
/// use ibmi_layout::{Codec, VarChar};
///
/// let text: VarChar<4> = "AB".into();
/// assert_eq!(Codec::default().encode(&text)?, [0, 2, 0xC1, 0xC2, 0x40, 0x40]);
/// assert_eq!(Codec::default().decode::<VarChar<2, u32>>(&[0, 0, 0, 2, 0xC1, 0x40])?, "A ");
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct VarChar<const N: usize, P = u16>(SmallText, PhantomData<P>);

/// VARGRAPHIC(N) and RPG's VARUCS2: a count of double bytes, and then always `2 * N` bytes.
///
/// Its CCSID is that of a [`Graphic`]. In all else it is like [`VarChar`].
///
/// ```
/// use ibmi_layout::{Codec, VarGraphic};
///
/// let text: VarGraphic<2> = "A".into();
/// assert_eq!(Codec::default().encode(&text)?, [0, 1, 0, 0x41, 0, 0x20]);
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct VarGraphic<const N: usize, P = u16>(SmallText, PhantomData<P>);

/// Nobody else can name this trait, so these two types are all that have it.
#[diagnostic::on_unimplemented(
    message = "the length before varying text is a `u16` or a `u32`, not `{Self}`"
)]
pub trait LengthPrefix: 'static {}

impl LengthPrefix for u16 {}
impl LengthPrefix for u32 {}

macro_rules! constructors {
    ($([$($generics:tt)*] $type:ty $(= $marker:expr)?;)+) => {$(
        impl<$($generics)*> $type {
            #[inline]
            fn new(text: SmallText) -> Self {
                Self(text $(, $marker)?)
            }
        }
    )+};
}

constructors! {
    [const N: usize] Char<N>;
    [const N: usize] Ucs2<N>;
    [const N: usize] Graphic<N>;
    [const N: usize, P] VarChar<N, P> = PhantomData;
    [const N: usize, P] VarGraphic<N, P> = PhantomData;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_32_bytes_even_inside_an_option() {
        assert_eq!(size_of::<Option<Char<124>>>(), 32);
    }
}
