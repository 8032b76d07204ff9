//! Decimals, timestamps and text convert as in JTOpen, in both directions.

use std::fmt::Display;

use arbitrary::Unstructured;
use ibmi_layout::{Codec, Dts, FieldType, Packed, Zoned, check};

use crate::Tally;
use crate::java::Java;

const CASES: u64 = 500;

/// JTOpen reorders right-to-left text, so here only single characters can be compared.
const REORDERED: [u16; 18] = [
    420, 424, 425, 862, 864, 916, 1046, 1089, 1255, 1256, 5351, 8612, 12708, 62211, 62224, 62235,
    62245, 62251,
];

fn decimal<T: FieldType + Display>(java: &mut Java, tally: &mut Tally, kind: &str) {
    let codec = Codec::default();
    for seed in 0..CASES {
        let value: T = codec.generate(&mut Unstructured::new(&check::noise(seed, 64))).unwrap();
        let ours = vec![hex::encode(codec.encode(&value).unwrap()), value.to_string()];
        let answer = java.ask(&format!("{kind}\t{}", ours.join("\t")));
        tally.same(kind, &answer.rows, &vec![ours]);
    }
}

pub fn decimals(java: &mut Java, tally: &mut Tally) {
    macro_rules! sizes {
        ($(($digits:literal, $scale:literal))+) => {$(
            decimal::<Packed<$digits, $scale>>(java, tally, concat!("packed\t", $digits, "\t", $scale));
            decimal::<Zoned<$digits, $scale>>(java, tally, concat!("zoned\t", $digits, "\t", $scale));
        )+};
    }
    sizes!((1, 0)(6, 2)(7, 7)(15, 5)(31, 0)(38, 10)(39, 0)(40, 40)(62, 9)(63, 2));
}

pub fn timestamps(java: &mut Java, tally: &mut Tally) {
    for seed in 0..CASES {
        // The last 12 bits only make a stamp unique, and JTOpen drops them.
        let mut bytes = check::noise(seed, 8);
        (bytes[6], bytes[7]) = (bytes[6] & 0xF0, 0);
        let stamp: Dts = Codec::default().decode(&bytes).unwrap();
        let answer = java.ask(&format!("dts\t{}", hex::encode(&bytes)));
        let theirs: Dts = answer.rows[0][0].trim_end_matches('Z').parse().unwrap();
        tally.same("*DTS", &theirs, &stamp);
        tally.same("*DTS to bytes", &Codec::default().encode(&theirs).unwrap(), &bytes);
    }
}

/// Every character of the CCSID that takes one byte or one double byte.
fn characters(codec: &Codec) -> Vec<(Vec<u8>, String)> {
    let pairs = (0..=u16::MAX).map(u16::to_be_bytes);
    let candidates: Vec<Vec<u8>> = match codec.ccsid() {
        _ if codec.decode_text(&[0x40]).is_err() => {
            pairs.map(Vec::from).chain(codec.encode_text("😀")).collect()
        }
        1208 => ('\0'..='\u{1FFFF}').step_by(3).map(|char| char.to_string().into()).collect(),
        _ if codec.decode_text(&[0x0E, 0x0F]).is_ok_and(|text| text.is_empty()) => (0..=255)
            .map(|byte| vec![byte])
            .chain(pairs.map(|[high, low]| vec![0x0E, high, low, 0x0F]))
            .collect(),
        _ => (0..=255).map(|byte| vec![byte]).collect(),
    };
    let with_text = |bytes: Vec<u8>| {
        let text = codec.decode_text(&bytes).ok()?;
        (!text.is_empty() && codec.encode_text(&text).ok()? == bytes).then_some((bytes, text))
    };
    candidates.into_iter().filter_map(with_text).collect()
}

/// Whether JTOpen agrees about each, in both directions. Empty if it lacks the CCSID.
fn agreement(java: &mut Java, ccsid: u16, texts: &[(Vec<u8>, String)]) -> Vec<bool> {
    let ours: Vec<_> =
        texts.iter().map(|(bytes, text)| vec![hex::encode(bytes), hex::encode(text)]).collect();
    let answer = java.ask(&format!("text\t{ccsid}\t{}", ours.concat().join("\t")));
    answer.rows.iter().zip(&ours).map(|(theirs, ours)| theirs == ours).collect()
}

/// Codes in hex, with each run of neighbours as a range.
fn ranges(codes: &[(&[u8], bool)]) -> String {
    let name = |code: &[u8]| {
        hex::encode_upper(if let [0x0E, pair @ .., 0x0F] = code { pair } else { code })
    };
    let runs = codes.chunk_by(|a, b| a.1 == b.1 && a.0.len() == b.0.len()).filter(|run| !run[0].1);
    let runs = runs.map(|run| match run {
        [first, .., last] => format!("{}-{}", name(first.0), name(last.0)),
        _ => name(run[0].0),
    });
    runs.collect::<Vec<_>>().join(" ")
}

pub fn text(java: &mut Java, tally: &mut Tally) {
    let known = include_str!("../ccsid_differences.tsv");
    for ccsid in Codec::supported_ccsids() {
        let codec = Codec::for_ccsid(ccsid).unwrap();
        let all = characters(&codec);
        let agrees = agreement(java, ccsid, &all);
        let sequences: Vec<_> =
            all.iter().map(|(bytes, _)| &bytes[..]).zip(agrees.iter().copied()).collect();
        let found = if agrees.is_empty() { "not in JTOpen".into() } else { ranges(&sequences) };
        let listed = known.lines().find_map(|line| line.strip_prefix(&format!("{ccsid}\t")));
        tally.same(
            &format!("differences in CCSID {ccsid}"),
            &found.as_str(),
            &listed.unwrap_or_default(),
        );

        let shared: Vec<_> = all
            .iter()
            .zip(agrees)
            .filter_map(|((_, text), agrees)| agrees.then_some(text))
            .collect();
        if !shared.is_empty() && !REORDERED.contains(&ccsid) {
            let string = |seed| {
                let noise = check::noise(seed, 80);
                let picks =
                    noise.as_chunks().0.iter().map(|&pick| usize::from(u16::from_be_bytes(pick)));
                let text: String = picks.map(|pick| shared[pick % shared.len()].as_str()).collect();
                (codec.encode_text(&text).unwrap(), text)
            };
            let strings: Vec<_> = (0..50).map(string).collect();
            for (agrees, (_, text)) in agreement(java, ccsid, &strings).into_iter().zip(&strings) {
                tally.same(&format!("{text:?} in CCSID {ccsid}"), &agrees, &true);
            }
        }
    }
}
