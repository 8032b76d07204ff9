//! Dates and times.

/// Makes a type compare, hash and debug-print by what it means, whatever its separator or format.
macro_rules! by_meaning {
    ([$($generics:tt)*] $type:ty, $field:ident) => {
        impl<$($generics)*> Clone for $type {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$($generics)*> Copy for $type {}

        impl<$($generics)*> PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                self.$field == other.$field
            }
        }

        impl<$($generics)*> Eq for $type {}

        impl<$($generics)*> Ord for $type {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering {
                self.$field.cmp(&other.$field)
            }
        }

        impl<$($generics)*> PartialOrd for $type {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl<$($generics)*> core::hash::Hash for $type {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                self.$field.hash(state);
            }
        }

        impl<$($generics)*> core::fmt::Display for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                super::iso::print(format_args!("{}", self.$field), f)
            }
        }

        impl<$($generics)*> core::fmt::Debug for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Display::fmt(self, f)
            }
        }
    };
}

mod characters;
mod clock;
pub mod date_format;
mod day;
mod digits_only;
mod dts;
mod form;
mod iso;
mod numeric;
mod time;
mod timestamp;

pub use day::Date;
pub use digits_only::{Cyymmdd, Cyymmddhhmmss, Hhmmss};
pub use dts::Dts;
#[cfg(any(feature = "arbitrary", feature = "serde"))]
pub(crate) use numeric::DateNumber;
pub use numeric::NumericDate;
pub use time::Time;
pub use timestamp::Timestamp;
