//! What the APIs share whose parameters start with a receiver, its length and a format name.

#![allow(unused_imports, unused_macros, reason = "only the APIs behind features use this")]

/// Implements the call for a module's `Request<T>`, which has the field `receiver_len` and the
/// method `add_after_format`. The items are added to the trait's.
macro_rules! retrieves {
    ($program:literal; $($item:item)*) => {
        $crate::call::format_trait!($program);

        impl<T> Request<T> {
            /// Sets the size of the receiver in the first call.
            #[must_use]
            pub fn receiver_len(self, receiver_len: usize) -> Self {
                Self { receiver_len, ..self }
            }
        }

        impl<T: Format> $crate::call::Request for Request<T> {
            type Output = T;

            fn program(&self) -> &str {
                $program
            }

            fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
                // The two byte counts.
                list.receiver(8)?;
                list.text(Arguments::FORMAT, 8, T::NAME)?;
                self.add_after_format(list)
            }

            fn first_receiver_len(&self) -> usize {
                self.receiver_len
            }

            $($item)*
        }
    };
    ($program:literal) => {
        retrieves! {
            $program;
            fn read(&self, reply: &$crate::call::Reply<'_>) -> ibmi_layout::Result<T> {
                reply.decode()
            }
        }
    };
}
pub(crate) use retrieves;
