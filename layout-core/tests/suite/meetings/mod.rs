//! Rare meetings of attributes, each in the smallest layout that shows it.

mod reading;
mod updating;
mod writing;

use crate::support::layout;

layout! {
    struct Displaced { #[layout(displacement = at(0, u8))] byte: u8 }
}
