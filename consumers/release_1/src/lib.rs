//! Structs as users wrote them against the first release.

pub mod layouts;
