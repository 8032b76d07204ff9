//! The `ibmi-layout` command.

#![forbid(unsafe_code)]

mod arguments;
mod call;
mod catalogue;
mod commands;
mod error_code;
mod explain;
mod failure;
mod input;
mod json;
mod output;
mod partial;
mod sample_system;
mod scaffold;
mod serve;
mod table;
mod values;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    match commands::run(arguments::Arguments::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
