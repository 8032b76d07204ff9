//! The structures that many APIs share. With them, a list API needs only a struct for its entry.
//!
//! ```
//! use ibmi_formats::common::user_space_entries;
//! use ibmi_layout::{Char, Codec, IbmiLayout};
//!
//! /// An entry of QUSLOBJ's list.
//! #[derive(IbmiLayout)]
//! struct Objl0100 {
//!     #[layout(at = 0)]
//!     name: Char<10>,
//! }
//!
//! let mut space = vec![0; 192];
//! space[103] = 0xC3; // complete
//! (space[127], space[135], space[139]) = (192, 1, 10); // offset, count, entry size
//! space.extend(b"\xD8\xC7\xD7\xD3@@@@@@");
//! let objects: Vec<Objl0100> = user_space_entries(&Codec::default(), &space)?;
//! assert_eq!(objects[0].name, "QGPL");
//! # Ok::<(), ibmi_layout::Error>(())
//! ```

mod codes;
mod open_list;
mod path_name;
mod user_space;

pub use codes::*;
pub use open_list::*;
pub use path_name::*;
pub use user_space::*;
