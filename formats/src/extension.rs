//! Formats that start with everything of another.

#![allow(unused_imports, unused_macros, reason = "only the APIs behind features use this")]

/// Lets the fields of a format's `base` be named as its own.
macro_rules! extends {
    ($format:ty, $base:ty) => {
        impl core::ops::Deref for $format {
            type Target = $base;

            fn deref(&self) -> &$base {
                &self.base
            }
        }

        impl core::ops::DerefMut for $format {
            fn deref_mut(&mut self) -> &mut $base {
                &mut self.base
            }
        }
    };
}
pub(crate) use extends;
