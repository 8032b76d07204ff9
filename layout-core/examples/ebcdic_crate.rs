//! Reads a record that was written with the `ebcdic` crate, and rewrites it in CCSID 37.

use ebcdic::ebcdic::Ebcdic;
use ibmi_layout::{Char, Codec, IbmiLayout};

#[derive(IbmiLayout)]
struct Note {
    #[layout(at = 0)]
    text: Char<4>,
}

fn main() -> ibmi_layout::Result<()> {
    let mut stored = [0; 4];
    Ebcdic::ascii_to_ebcdic(b"a[0]", &mut stored, 4, false);

    let note: Note = Codec::ebcdic_crate().decode(&stored)?;
    assert_eq!(note.text, "a[0]");
    // The brackets are among the bytes in which the crate differs from CCSID 37.
    assert_ne!(Note::decode(&stored)?.text, "a[0]");
    println!("{stored:02X?} is {:02X?} in CCSID 37", note.encode()?);
    Ok(())
}
