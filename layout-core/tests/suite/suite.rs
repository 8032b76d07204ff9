//! The tests of the derive and the runtime, in one binary so that they link once.

mod checks;
mod combinations;
mod corners;
mod database_dates;
mod dates;
mod decimal_floats;
mod decimals;
mod decoding_rules;
mod dumps;
mod encoding_rules;
mod explain;
mod field_cases;
mod field_types;
mod generics;
mod idioms;
mod integrations;
mod layers;
mod layouts;
mod limits;
mod schema;
mod streams;
mod support;
mod text;
mod views;
