//! What the fuzz targets share: the types under test, and how an input chooses among them.

#[path = "../../formats/tests/suite/formats.rs"]
mod formats;
#[path = "../../layout-core/tests/suite/layouts/mod.rs"]
mod layouts;
#[path = "../../formats/tests/suite/support.rs"]
pub mod samples;

mod case;
mod reading;
pub mod requests;
mod subject;

pub use case::{Case, codec_for};
pub use subject::{SUBJECTS, Subject};
