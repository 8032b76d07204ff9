//! Makes doctests of the manual's examples that need this crate.

#[doc = include_str!("../../README.md")]
struct Readme;

#[doc = include_str!("../../docs/host.md")]
struct Host;
