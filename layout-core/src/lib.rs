//! Read and write the binary structures of IBM i system APIs.

#![no_std]
#![cfg_attr(
    not(debug_assertions),
    expect(
        clippy::inline_always,
        reason = "a field's constant description must fold into its caller"
    )
)]
#![cfg_attr(
    not(test),
    deny(
        clippy::arithmetic_side_effects,
        clippy::as_conversions,
        clippy::expect_used,
        clippy::indexing_slicing,
        clippy::panic,
        clippy::unwrap_used
    )
)]

extern crate alloc;
#[cfg(any(test, feature = "ebcdic"))]
extern crate std;

mod build;
mod codec;
mod decode;
mod encode;
mod encoded_entries;
mod error;
mod explain;
mod field_type;
mod key;
mod layout;
mod member;
mod partial;
mod reflect;
mod schema;
mod text;
mod types;
mod view;

#[cfg(feature = "binrw")]
pub mod binrw;
#[cfg(feature = "arbitrary")]
pub mod check;
#[cfg(feature = "dump")]
pub mod dump;
#[cfg(feature = "arbitrary")]
mod generate;
#[cfg(feature = "serde")]
pub mod serde;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use codec::Codec;
pub use encoded_entries::EncodedEntries;
pub use error::{Error, ErrorKind, Result};
pub use explain::{Explanation, Line, LineKind};
pub use field_type::FieldType;
#[cfg(feature = "arbitrary")]
pub use generate::Valid;
pub use ibmi_layout_derive::IbmiLayout;
pub use layout::IbmiLayout;
pub use partial::Partial;
pub use schema::{Code, Descriptor, Field, Role, Schema, Variant};
pub use text::{Char, Text, Ucs2};
pub use types::{CustomField, Cyymmdd, Cyymmddhhmmss, Dts, Hhmmss, Packed, QualifiedName, Zoned};
pub use view::{List, ListIter};
