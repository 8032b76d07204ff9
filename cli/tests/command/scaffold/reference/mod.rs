//! IBM's own pages. Every output compiles, and reads buffers that are made here from the tables.

mod excerpts;
mod headers;

use ibmi_layout::Codec;

use super::probe::{Leaf, Probe, files_in, key, reference};

/// A buffer, and the values that were put into it.
#[derive(Default)]
struct Made {
    bytes: Vec<u8>,
    values: Vec<Leaf>,
}

impl Made {
    fn put(&mut self, at: usize, bytes: &[u8]) {
        self.bytes.resize(self.bytes.len().max(at + bytes.len()), 0xEE);
        self.bytes[at..at + bytes.len()].copy_from_slice(bytes);
    }

    fn number(&mut self, at: usize, number: usize) {
        self.put(at, &u32::try_from(number).unwrap().to_be_bytes());
    }

    /// Where the next located data goes: after a gap.
    fn gap(&mut self) -> usize {
        self.put(self.bytes.len(), &[0xEE; 3]);
        self.bytes.len()
    }

    /// Puts a value unlike its neighbours, which fills its field.
    fn value(&mut self, at: usize, ty: &str, size: usize, name: &str) {
        let serial = self.values.len();
        let text = |count: usize| -> String {
            let symbols = b"ABCDEFGHJKLMNPQRSTUVWXYZ0123456789abcdefg";
            (0..count)
                .map(|index| char::from(symbols[(7 * serial + index * (1 + serial / 41)) % 41]))
                .collect()
        };
        let number = -1000 - i64::try_from(serial).unwrap();
        let (bytes, value) = match ty {
            "CHAR" => (Codec::default().encode_text(&text(size)).unwrap(), text(size)),
            "UCS2" => (text(size / 2).bytes().flat_map(|it| [0, it]).collect(), text(size / 2)),
            "BINARY" => (number.to_be_bytes()[8 - size..].to_vec(), number.to_string()),
            "UNSIGNED" => {
                let unsigned = number.cast_unsigned() & (u64::MAX >> (64 - 8 * size));
                (number.to_be_bytes()[8 - size..].to_vec(), unsigned.to_string())
            }
            "DECIMAL" => (hex::decode(format!("{:0size$}D", -number)).unwrap(), number.to_string()),
            _ => panic!("no such type: {ty}"),
        };
        self.put(at, &bytes);
        self.values.push((key(name), value));
    }
}

/// The values that were put in and are not read under their name, and those read in excess.
fn differences(made: &[Leaf], mut read: Vec<Leaf>) -> Vec<Leaf> {
    let is_missing = |(name, value): &&Leaf| {
        // Ours may lack a remark, and a list of plain values has no name but the list's.
        let is_it =
            |own: &Leaf| own.1 == *value && (name.is_empty() || name.starts_with(&key(&own.0)));
        read.iter().position(is_it).map(|index| read.remove(index)).is_none()
    };
    let missing: Vec<_> = made.iter().filter(is_missing).cloned().collect();
    [missing, read].concat()
}

#[test]
#[ignore = "needs IBM's pages: set IBMI_LAYOUT_REFERENCE"]
fn ibms_pages_give_structs_that_read_their_tables() {
    let (mut probe, mut cases) = (Probe::new("pages"), Vec::new());
    for path in files_in(&reference("scaffold/pages")) {
        let (module, source) = probe.add(&path);
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let formats = match &stem[..stem.len().min(8)] {
            api @ ("qdcrnwsd" | "qfpadrni") => headers::buffers(&api.to_uppercase()),
            _ => excerpts::buffers(stem, &std::fs::read_to_string(&path).unwrap(), &source),
        };
        assert!(!formats.is_empty(), "{stem}");
        for (ty, made) in formats {
            probe.decode(&module, &ty, None, &made.bytes);
            cases.push((format!("{stem} {ty}"), made.values));
        }
    }
    let mut wrong = Vec::new();
    for ((label, values), read) in cases.iter().zip(probe.run()) {
        let differences = read.map(|read| differences(values, read));
        if differences != Ok(Vec::new()) {
            println!("{label}: {differences:?}");
            wrong.push(label);
        }
    }
    println!(
        "{} of {} buffers are read with every value right",
        cases.len() - wrong.len(),
        cases.len()
    );
    // The length of its long name is a field of the format that it contains. That is marked.
    assert_eq!(wrong, ["quslfld Fldl0300"]);
}

#[test]
#[ignore = "needs public PCML files: set IBMI_LAYOUT_REFERENCE"]
fn public_pcml_gives_modules_that_compile() {
    let mut probe = Probe::new("pcml");
    let files = files_in(&reference("scaffold/pcml"));
    assert!(files.len() > 30);
    for path in files {
        let (_, source) = probe.add(&path);
        assert!(!source.contains("is left out"), "{source}");
    }
    probe.run();
}
