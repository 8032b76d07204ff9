//! Any input is read as a dump or refused, and a dump of any bytes is never misread.

#![no_main]

use std::fmt::Write;

use ibmi_layout::dump::{self, Shape};

/// Lines as `xxd` prints them.
fn with_offsets(bytes: &[u8]) -> String {
    let mut text = String::new();
    for (index, line) in bytes.chunks(16).enumerate() {
        let groups: Vec<_> = line.chunks(2).map(hex::encode).collect();
        let printed = |&byte: &u8| if (0x20..0x7F).contains(&byte) { byte.into() } else { '.' };
        let column: String = line.iter().map(printed).collect();
        writeln!(text, "{:08x}: {:39}  {column}", index * 16, groups.join(" ")).unwrap();
    }
    text
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    match dump::read(input) {
        Ok(bytes) => assert_eq!(dump::read_as(input, Shape::of(input)).ok(), Some(bytes)),
        Err(error) => assert!(!error.to_string().contains(char::is_control), "{error:?}"),
    }
    for shape in [Shape::Hex, Shape::Offsets, Shape::List, Shape::Base64] {
        assert!(dump::read_as(input, shape).map_or(0, |bytes| bytes.len()) <= 32 << 20);
    }
    // A few lines show all that more would, and keep the target fast.
    let input = &input[..input.len().min(80)];
    let list: Vec<_> = input.iter().map(|byte| format!("{byte:#04x}")).collect();
    let dumps = [
        (Shape::Hex, hex::encode_upper(input)),
        (Shape::Offsets, with_offsets(input)),
        (Shape::List, list.join(", ")),
        (Shape::List, format!("{input:?}")),
        (Shape::List, format!("b'{}'", input.escape_ascii())),
    ];
    for (shape, text) in dumps.into_iter().filter(|_| !input.is_empty()) {
        assert_eq!(dump::read_as(&text, shape).unwrap(), input, "{text}");
        assert!(dump::read(&text).map_or(true, |bytes| bytes == input), "{text}");
    }
});
