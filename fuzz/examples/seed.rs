//! Fills `corpus/` from `samples/`, and with drawn values for the types that have no sample.

use std::path::{Path, PathBuf};
use std::{fs, io};

use ibmi_formats::qzlsolst::ListInformation;
use ibmi_layout::{Codec, check};
use ibmi_layout_fuzz::{Case, SUBJECTS, samples};

/// Shapes and kinds of damage that the samples lack, and that mutation does not find.
const DUMPS: [&str; 5] = [
    "SPACE-\n  000000   0000001E 0000001E F54BF240 00000018  *        5.2     *\nPOINTERS-\n  NONE",
    "DMPOBJ PARAMETERS\nSPACE ATTRIBUTES-\n  000000   00000080 00000060  *        *",
    "00 00 00 1E 00 00 00 1E F5 4B F2 40 00 00 00 18  ........5.2 ....\nAB CD  BE",
    "\0\0\0\u{1E}\u{FFFD}\u{FFFD}@@",
    "\0\0\0\u{1E}ÁÂÃÄ@@",
];

fn in_crate(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn save(target: &str, name: &str, input: &[u8]) -> io::Result<()> {
    let folder = in_crate("corpus").join(target);
    fs::create_dir_all(&folder)?;
    fs::write(folder.join(name), input)
}

fn short(number: impl TryInto<u16>) -> u16 {
    number.try_into().unwrap_or(u16::MAX)
}

fn seed_from_sample(index: u8, name: &str) -> io::Result<()> {
    let Ok(text) = fs::read(in_crate(&format!("../samples/{}.hex", name.to_lowercase()))) else {
        return Ok(());
    };
    let list: ListInformation = if name.starts_with("ZLSL") {
        samples::sample(&format!("{name}-listinfo"))
    } else {
        ListInformation::default()
    };
    let bytes = samples::buffer_in("samples", name);
    let (count, stride) = (short(list.records_returned), short(list.record_length));
    save("bytes", name, &Case::write(index, count, stride, &bytes))?;
    save("dump", name, &text)
}

fn main() -> io::Result<()> {
    for (subject, index) in SUBJECTS.iter().zip(0..) {
        seed_from_sample(index, subject.name)?;
        for seed in 0..4 {
            let name = format!("drawn-{index}-{seed}");
            let input = Case::write(index, 40, 0, &check::noise(seed, 512));
            save("values", &name, &input)?;
            save("truncation", &name, &input)?;
            save("calls", &name, &check::noise(seed + 4 * u64::from(index), 32))?;
            if let Some((bytes, count, stride)) =
                Case::parse(&input).as_ref().and_then(subject.encoded)
            {
                save("bytes", &name, &Case::write(index, short(count), short(stride), &bytes))?;
            }
        }
    }
    for (index, text) in DUMPS.iter().enumerate() {
        save("dump", &format!("shape-{index}"), text.as_bytes())?;
    }
    for (ccsid, choice) in Codec::supported_ccsids().zip(1..) {
        let codec = Codec::for_ccsid(ccsid).map_err(io::Error::other)?;
        let words = ["QSYS 0123456789 0123456789 0123456789", "Büro", "日本語", "   "];
        let text = words.iter().flat_map(|word| codec.encode_text(word).unwrap_or_default());
        save("text", &ccsid.to_string(), &[choice, 0].into_iter().chain(text).collect::<Vec<_>>())?;
    }
    Ok(())
}
