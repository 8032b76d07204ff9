//! Read and write the binary structures of IBM i (AS/400) system APIs.
//!
//! Copy a table from IBM's reference into a struct. Offsets, counts and lengths are no fields:
//! decoding follows them, and encoding computes them.
//!
//! ```
//! use ibmi_layout::{Char, IbmiLayout};
//!
//! #[derive(IbmiLayout, Debug, PartialEq)]
//! #[layout(receiver)]
//! struct Libraries {
//!     #[layout(offset = at(8), count = at(12), stride = at(16))]
//!     names: Vec<Char<10>>,
//! }
//!
//! let libraries = Libraries { names: vec!["QSYS".into(), "QGPL".into()] };
//! let bytes = libraries.encode()?;
//! assert_eq!(Libraries::decode(&bytes)?, libraries);
//! assert_eq!(Libraries::view(&bytes)?.names()?.len(), 2);
//! # Ok::<(), ibmi_layout::Error>(())
//! ```
//!
//! - [The derive](derive@IbmiLayout) has the reference of all attributes and field types.
//! - [The trait](trait@IbmiLayout) has the calls for CCSID 37.
//! - [`Codec`] has them for any CCSID, and for lists without a header.
//!
//! The crate is `no_std` with `alloc`, opens no file or socket, and never panics on input.
//!
//! | Feature | Adds |
//! |---|---|
//! | `arbitrary` | `Valid`, `Codec::generate` and the module `check`, for fuzzing. Needs `std`. |
//! | `binrw` | The module `binrw` |
//! | `dbcs` | The mixed single- and double-byte CCSIDs, and their halves |
//! | `more-ccsids` | The rarer single-byte and Unicode CCSIDs |
//! | `dump` | The module `dump`, which reads hex dumps |
//! | `ebcdic` | `Codec::ebcdic_crate`. Needs `std`. |
//! | `rust_decimal` | Checked conversions between the decimals and `rust_decimal::Decimal`, for arithmetic |
//! | `serde` | `Serialize` and `Deserialize` for the field types, and the module `serde` |
//! | `std` | `Codec::read_records` and `Codec::write_records`, for streams of records |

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
#[cfg(any(test, feature = "ebcdic", feature = "std"))]
extern crate std;

// The layers, from the bottom up. Each imports only from those before it.
mod error;

mod digits;

mod text;

mod settings;

mod schema;

mod read;

mod write;

mod types;

mod facade;

mod tools;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use error::{Error, ErrorKind, Result};
pub use facade::{Codec, CustomField, EncodedEntries, IbmiLayout, Partial};
#[cfg(feature = "std")]
pub use facade::{RecordReader, RecordWriter};
///
#[doc = include_str!("../attributes.md")]
pub use ibmi_layout_derive::IbmiLayout;
pub use schema::{Code, Descriptor, Field, Role, Schema, Variant};
pub use text::Text;
#[cfg(feature = "binrw")]
pub use tools::binrw;
#[cfg(feature = "dump")]
pub use tools::dump;
pub use tools::explain::{Explanation, Line, LineKind};
#[cfg(feature = "serde")]
pub use tools::serde;
#[cfg(feature = "arbitrary")]
pub use tools::{check, generate::Valid};
pub use types::{
    Char, Cyymmdd, Cyymmddhhmmss, Date, DecFloat16, DecFloat34, Dts, FieldType, Graphic, Hhmmss,
    List, ListIter, NumericDate, Packed, QualifiedName, Scaled, Time, Timestamp, Ucs2, VarChar,
    VarGraphic, Zoned, date_format,
};
