//! IBM's `Qlg_Path_Name_T`.

use alloc::string::String;

use ibmi_layout::IbmiLayout;

/// A path with its CCSID, as the file system APIs take and return it.
///
/// ```
/// use ibmi_formats::common::PathName;
/// use ibmi_layout::IbmiLayout;
///
/// let bytes = PathName::new("/tmp").encode()?;
/// assert_eq!(bytes[32..], *b"\0/\0t\0m\0p");
/// assert_eq!(PathName::decode(&bytes)?.path, "/tmp");
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 32)]
#[non_exhaustive]
pub struct PathName {
    /// The path's CCSID. 0 is the job's, which is taken to be the codec's.
    #[layout(at = 0)]
    pub ccsid: i32,
    /// The country or region as bytes of text, because zeros mean the job's and blanks do not.
    #[layout(at = 4)]
    #[cfg_attr(feature = "serde", serde(with = "ibmi_layout::serde::hex"))]
    pub country_or_region_id: [u8; 2],
    /// The language, likewise.
    #[layout(at = 6)]
    #[cfg_attr(feature = "serde", serde(with = "ibmi_layout::serde::hex"))]
    pub language_id: [u8; 3],
    /// How wide the delimiter is.
    #[layout(at = 12)]
    pub path_type: PathType,
    /// The delimiter in the path's CCSID. One of a single byte comes first.
    #[layout(at = 20)]
    #[cfg_attr(feature = "serde", serde(with = "ibmi_layout::serde::hex"))]
    pub path_name_delimiter: [u8; 2],
    /// The path.
    #[layout(at = 32, len = at(16), ccsid = ccsid)]
    pub path: String,
}

/// The types of path that are text.
///
/// Types 1 and 3 hold a pointer, which means nothing outside its job. They are an
/// [`UnknownCode`](ibmi_layout::ErrorKind::UnknownCode), so that none is taken for text.
#[derive(IbmiLayout, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[layout(repr = u32)]
#[non_exhaustive]
pub enum PathType {
    /// The delimiter is one byte.
    #[default]
    #[layout(code = 0)]
    SingleByteDelimiter,
    /// The delimiter is two bytes.
    #[layout(code = 2)]
    DoubleByteDelimiter,
}

impl PathName {
    /// A path with `/` as its delimiter, in UTF-16 so that it can hold any character.
    pub fn new(path: impl Into<String>) -> Self {
        Self {
            ccsid: 1200,
            path_type: PathType::DoubleByteDelimiter,
            path_name_delimiter: [0, b'/'],
            path: path.into(),
            ..Self::default()
        }
    }
}
