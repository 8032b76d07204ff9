// Retrieve Garden Information (QGDRGRDN) API
// Written by `ibmi-layout scaffold`, and yours to edit.

use ibmi_layout::{Char, IbmiLayout, Packed, Ucs2};

/// GRDN0100 Format
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
#[layout(receiver, size = 28)]
pub struct Grdn0100 {
    /// The name of the garden. The special values are:
    ///
    /// `*NONE`: The garden has no name.
    ///
    /// `*HOME`: The garden of the `<current>` `user_profile`; see `[1]`.
    #[layout(at = 8)]
    pub garden_name: Char<6>,
    #[layout(at = 20)]
    pub area_in_square_meters: u16,
    #[layout(at = 22)]
    pub owners_share: Packed<5, 2>,
}

/// GRDN0200 Format
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct Grdn0200 {
    #[layout(extends)]
    pub grdn0100: Grdn0100,
    #[layout(at = 48)]
    pub motto_ccsid: i32,
    #[layout(offset = at(40), len = at(44), ccsid = motto_ccsid)]
    pub motto: String,
    #[layout(offset = at(52), count = at(56))]
    pub tool_names: Vec<Char<4>>,
    #[layout(offset = at(32), count = at(28), stride = at(36))]
    pub flower_beds: Vec<Grdn0200Bed>,
}

/// These fields repeat for each bed.
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct Grdn0200Bed {
    #[layout(at = 0)]
    pub plant: Char<4>,
    /// The number of rows of plants.
    #[layout(at = 6)]
    pub rows: i16,
}

/// GRDN0300 Format
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct Grdn0300 {
    #[layout(extends)]
    pub grdn0100: Grdn0100,
    // CHECK: `* * Returns everything from format GRDN0100` is followed by rows that start anew.
    // They are taken to lie at the offset in byte 16 of GRDN0100, and their own offsets to count
    // from the start of the buffer.
    #[layout(offset = at(16))]
    pub section: Grdn0300Section,
}

/// What GRDN0300 adds to GRDN0100
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct Grdn0300Section {
    #[layout(at = 0)]
    pub soil_type: Char<4>,
    #[layout(at = 12)]
    pub number_of_pond_entries_available: i32,
    // CHECK: `8 8 BINARY(4) Number of pond entries returned` may be less than there is, with no
    // error. Compare with `number_of_pond_entries_available`.
    #[layout(offset = at(4), count = at(8))]
    pub pond_entries: Vec<PondEntry>,
}

/// Format of Pond Entry
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
#[layout(entry_len = at(0))]
pub struct PondEntry {
    #[layout(at = 12)]
    pub depth: i16,
    #[layout(displacement = at(4), len = at(8))]
    pub fish_name: String,
}

/// WEED0100 Format
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
#[layout(bytes_returned = at(4), bytes_available = at(0))]
pub struct Weed0100 {
    #[layout(at = 20)]
    pub length_of_remedy_available: i32,
    /// Annual weeds (for each weed in the list)
    #[layout(at = 24, count = at(8))]
    pub annual_weeds: Vec<Char<3>>,
    /// Perennial weeds (for each weed in the list)
    #[layout(follows, count = at(12))]
    pub perennial_weeds: Vec<Char<3>>,
    // CHECK: `16 10 BINARY(4) Length of remedy returned` may be less than there is, with no error.
    // Compare with `length_of_remedy_available`.
    #[layout(follows, len = at(16))]
    pub remedy: String,
}

/// SEED0100 List Data Section
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
#[layout(next_offset = at(0))]
pub struct Seed0100 {
    #[layout(at = 4)]
    pub seed_name: Char<4>,
    #[layout(at = 12, count = at(8))]
    pub keys: Vec<Seed0100Key>,
}

/// Note: These fields repeat, in the order listed, for each key selected.
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
#[layout(entry_len = at(0))]
pub struct Seed0100Key {
    #[layout(at = 4)]
    pub key_field: i32,
    // CHECK: `CHAR(*) Data` is read as text, but "Key field" may say that it is binary. If so, make
    // it a `Vec<u8>`, or a union with `select`.
    #[layout(at = 12, len = at(8))]
    pub data: String,
}

/// Format of Data Returned
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct DataReturned {
    #[layout(at = 4, count = at(0), offset_table)]
    pub gauge_information_table: Vec<GaugeInformation>,
}

/// Gauge Information Table
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct GaugeInformation {
    #[layout(at = 0)]
    pub gauge: Char<4>,
    #[layout(at = 4, bit = 0)]
    pub frozen: bool,
    #[layout(at = 4, bits = 1..4)]
    pub level: u8,
}

/// SHED0100 Format
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct Shed0100 {
    #[layout(at = 0)]
    pub number_of_racks: i32,
    #[layout(at = 4)]
    pub label_length_returned: i32,
}

/// SHED0200 Format
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct Shed0200 {
    /// The name on the door. This field is returned in UCS-2.
    #[layout(at = 8)]
    pub shed_name: Ucs2<4>,
    #[layout(at = 16, count = at(0))]
    pub racks: Vec<Shed0200Rack>,
}

/// These fields repeat for each rack.
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct Shed0200Rack {
    #[layout(at = 0)]
    pub height: i16,
    // CHECK: `CHAR(*) Label` has no length row in its entry. The length in byte 4 of the enclosing
    // struct is taken to be its own; confirm it.
    #[layout(at = 2, len = parent(4))]
    pub label: String,
}
