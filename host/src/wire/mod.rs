//! The bytes of the protocol, in both directions. The client and the test server share them.

pub(crate) mod frame;
pub(crate) mod message;
pub(crate) mod parameter;
pub(crate) mod reader;
pub(crate) mod substitute;
pub(crate) mod templates;

mod rle;

use ibmi_layout::{Char, Codec, FieldType, QualifiedName};

use crate::{Error, Result};

/// Reads what the other side sent. Its text, if any, is in CCSID 37.
pub(crate) fn decode<T: FieldType>(bytes: &[u8]) -> Result<T> {
    Codec::default().decode(bytes).map_err(Error::malformed)
}

pub(crate) fn encode<T: FieldType>(value: &T, codec: &Codec) -> Result<Vec<u8>> {
    codec
        .encode(value)
        .map_err(|error| Error::invalid(format_args!("this cannot be sent: {error}")))
}

/// An object's name as CL takes it: in upper case, unless it is in quotes.
pub(crate) fn qualified_name(library: &str, object: &str, codec: &Codec) -> Result<QualifiedName> {
    let part = |name: &str| {
        let folded = if name.starts_with('"') { name.into() } else { name.to_ascii_uppercase() };
        let folded = Char::<10>::from(folded);
        if name.trim().is_empty() || name.contains('/') || codec.encode(&folded).is_err() {
            return Err(Error::invalid(format_args!(
                "{name:?} cannot be the name of a program or a library: each has 1 to 10 \
                 characters of CCSID {}, and is given by itself",
                codec.ccsid()
            )));
        }
        Ok(folded)
    };
    Ok(QualifiedName::new(part(object)?, part(library)?))
}

/// Eight random bytes that both sides accept as a seed: above 0, and below X'E0' in the first.
pub(crate) fn random_seed() -> Result<[u8; 8]> {
    let random = ring::rand::generate(&ring::rand::SystemRandom::new())
        .map_err(|error| Error::local("get random bytes", error))?;
    Ok((u64::from_be_bytes(random.expose()) >> 1 | 1).to_be_bytes())
}

#[cfg(test)]
pub(crate) fn reference_table(file: &str) -> Vec<Vec<String>> {
    let folder =
        std::env::var_os("IBMI_LAYOUT_REFERENCE").expect("IBMI_LAYOUT_REFERENCE is not set");
    let path = std::path::Path::new(&folder).join("host-server").join(file);
    let text = std::fs::read_to_string(path).unwrap();
    text.lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect()
}
