//! The field types. Each kind has a file that says how its bytes become a value and back.

mod array;
mod bytes;
mod coded;
mod date;
mod decimal;
mod field_type;
mod list;
mod member;
mod node;
mod nulls;
mod number;
mod qualified_name;
mod scalar;
mod string;
mod structure;
mod text;
mod union;
mod view;

pub use coded::{Coded, CodedKind, Enumeration};
#[cfg(any(feature = "arbitrary", feature = "serde"))]
pub(crate) use date::DateNumber;
pub use date::{
    Cyymmdd, Cyymmddhhmmss, Date, Dts, Hhmmss, NumericDate, Time, Timestamp, date_format,
};
#[cfg(any(feature = "arbitrary", feature = "serde"))]
pub(crate) use decimal::Binary;
pub use decimal::{DecFloat16, DecFloat34, Packed, Scaled, Zoned};
pub use field_type::{Element, FieldType, Kind, schema_of};
pub(crate) use list::{ListKind, Slice};
pub use member::{Counted, Faulty, FaultyKind, Member, Single, Source};
pub use node::Node;
pub use nulls::Nulls;
pub use qualified_name::QualifiedName;
pub(crate) use scalar::Scalar;
pub use structure::{StructKind, Structure};
#[cfg(any(feature = "arbitrary", feature = "serde"))]
pub(crate) use text::LengthPrefix;
pub use text::{Char, Graphic, Ucs2, VarChar, VarGraphic};
pub use union::{PayloadSource, PayloadView, PayloadVisitor, Union, UnionKind};
pub use view::{List, ListIter, Trail, ViewRecord};
