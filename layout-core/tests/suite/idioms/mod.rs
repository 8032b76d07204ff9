//! One test for each layout idiom of IBM's APIs, on a real format and from bytes written by hand.

mod counts_and_offsets;
mod fields;
mod inline_data;
mod keyed_records;
mod lists;
