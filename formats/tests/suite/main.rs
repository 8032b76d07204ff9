//! The tests of the catalogue and the calls, in one binary so that they link once.

mod allocations;
mod attributes;
mod client;
mod common;
mod error_code;
mod every_format;
mod formats;
mod manual;
mod open_lists;
mod quirks;
mod reference;
mod requests;
mod simulator;
mod stored;
mod support;
mod trigger;
mod user_spaces;
mod work;
