//! Writing JSON as it is made.

use std::io::{self, Write};

use serde::ser::SerializeSeq;
use serde::{Serialize, Serializer};

use crate::output::{Out, is_unsafe_to_show};
use crate::values::Values;

/// JSON allows DEL and the C1 controls in a string, but a terminal may obey them.
pub struct Escaping<'o>(&'o mut Out);

impl Write for Escaping<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.iter().all(|&byte| byte < 0x7F) {
            return self.0.write_all(bytes).map(|()| bytes.len());
        }
        // `serde_json` writes the parts of a string whole.
        for char in str::from_utf8(bytes).map_err(io::Error::other)?.chars() {
            if is_unsafe_to_show(char) {
                write!(self.0, "\\u{:04x}", u32::from(char))?;
            } else {
                write!(self.0, "{char}")?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

type Pretty<'o> = serde_json::Serializer<Escaping<'o>, serde_json::ser::PrettyFormatter<'static>>;

/// Writes one document, which `serialize` makes.
pub fn write_with(
    out: &mut Out,
    serialize: impl FnOnce(&mut Pretty<'_>) -> serde_json::Result<()>,
) -> io::Result<()> {
    serialize(&mut serde_json::Serializer::pretty(Escaping(out)))?;
    writeln!(out)
}

pub fn write(out: &mut Out, values: Values<'_>) -> io::Result<()> {
    write_with(out, |json| match values {
        Values::One(value) => value.serialize(json),
        // A list that fails gets no closing bracket, so that it cannot pass for a shorter one.
        Values::Many(records) => {
            let mut list = json.serialize_seq(None)?;
            for record in records {
                list.serialize_element(&record.map_err(serde_json::Error::io)?)?;
            }
            list.end()
        }
    })
}
