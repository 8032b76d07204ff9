// Written by `ibmi-layout scaffold`, and yours to edit.

use ibmi_layout::{IbmiLayout, Packed, VarChar, VarGraphic};

/// `*/` ''' pub fn `injected()` {} `[link]` `<b>`
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct Char {
    #[layout(at = 0)]
    pub self_: VarChar<3>,
    #[layout(at = 5, ccsid = 1200)]
    pub self_2: VarGraphic<2, u32>,
    #[layout(at = 13)]
    pub a_pub_fn_injected: ibmi_layout::Char<1>,
    // CHECK: `<data name="9" type="date" dateformat="CDMY" dateseparator="none">` has a format or a
    // separator that no date or time type has, so it is read as text. Parse it by hand.
    #[layout(at = 14)]
    pub field_9: ibmi_layout::Char<7>,
}

// CHECK: `<data name="old" type="char" length="9" maxvrm="V4R5M0">` is left out, as on releases
// after its `maxvrm`. For earlier ones, add it and move the fields after it.
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct OptionStruct {
    #[layout(at = 0)]
    pub clone: Char,
    // CHECK: `<data name="new" type="char" length="1" minvrm="V5R1M0">` is taken to be there. On
    // releases before its `minvrm`, the fields after it lie earlier.
    /// From release V5R1M0 on.
    #[layout(at = 21)]
    pub new: ibmi_layout::Char<1>,
    #[layout(at = 22, len = 70000)]
    pub len: Vec<u8>,
    // CHECK: `<data name="rest" type="char" length="elsewhere">` has a length that this struct
    // cannot reach, so it takes all the bytes that are left. Cut the buffer to that length.
    #[layout(at = 70022, len = rest, trim)]
    pub rest_: String,
}

// CHECK: `<data name="itself" type="struct" struct="Result">` is left out, because its struct is
// not defined, or contains itself.
// CHECK: `<data name="lost" type="int" length="4">` is left out, because its position is not known.
// Place it by hand.
// CHECK: `<data name="found" type="int" length="3" offset="80">` is left out, because its type has
// no such length or precision.
#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct Result {
    #[layout(at = 0)]
    pub from_view: Packed<63, 0>,
}

#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct ResultView2 {}
