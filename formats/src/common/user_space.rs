//! Lists in a user space.

use alloc::vec::Vec;

use ibmi_layout::{
    Char, Codec, Cyymmddhhmmss, Error, ErrorKind, FieldType, IbmiLayout, List, Partial, Result,
};

use super::InformationStatus;
use crate::listing::size;

/// The generic header that list APIs put at the start of a user space. Offsets count from there.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 192)]
#[non_exhaustive]
pub struct ListHeader0100 {
    /// Bytes for the caller, which the system leaves alone.
    #[layout(at = 0)]
    #[cfg_attr(feature = "serde", serde(with = "ibmi_layout::serde::hex"))]
    pub user_area: [u8; 64],
    /// The header's size without the user area.
    #[layout(at = 64)]
    pub size_of_generic_header: i32,
    /// The header's format, such as `0100`.
    #[layout(at = 68)]
    pub structure_release_level: Char<4>,
    /// The format of the entries.
    #[layout(at = 72)]
    pub format_name: Char<8>,
    /// The API that made the list. Reserved in format 0300.
    #[layout(at = 80)]
    pub api_used: Char<10>,
    /// When the list was made. `None` if blank.
    #[layout(at = 90, blank_is_none)]
    pub date_and_time_created: Option<Cyymmddhhmmss>,
    /// Whether the list is all there.
    #[layout(at = 103)]
    pub information_status: InformationStatus,
    /// How many bytes of the user space are in use.
    #[layout(at = 104)]
    pub size_of_user_space_used: i32,
    /// Where the copy of the call's parameters starts.
    #[layout(at = 108)]
    pub offset_to_input_parameter_section: i32,
    /// Its size.
    #[layout(at = 112)]
    pub size_of_input_parameter_section: i32,
    /// Where the API's own header starts.
    #[layout(at = 116)]
    pub offset_to_header_section: i32,
    /// Its size, or 0 if the API has none.
    #[layout(at = 120)]
    pub size_of_header_section: i32,
    /// Where the entries start.
    #[layout(at = 124)]
    pub offset_to_list_data_section: i32,
    /// Their size in all.
    #[layout(at = 128)]
    pub size_of_list_data_section: i32,
    /// How many entries there are.
    #[layout(at = 132)]
    pub number_of_list_entries: i32,
    /// Their stride, unless they chain themselves.
    #[layout(at = 136)]
    pub size_of_each_entry: i32,
    /// The CCSID of the entries, or 0 if they are not text.
    #[layout(at = 140)]
    pub ccsid_of_list_entries: i32,
    /// The country or region of the entries.
    #[layout(at = 144)]
    pub country_or_region_id: Char<2>,
    /// The language of the entries.
    #[layout(at = 146)]
    pub language_id: Char<3>,
    /// Whether the list is a subset.
    #[layout(at = 149)]
    pub subset_list_indicator: Char<1>,
}

impl Default for ListHeader0100 {
    fn default() -> Self {
        Self {
            user_area: [0; 64],
            size_of_generic_header: 0,
            size_of_user_space_used: 0,
            offset_to_input_parameter_section: 0,
            size_of_input_parameter_section: 0,
            offset_to_header_section: 0,
            size_of_header_section: 0,
            offset_to_list_data_section: 0,
            size_of_list_data_section: 0,
            number_of_list_entries: 0,
            size_of_each_entry: 0,
            ccsid_of_list_entries: 0,
            structure_release_level: Char::default(),
            format_name: Char::default(),
            api_used: Char::default(),
            country_or_region_id: Char::default(),
            language_id: Char::default(),
            subset_list_indicator: Char::default(),
            date_and_time_created: None,
            information_status: InformationStatus::default(),
        }
    }
}

impl ListHeader0100 {
    /// The bytes of the input parameter section, to decode as the API's own struct.
    ///
    /// # Errors
    ///
    /// If the section does not lie in `space`.
    pub fn input_parameter_section<'a>(&self, space: &'a [u8]) -> Result<&'a [u8]> {
        section(space, self.offset_to_input_parameter_section, self.size_of_input_parameter_section)
    }

    /// The bytes of the header section, to decode as the API's own struct.
    ///
    /// # Errors
    ///
    /// If the section does not lie in `space`.
    pub fn header_section<'a>(&self, space: &'a [u8]) -> Result<&'a [u8]> {
        section(space, self.offset_to_header_section, self.size_of_header_section)
    }
}

