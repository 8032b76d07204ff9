//! Fills `corpus/` from `samples/`, and with drawn values for the types that have no sample.

use std::path::{Path, PathBuf};
use std::{fs, io};

use ibmi_formats::common::{ListHeader0100, OpenListInformation};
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

/// Replies of a host server from their template's length on, each with the first byte that makes
/// the target `host` expect it.
const REPLIES: [(u8, &str); 6] = [
    (0, "000c f001 00000000 1122334455667788 00000007 112e 00"),
    (1, "0004 f002 00000000 0000000d 111f 00000000 f161d8"),
    (2, "0010 8001 0106 00000111 f2f9f2f4 00070500 000b"),
    (
        3,
        "0004 8003 0000 0002 00000014 1103 00000040 0016 1b1b1bc1c2000507 0000000c 1103 00000008 000d",
    ),
    (
        3,
        "0004 9003 0500 0001 0000002d 1102 d4c3c8f3f4f0f1 f1f5 0028 c6404040404040404040 \
         d3404040404040404040 0002 0002 0201 d596",
    ),
    (
        4,
        "0004 8002 0400 0001 0000003a 1106 0000ffff 0000ffff 001e 00000002 f1f5 \
         00000007 c3d7c6f0f0f0f1 00000001 c6 00000001 d3 00000001 c1 00000001 00 00000001 c2",
    ),
];

const PAGE: &str = "<html><h3>DEMO0100 Format</h3><table><tr><th>Offset<th>Type<th>Field\
    <tr><td>0<td>0<td>BINARY(4)<td>Length of text<tr><td>4<td>4<td>CHAR(*)<td>Text</table>\
    <p><b>Text.</b> Any text.<dl><dt>*NONE</dt><dd>None.</dl><pre>0 0 CHAR(1) Flag</pre>";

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
    let mut bytes = samples::buffer_in("samples", name);
    let information = format!("{name}-listinfo");
    let (count, stride) = match &name[..4] {
        "ZLSL" => {
            let list: ListInformation = samples::sample(&information);
            (list.records_returned, list.record_length)
        }
        "OLJB" => {
            let list: OpenListInformation = samples::sample(&information);
            (list.records_returned, list.record_length)
        }
        "OBJL" => {
            let header: ListHeader0100 = samples::sample(name);
            bytes.drain(..usize::from(short(header.offset_to_list_data_section)));
            (header.number_of_list_entries, header.size_of_each_entry)
        }
        _ => (0, 0),
    };
    let (count, stride) = (short(count), short(stride));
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
    for name in ["awkward.pcml", "garden.txt", "orders.pcml"] {
        save("scaffold", name, &fs::read(in_crate("../cli/tests/scaffold").join(name))?)?;
    }
    save("scaffold", "html", PAGE.as_bytes())?;
    for (index, (stage, reply)) in REPLIES.iter().enumerate() {
        let reply = hex::decode(reply.replace(' ', "")).map_err(io::Error::other)?;
        save("host", &format!("reply-{index}"), &[&[*stage, 0, 2][..], &reply].concat())?;
    }
    for (ccsid, choice) in Codec::supported_ccsids().zip(1..) {
        let codec = ibmi_layout_fuzz::codec_for(choice, 0);
        if codec.ccsid() != ccsid {
            return Err(io::Error::other(format!("no input can choose CCSID {ccsid}")));
        }
        let words = ["QSYS 0123456789 0123456789 0123456789", "Büro", "日本語", "   "];
        let text = words.iter().flat_map(|word| codec.encode_text(word).unwrap_or_default());
        save("text", &ccsid.to_string(), &[choice, 0].into_iter().chain(text).collect::<Vec<_>>())?;
    }
    Ok(())
}
