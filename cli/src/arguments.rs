//! The command line.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use ibmi_layout::Codec;
use ibmi_layout::dump::Shape;

use crate::call::Call;
use crate::catalogue::{FORMATS, Format};
use crate::scaffold::Scaffold;
use crate::table::Style;

const EXAMPLES: &str = "\
Examples:
  ibmi-layout call OLJB0100 --host ibmi.example.com --user ME --as csv > jobs.csv
  ibmi-layout decode NWSD0800 receiver.hex
  ibmi-layout decode ZLSL0101 shares.hex --list-info list.hex
  ibmi-layout explain DRNI0100 pasted-from-the-debugger.txt
  ibmi-layout decode RSTS0100 reply.bin | ibmi-layout encode RSTS0100 -
  ibmi-layout formats ZLSL0300
  ibmi-layout scaffold qwdrsbsd.html > src/qwdrsbsd.rs

Exit status: 0 on success, 1 for bad data or a failed call, 2 for bad usage.";

/// Call IBM i system APIs, and decode, explain and encode their buffers.
#[derive(Parser)]
#[command(name = "ibmi-layout", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Call an API on a system, and print its answer
    #[command(after_help = "\
Arguments, which are made upper case unless they are between apostrophes:
  OLJB0100              [JOBS] [STATUS..] [[NUMBER/]USER/]NAME, and '*ACTIVE', '*JOBQ' or '*OUTQ'
  JOBI0100 to JOBI0700  [JOB]             NUMBER/USER/NAME; by default the server's job
  OBJL0100 to OBJL0400  OBJECTS [TYPE]    such as 'MYLIB/*ALL' '*FILE'; by default all types
  OBJD0100 to OBJD0400  OBJECT TYPE       such as MYLIB/ORDERS '*FILE'
  USRI0100 to USRI0300  [USER]            by default you
  RTVM0100 to RTVM0400  ID [FILE [DATA]]  by default from QCPFMSG; DATA replaces its variables
  QWCRSVAL              VALUE...          such as QCCSID QDATE
  SSTS0100 to SSTS0300  ['*RESET']        with it, the statistics start again
  NWSD0100 to NWSD0800  NAME              a network server description
  DRNI0100, DRNI0200    NAME              the same
  RSTS0100              NAME [SECONDS]    a remote system configuration, and how long to wait
  QWCRNETA              [ATTRIBUTE...]    by default all
  ZLSL0100, ZLSL0101    [SHARE]           a name, or a generic one such as 'Q*'; by default all
  ZLSL0700              SHARE
  ZLSL0300              [SESSIONS]        by default all
  ZLSL0600              SESSIONS          WORKSTATION [USER], '*SESSID' N, or '*EXPANDED' WORKSTATION
  ZLSL0400              ['*RESET']        with it, the statistics are set to zero first
  Other ZLSL formats    none

Examples:
  ibmi-layout call ZLSL0100 --host ibmi.example.com --user ME --ca-file ca.pem --as table
  IBMI_HOST=ibmi.example.com IBMI_USER=ME ibmi-layout call NWSD0800 WINSRV1 --save receiver.bin

`ibmi-layout serve` starts a server to try this on.")]
    Call(Call),
    /// Start a test server with made-up data, and print a `call` that works against it
    Serve {
        /// The port on 127.0.0.1 [default: a free one]
        #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
        port: u16,
        /// How many jobs it has, to try a long list
        #[arg(long, value_name = "N", default_value_t = 4, value_parser = clap::value_parser!(u32).range(1..=999_999))]
        jobs: u32,
    },
    /// Write Rust structs from a page of IBM's API reference, or from PCML
    Scaffold(Scaffold),
    /// Print a buffer's values as JSON, a table or CSV
    #[command(after_help = "Examples:
  ibmi-layout decode NWSD0800 receiver.hex
  ibmi-layout decode ZLSL0300 sessions.bin --count 12 --stride 192
  ibmi-layout decode QWCRNETA jtopen-trace.txt --skip 36 --ccsid 273")]
    Decode {
        #[command(flatten)]
        buffer: Buffer,
        /// Print what arrived whole in a truncated receiver
        #[arg(long)]
        partial: bool,
        /// How to print the values
        #[arg(long = "as", value_name = "STYLE", value_enum, default_value_t)]
        style: Style,
    },
    /// Show what every byte of a buffer is, also of a damaged one
    #[command(after_help = "Examples:
  ibmi-layout explain NWSD0800 receiver.hex
  ibmi-layout explain ZLSL0101 shares.hex --list-info list.hex --json")]
    Explain {
        #[command(flatten)]
        buffer: Buffer,
        /// Print the lines as JSON
        #[arg(long)]
        json: bool,
    },
    /// Turn the JSON that `decode` prints into a buffer
    #[command(after_help = "Examples:
  ibmi-layout encode NWSD0800 server.json
  ibmi-layout encode ZLSL0101 shares.json --raw --output shares.bin --list-info list.bin")]
    Encode(Encode),
    /// List the formats, or print one as a table
    #[command(after_help = "Examples:\n  ibmi-layout formats\n  ibmi-layout formats NWSD0800")]
    Formats {
        /// The format to print
        #[arg(value_parser = FormatParser, hide_possible_values = true)]
        format: Option<&'static Format>,
    },
    /// Print a script that completes the command in a shell
    #[command(after_help = "Example:\n  source <(ibmi-layout completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// A buffer to read, and what it is.