fn section(space: &[u8], offset: i32, len: i32) -> Result<&[u8]> {
    let len = size("the section's size", len)?;
    let start = if len == 0 { 0 } else { size("the section's offset", offset)? };
    space.get(start..start.saturating_add(len)).ok_or_else(|| {
        let message = format_args!(
            "{len} bytes at {start} reach past the {} bytes of the user space",
            space.len()
        );
        Error::new(ErrorKind::Truncated, message)
    })
}

/// The generic header of the list APIs that are procedures of a service program.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[layout(size = 576)]
#[non_exhaustive]
pub struct ListHeader0300 {
    /// Everything in format 0100.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: ListHeader0100,
    /// The procedure that made the list.
    #[layout(at = 192)]
    pub api_entry_point_name: Char<256>,
}

/// Both headers as far as they lead to the entries, whose own offsets count from the space too.
#[derive(IbmiLayout)]
struct UserSpace<T> {
    #[layout(at = 103)]
    status: InformationStatus,
    #[layout(at = 140)]
    ccsid: i32,
    #[layout(offset = at(124), count = at(132), stride = at(136), ccsid = ccsid)]
    entries: Vec<T>,
}

/// Whether the list is complete, if it is of any use. Until that is known, nothing else counts.
fn is_complete(codec: &Codec, space: &[u8]) -> Result<bool> {
    let invalid =
        |message: core::fmt::Arguments<'_>| Err(Error::new(ErrorKind::InvalidValue, message));
    match codec.view::<UserSpace<u8>>(space)?.status()? {
        InformationStatus::Complete => Ok(true),
        InformationStatus::Partial => Ok(false),
        InformationStatus::Invalid => {
            invalid(format_args!("the user space says that its list is not valid"))
        }
        InformationStatus::Other(raw) => invalid(format_args!(
            "the user space's information status is {:?} and not C, P or I, so no list API has filled it",
            raw.as_str()
        )),
    }
}

/// Decodes the list in a user space that starts with either generic header.
///
/// Entries may have one size or chain themselves. Their text is in the header's CCSID, or in the
/// codec's if that is 0 or 65535.
///
/// # Errors
///
/// [`Truncated`](ErrorKind::Truncated) if `space` is cut or the list is only a part;
/// [`InvalidValue`](ErrorKind::InvalidValue) if it holds no valid list; otherwise whatever is wrong with the data.
pub fn user_space_entries<T: FieldType>(codec: &Codec, space: &[u8]) -> Result<Vec<T>> {
    if is_complete(codec, space)? {
        codec.decode(space).map(|space: UserSpace<T>| space.entries)
    } else {
        Err(Error::new(ErrorKind::Truncated, "the user space holds only a part of the list"))
    }
}

/// Like [`user_space_entries`], but gives the entries that are there.
///
/// # Errors
///
/// If the header is cut, or whatever is wrong with the data.
pub fn user_space_entries_partial<T: FieldType>(
    codec: &Codec,
    space: &[u8],
) -> Result<Partial<Vec<T>>> {
    let is_whole_list = is_complete(codec, space)?;
    let arrived = codec.decode_partial::<UserSpace<T>>(space)?;
    let is_complete = is_whole_list && arrived.is_complete();
    Ok(Partial::new(arrived.value.entries, is_complete))
}

/// Like [`user_space_entries`], but lazy. The result is complete unless the list is only a part.
///
/// # Errors
///
/// If the header is cut or cannot be right.
pub fn view_user_space_entries<'a, T: FieldType>(
    codec: &Codec,
    space: &'a [u8],
) -> Result<Partial<List<'a, T>>> {
    let is_complete = is_complete(codec, space)?;
    Ok(Partial::new(codec.view::<UserSpace<T>>(space)?.entries()?, is_complete))
}
