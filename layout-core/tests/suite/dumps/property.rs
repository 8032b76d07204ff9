//! Any bytes, in any shape and width, under any title, read back exactly or are refused.

use std::fmt::Write;

use base64::Engine;
use ibmi_layout::{Codec, check, dump};

struct Dice(std::vec::IntoIter<u8>);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        usize::from(self.0.next().unwrap()) % limit
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Noise, or what looks like offsets, or like hex in a text column.
    fn bytes(&mut self) -> Vec<u8> {
        let alphabets: [&[u8]; 4] =
            [&[], b"\0\0\0\0\x08\x10\x16\x20@@", b"\xC1\xC2\xF0\xF1\xF2@\0", b"AB012 ,[]'b|*#\\"];
        let (alphabet, len) = (self.pick(&alphabets), 4 + self.below(100));
        let byte =
            |_| if alphabet.is_empty() { self.0.next().unwrap() } else { self.pick(alphabet) };
        (0..len).map(byte).collect()
    }

    fn sentence(&mut self) -> String {
        let words = [
            "receiver",
            "ERRC0100",
            "CPF9801",
            "length=0x33",
            "0x0F",
            "rc=0x00",
            "51",
            "bytes",
            "be",
            "face",
            "Dec",
            "2026-12-22",
            "12-22-26",
            "10:11:12",
            "rcv[0]",
            "[1]",
            "Größe:",
            "a",
            "1",
            "123456/ANN/QPADEV01",
            "(51)",
            "-",
            "b'x'",
            "'00'X",
            "2026",
            "受信",
        ];
        // A line that is nothing but hex in the dump's own columns is data, to any reader.
        let mut chosen: Vec<_> = (0..self.below(4)).map(|_| self.pick(&words)).collect();
        chosen.insert(self.below(chosen.len() + 1), self.pick(&["dump", "Thanks", "here:", "ok."]));
        chosen.join(" ")
    }
}

fn grouped(bytes: &[u8], group: usize) -> String {
    bytes.chunks(group).map(hex::encode_upper).collect::<Vec<_>>().join(" ")
}

fn with_offsets(bytes: &[u8], width: usize, dice: &mut Dice) -> String {
    let (group, digits) = (dice.pick(&[1, 1, 2, 4]), dice.pick(&[1, 2, 3, 4, 5, 6, 8]));
    let (is_decimal, is_padded) = (dice.below(3) == 0, dice.below(4) > 0);
    // One line with one blank after its offset is plain hex that starts with zeros.
    let gap = dice.pick(&[": ", "  ", "   ", "\t", " "][..if bytes.len() > width { 5 } else { 4 }]);
    let (column, is_ebcdic) =
        (dice.pick(&["", "", "  _", "  |_|", "  *_*", "   - _"]), dice.below(2) == 0);
    let mut text = String::new();
    for (index, line) in bytes.chunks(width).enumerate() {
        let offset = index * width;
        let offset = if is_decimal { offset.to_string() } else { format!("{offset:X}") };
        let offset =
            if is_padded { format!("{offset:0>digits$}") } else { format!("{offset:>digits$}") };
        let shown = if is_ebcdic {
            Codec::default().decode_text(line).unwrap()
        } else {
            line.iter().copied().map(char::from).collect()
        };
        let shown = shown.replace(|char: char| !(' '..='~').contains(&char), ".");
        let (hex, full) = (grouped(line, group), grouped(&vec![0; width], group).len());
        writeln!(text, "{offset}{gap}{hex:full$}{}", column.replace('_', &shown)).unwrap();
    }
    text
}

fn written(bytes: &[u8], dice: &mut Dice) -> String {
    let width = if dice.below(2) == 0 { dice.pick(&[8, 16, 32]) } else { 4 + dice.below(37) };
    let lines = |line: &dyn Fn(&[u8]) -> String, separator: &str| {
        bytes.chunks(width).map(line).collect::<Vec<_>>().join(separator)
    };
    let list = |item: fn(&u8) -> String| {
        lines(&|line| line.iter().map(item).collect::<Vec<_>>().join(", "), ",\n")
    };
    let (name, group) = (dice.pick(&["", "rcv = "]), dice.pick(&[1, 2, 4, 64]));
    match dice.below(14) {
        0..3 => lines(&|line| grouped(line, group), "\n"),
        3 => list(|byte| format!("{byte:#04x}")),
        4 => format!("{name}[{}]", list(|byte| byte.cast_signed().to_string())),
        5 => format!("{name}{bytes:#?}"),
        6 => format!("{name}<Buffer {}>", grouped(bytes, 1).to_lowercase()),
        7 => format!("{name}b'{}'", bytes.escape_ascii()),
        8 => format!("{name}{}", grouped(bytes, 1).replace(' ', "-")),
        9 => {
            let text = base64::engine::general_purpose::STANDARD.encode(bytes);
            let lines = text.as_bytes().chunks(width * 4).map(|line| str::from_utf8(line).unwrap());
            lines.collect::<Vec<_>>().join("\n")
        }
        10 => {
            let row = |(index, line)| match index * width {
                0 => format!("  VALUE IN HEX '{}'X\n", hex::encode_upper(line)),
                offset => format!("  {} '{}'X\n", offset + 1, hex::encode_upper(line)),
            };
            bytes.chunks(width).enumerate().map(row).collect()
        }
        _ => with_offsets(bytes, width, dice),
    }
}

#[test]
fn any_dump_reads_back_exactly_or_is_refused() {
    const CASES: u64 = 20_000;
    let (mut bare, mut dressed, mut misread) = (0, 0, Vec::new());
    for seed in 0..CASES {
        let mut dice = Dice(check::noise(seed, 256).into_iter());
        let bytes = dice.bytes();
        let plain = written(&bytes, &mut dice);
        let mut text = plain.trim_end().to_owned();
        match dice.below(6) {
            0 => {
                text = format!(
                    "{text}{}{}",
                    dice.pick(&["   <- ", " // ", "    ", " "]),
                    dice.sentence()
                );
            }
            1 => text = format!("```{text}```"),
            2 => text = format!("```text\n{text}\n```"),
            _ => {}
        }
        for _ in 0..dice.below(3) {
            text = format!("{}\n{text}", dice.sentence());
        }
        if dice.below(3) == 0 {
            text = format!("{text}\n{}", dice.sentence());
        }
        for (text, count) in [(plain, &mut bare), (text, &mut dressed)] {
            match dump::read(&text) {
                Ok(read) if read == bytes => *count += 1,
                Ok(read) => misread.push(format!("seed {seed}:\n{text}\nas {}", hex::encode(read))),
                Err(_) => {}
            }
        }
    }
    let shown = misread.iter().take(3).cloned().collect::<Vec<_>>().join("\n\n");
    assert!(misread.is_empty(), "{} misread\n{shown}", misread.len());
    // Refusing everything would pass the check above.
    assert!(
        bare > CASES * 95 / 100 && dressed > CASES * 90 / 100,
        "{bare} and {dressed} were read"
    );
}