#[derive(Args)]
pub struct Buffer {
    /// The format, in either case; `ibmi-layout formats` lists them
    #[arg(value_parser = FormatParser, hide_possible_values = true)]
    pub format: &'static Format,
    /// Raw bytes or a dump of at most 64 MiB; `-` is standard input
    pub file: PathBuf,
    /// For a ZLSL format or OLJB0100: the file with the list information parameter
    /// [default: FILE.listinfo, as `call --save` writes it]
    #[arg(long, value_name = "FILE", conflicts_with_all = ["count", "stride"])]
    pub list_info: Option<PathBuf>,
    /// In its place: the number of records
    #[arg(long, value_name = "N")]
    pub count: Option<usize>,
    /// With --count: the record length. Shares state their own
    #[arg(long, value_name = "N", requires = "count")]
    pub stride: Option<usize>,
    /// The CCSID of the text
    #[arg(long = "ccsid", value_name = "N", default_value = "37", value_parser = codec)]
    pub codec: Codec,
    /// Replace undecodable text with U+FFFD instead of failing
    #[arg(long)]
    pub lossy: bool,
    /// Drop this many bytes of FILE first, such as a frame's header
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub skip: usize,
    /// How FILE is written, if it cannot be told from its content
    #[arg(long)]
    pub shape: Option<ShapeName>,
    /// The same for the file of --list-info
    #[arg(long, value_name = "SHAPE", requires = "list_info", hide_possible_values = true)]
    pub list_info_shape: Option<ShapeName>,
}

#[derive(Args)]
pub struct Encode {
    /// The format, in either case; `ibmi-layout formats` lists them
    #[arg(value_parser = FormatParser, hide_possible_values = true)]
    pub format: &'static Format,
    /// The JSON, of at most 64 MiB; `-` is standard input
    pub file: PathBuf,
    /// Write the bytes themselves instead of hex
    #[arg(long)]
    pub raw: bool,
    /// Write the buffer to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// For a ZLSL format or OLJB0100: also write the list information, to this file
    #[arg(long, value_name = "FILE")]
    pub list_info: Option<PathBuf>,
    /// The CCSID of the text
    #[arg(long = "ccsid", value_name = "N", default_value = "37", value_parser = codec)]
    pub codec: Codec,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum ShapeName {
    /// The bytes themselves
    Raw,
    /// Hex digits without offsets
    Hex,
    /// Lines that start with an offset
    Offsets,
    /// Bytes as a program prints them: 0x00, 0x14 or [0, 20]
    List,
    /// Base64
    Base64,
}

impl From<ShapeName> for Shape {
    fn from(name: ShapeName) -> Self {
        match name {
            ShapeName::Raw => Self::Raw,
            ShapeName::Hex => Self::Hex,
            ShapeName::Offsets => Self::Offsets,
            ShapeName::List => Self::List,
            ShapeName::Base64 => Self::Base64,
        }
    }
}

pub fn codec(ccsid: &str) -> Result<Codec, String> {
    let ccsid: i64 = ccsid.parse().map_err(|_| "a CCSID is a number, such as 37")?;
    Codec::for_ccsid(ccsid).map_err(|error| error.to_string())
}

/// Upper-cases the name first, so that a suggestion does not depend on its case either.
#[derive(Clone)]
pub struct FormatParser;

impl TypedValueParser for FormatParser {
    type Value = &'static Format;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<Self::Value, clap::Error> {
        let name = value.to_string_lossy().to_uppercase().replace('-', "_");
        let known = PossibleValuesParser::new(FORMATS.iter().map(|format| format.name));
        let name = known.parse_ref(command, argument, OsStr::new(&name))?;
        let format = FORMATS.iter().find(|format| format.name == name);
        format.ok_or_else(|| clap::Error::new(clap::error::ErrorKind::InvalidValue))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(FORMATS.iter().map(|format| PossibleValue::new(format.name))))
    }
}
