//! An object's name together with its library.

use core::fmt;

use super::{Char, Element, Scalar};
use crate::error::{Result, mismatch};
use crate::schema::Class;
use crate::settings::Settings;

/// IBM's qualified name: ten bytes of object name, then ten of library.
///
/// It prints as `LIBRARY/NAME`, or as the name alone if there is no library, as with `*NONE`.
///
/// ```
/// use ibmi_layout::QualifiedName;
///
/// let queue = QualifiedName::new("QSYSOPR", "QSYS");
/// assert_eq!(queue.name, "QSYSOPR");
/// assert_eq!(queue.to_string(), "QSYS/QSYSOPR");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
pub struct QualifiedName {
    /// The object's name, or a special value.
    pub name: Char<10>,
    /// The library's name, or a special value such as `*LIBL`.
    pub library: Char<10>,
}

impl QualifiedName {
    /// Pairs a name with a library, in the order of the bytes.
    pub fn new(name: impl Into<Char<10>>, library: impl Into<Char<10>>) -> Self {
        Self { name: name.into(), library: library.into() }
    }
}

impl fmt::Display for QualifiedName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.library.is_empty() {
            f.pad(&self.name)
        } else {
            f.pad(&alloc::format!("{}/{}", self.library, self.name))
        }
    }
}

impl Element for QualifiedName {}

impl Scalar for QualifiedName {
    const NAME: &'static str = "CHAR";
    const SIZE: usize = 20;
    const CLASS: Class = Class::QualifiedName;

    #[inline]
    fn read(bytes: &[u8], settings: Settings) -> Result<Self> {
        let ([name, library], []) = bytes.as_chunks::<10>() else {
            return Err(mismatch());
        };
        Ok(Self {
            name: Char(settings.charset.decode_padded(name)?),
            library: Char(settings.charset.decode_padded(library)?),
        })
    }

    #[inline]
    fn write(&self, room: &mut [u8], settings: Settings) -> Result<()> {
        let ([name, library], []) = room.as_chunks_mut::<10>() else {
            return Err(mismatch());
        };
        settings.charset.encode_small(&self.name.0, name)?;
        settings.charset.encode_small(&self.library.0, library)
    }

    fn write_default(room: &mut [u8], settings: Settings) -> Result<()> {
        Self::default().write(room, settings)
    }

    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} in {:?}", self.name, self.library)
    }
}
