//! The derive macro of `ibmi-layout`.
