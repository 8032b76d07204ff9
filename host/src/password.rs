//! A password that does not leak.

use std::fmt;

use zeroize::Zeroizing;

/// A password. It never prints, and its memory is zeroed when it is dropped.
///
/// Make it from a `String` where you can: that is moved, so no copy stays with you.
///
/// ```
/// let password = ibmi_host::Password::from(String::from("secret"));
/// assert_eq!(format!("{password:?}"), "Password(..)");
/// ```
pub struct Password(Zeroizing<String>);

impl Password {
    pub(crate) fn expose(&self) -> &str {
        &self.0
    }
}

impl From<String> for Password {
    fn from(password: String) -> Self {
        Self(Zeroizing::new(password))
    }
}

impl From<&str> for Password {
    fn from(password: &str) -> Self {
        String::from(password).into()
    }
}

impl From<&String> for Password {
    fn from(password: &String) -> Self {
        password.as_str().into()
    }
}

impl fmt::Debug for Password {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Password(..)")
    }
}
