//! `scaffold`: from one of IBM's pages, or from PCML, to a Rust module.
//!
//! `page` and `pcml` each build a `rust::Module`, which makes itself sound and prints itself.
//! Only this file does I/O, so that the fuzz target can include the others.

mod page;
mod pcml;
mod rust;
mod translate;

use std::path::PathBuf;

use clap::Args;

use crate::failure::{Failure, Result};
use crate::{input, output};

const LARGEST_SOURCE: u64 = 4 << 20;

const EXAMPLES: &str = "\
Examples:
  ibmi-layout scaffold qwdrsbsd.html > src/qwdrsbsd.rs
  ibmi-layout scaffold pasted.txt --format SBSI0200 --docs
  ibmi-layout scaffold orders.pcml

What the source leaves undecided is marked `// CHECK:`.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Scaffold {
    /// A page of IBM's API reference, saved as HTML or pasted as text, or PCML; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Print only this format, PCML struct or program, with what it needs; may be repeated
    #[arg(long = "format", value_name = "NAME")]
    formats: Vec<String>,
    /// Copy the page's field descriptions into doc comments
    #[arg(long)]
    docs: bool,
}

impl Scaffold {
    pub fn run(&self) -> Result<()> {
        let mut module = translate::translate(&self.text()?, self.docs)
            .map_err(|cause| input::in_file(&self.file, cause))?;
        if !self.formats.is_empty() {
            module.keep_only(&self.formats).map_err(Failure::Usage)?;
        }
        output::print(module.to_string())?;
        match module.check_count() {
            0 => output::remark("note", "0 places are marked `// CHECK:`"),
            1 => output::remark("warning", "1 place is marked `// CHECK:`"),
            count => output::remark("warning", &format!("{count} places are marked `// CHECK:`")),
        }
        Ok(())
    }

    /// IBM's older pages are in Windows-1252. No offset, type or name depends on a letter outside
    /// ASCII, so here that code page can be assumed, unlike in data.
    fn text(&self) -> Result<String> {
        let bytes = input::read_at_most(&self.file, LARGEST_SOURCE)?;
        let is_utf16 = bytes.iter().take(4).any(|byte| *byte == 0);
        if is_utf16 || str::from_utf8(&bytes).is_ok() {
            return input::text_of(&self.file, bytes);
        }
        output::remark("warning", "the input is not UTF-8, so it is read as Windows-1252");
        Ok(ibmi_layout::Codec::for_ccsid(1252)?.lossy(true).decode_text(&bytes)?)
    }
}
