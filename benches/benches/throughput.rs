//! Throughput, against the peers and against a plain copy. `benches/run` prints the ratios.

use std::hint::black_box;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, BenchmarkId, Criterion, Throughput};
use ebcdic::ebcdic::Ebcdic;
use encoding_rs::{SHIFT_JIS, UTF_16BE, WINDOWS_1251};
use ibmi_formats::qdcrnwsd::Nwsd0800;
use ibmi_formats::qzlsolst::{Zlsl0101, Zlsl0300};
use ibmi_layout::{Codec, IbmiLayout, Packed};
use ibmi_layout_benches::input::{self, Dice, ENTRIES, SESSION_LEN, SESSIONS};
use ibmi_layout_benches::{binrw_description, chain, objects, records, sessions};

struct Group<'c>(BenchmarkGroup<'c, WallTime>);

impl<'c> Group<'c> {
    /// A group about these bytes, starting with the time that it takes to copy them.
    fn new(criterion: &'c mut Criterion, name: &str, bytes: &[u8]) -> Self {
        let mut group = Self(criterion.benchmark_group(name));
        group.0.throughput(Throughput::Bytes(bytes.len() as u64));
        let mut copy = bytes.to_vec();
        group.add("copy", || black_box(&mut copy).copy_from_slice(black_box(bytes)));
        group
    }

    /// Dropping the result is part of what is timed, for every contestant.
    fn add<T>(&mut self, name: &str, mut work: impl FnMut() -> T) -> &mut Self {
        self.0.bench_function(name, |bencher| bencher.iter(&mut work));
        self
    }
}

fn session_lists(criterion: &mut Criterion, codec: Codec) {
    let (ours, bytes) = (input::sessions(SESSIONS), input::session_bytes(SESSIONS));
    let (data, count, stride) =
        (|| black_box(&bytes[..]), || black_box(SESSIONS), || black_box(SESSION_LEN));
    Group::new(criterion, "decode_sessions", &bytes)
        .add("ibmi_layout", || codec.entries::<Zlsl0300>(data(), count(), stride()).unwrap())
        .add("binrw", || sessions::binrw_decode(data(), count()))
        .add("deku", || sessions::deku_decode(data(), count()))
        .add("zerocopy", || sessions::zerocopy_decode_strings(data(), count()))
        .add("zerocopy_compact_str", || sessions::zerocopy_decode_compact(data(), count()));
    let theirs = sessions::binrw_decode(&bytes, SESSIONS);
    Group::new(criterion, "encode_sessions", &bytes)
        .add("ibmi_layout", || codec.encode_entries(black_box(&ours)).unwrap())
        .add("binrw", || sessions::binrw_encode(black_box(&theirs)));
    Group::new(criterion, "scan_sessions", &bytes)
        .add("ibmi_layout", || sessions::ibmi_layout_scan(data(), count(), stride()))
        .add("zerocopy", || sessions::zerocopy_scan(data(), count()));
}

fn description(criterion: &mut Criterion) {
    let bytes = input::description();
    Group::new(criterion, "decode_nwsd0800", &bytes)
        .add("ibmi_layout", || Nwsd0800::decode(black_box(&bytes)).unwrap())
        .add("binrw", || binrw_description::decode(black_box(&bytes)));
    let (value, theirs) = (Nwsd0800::decode(&bytes).unwrap(), binrw_description::decode(&bytes));
    Group::new(criterion, "encode_nwsd0800", &bytes)
        .add("ibmi_layout", || black_box(&value).encode().unwrap())
        .add("binrw", || binrw_description::encode(black_box(&theirs)));
}

fn database_records(criterion: &mut Criterion, codec: Codec) {
    let ours = records::orders();
    let bytes = codec.encode_entries(&ours).unwrap();
    let (data, theirs) = (|| black_box(&bytes[..]), records::binrw_decode(&bytes));
    Group::new(criterion, "decode_records", &bytes)
        .add("ibmi_layout", || {
            codec.entries::<records::Order>(data(), ENTRIES, black_box(records::LEN)).unwrap()
        })
        .add("binrw", || records::binrw_decode(data()));
    Group::new(criterion, "encode_records", &bytes)
        .add("ibmi_layout", || codec.encode_entries(black_box(&ours)).unwrap())
        .add("binrw", || records::binrw_encode(black_box(&theirs)));
    Group::new(criterion, "filter_records", &bytes)
        .add("ibmi_layout", || {
            records::total_through_views(data(), black_box(records::WANTED)).unwrap()
        })
        .add("by_hand", || records::total_by_hand(data(), black_box(records::WANTED)));
}

fn described_objects(criterion: &mut Criterion, codec: Codec) {
    let bytes = codec.encode_entries(&objects::objects(input::ENGLISH)).unwrap();
    Group::new(criterion, "decode_objects", &bytes)
        .add("ibmi_layout", || objects::decode(codec, black_box(&bytes)))
        .add("binrw", || objects::binrw_decode::<objects::Latin>(black_box(&bytes)));
    let codec = Codec::for_ccsid(1025).unwrap();
    let bytes = codec.encode_entries(&objects::objects(input::RUSSIAN)).unwrap();
    Group::new(criterion, "decode_cyrillic_objects", &bytes)
        .add("ibmi_layout", || objects::decode(codec, black_box(&bytes)))
        .add("binrw", || objects::binrw_decode::<objects::Cyrillic>(black_box(&bytes)));
}

fn chained_paths(criterion: &mut Criterion, codec: Codec) {
    let ours = chain::links();
    let bytes = codec.encode_entries(&ours).unwrap();
    let theirs = chain::binrw_decode(&bytes);
    Group::new(criterion, "decode_chain", &bytes)
        .add("ibmi_layout", || codec.entries::<chain::Link>(black_box(&bytes), ENTRIES, 0).unwrap())
        .add("binrw", || chain::binrw_decode(black_box(&bytes)));
    Group::new(criterion, "encode_chain", &bytes)
        .add("ibmi_layout", || codec.encode_entries(black_box(&ours)).unwrap())
        .add("binrw", || chain::binrw_encode(black_box(&theirs), bytes.len()));
}

/// `encoding_rs` has no EBCDIC, so it gets the same text in the nearest encoding that it has.
fn other_scripts(criterion: &mut Criterion) {
    let russian = Dice::new(8).text(input::RUSSIAN, " ", 500_000..=500_000);
    let japanese = Dice::new(9).text(input::JAPANESE, "", 500_000..=500_000);
    let utf16 = russian.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let groups = [
        ("transcode_cyrillic", &russian, 1025, WINDOWS_1251, WINDOWS_1251.encode(&russian).0),
        ("transcode_japanese", &japanese, 1399, SHIFT_JIS, SHIFT_JIS.encode(&japanese).0),
        ("transcode_cyrillic_ucs2", &russian, 13488, UTF_16BE, utf16),
    ];
    for (name, text, ccsid, encoding, theirs) in groups {
        let codec = Codec::for_ccsid(ccsid).unwrap();
        let (ours, mut utf8) =
            (codec.encode_text(text).unwrap(), String::with_capacity(4 * text.len()));
        let mut group = Group::new(criterion, name, &ours);
        group.add("ibmi_layout", || {
            utf8.clear();
            codec.decode_text_into(black_box(&ours), &mut utf8).unwrap();
        });
        assert!(utf8.is_empty() || utf8 == *text);
        group.add("encoding_rs", || {
            utf8.clear();
            encoding.new_decoder_without_bom_handling().decode_to_string_without_replacement(
                black_box(&theirs),
                &mut utf8,
                true,
            )
        });
        assert!(utf8.is_empty() || utf8 == *text);
    }
}

fn text(criterion: &mut Criterion, codec: Codec) {
    const MIB: usize = 1 << 20;
    let (mut utf8, mut latin1) = (String::new(), vec![0; MIB]);
    let mut decode = |codec: Codec, bytes: &[u8]| {
        utf8.clear();
        codec.decode_text_into(black_box(bytes), black_box(&mut utf8)).unwrap();
    };
    let prose = input::prose(MIB);
    for (name, text) in [("transcode", &prose), ("transcode_lines", &prose.replace(". ", ".\n"))] {
        let bytes = codec.encode_text(text).unwrap();
        let mut group = Group::new(criterion, name, &bytes);
        group.add("ibmi_layout", || decode(codec, &bytes));
        group.add("ebcdic", || {
            Ebcdic::ebcdic_to_ascii(black_box(&bytes), black_box(&mut latin1), MIB, false, false);
        });
    }
    let ucs2 = Codec::for_ccsid(13488).unwrap();
    let bytes = ucs2.encode_text(&input::prose(MIB / 2)).unwrap();
    Group::new(criterion, "decode_ucs2", &bytes).add("ibmi_layout", || decode(ucs2, &bytes));
}

fn other_lists(criterion: &mut Criterion, codec: Codec) {
    let bytes = codec.encode_entries(&input::shares(1000)).unwrap();
    Group::new(criterion, "decode_chained_shares", &bytes)
        .add("ibmi_layout", || codec.entries::<Zlsl0101>(black_box(&bytes), 1000, 0).unwrap());
    let bytes = codec.encode_entries(&input::prices(10_000)).unwrap();
    Group::new(criterion, "decode_packed", &bytes).add("ibmi_layout", || {
        codec.entries::<Packed<15, 2>>(black_box(&bytes), 10_000, 8).unwrap()
    });
}

fn list_lengths(criterion: &mut Criterion, codec: Codec) {
    let mut group = criterion.benchmark_group("list_length");
    group.sample_size(20);
    for count in [1_000, 10_000, 100_000, 1_000_000] {
        let bytes = input::session_bytes(count);
        group.throughput(Throughput::Bytes(bytes.len() as u64));
        group.bench_function(BenchmarkId::new("ibmi_layout", count), |bencher| {
            bencher
                .iter(|| codec.entries::<Zlsl0300>(black_box(&bytes), count, SESSION_LEN).unwrap());
        });
        // A result this large comes as fresh pages from the operating system, whoever fills it.
        group.bench_function(BenchmarkId::new("fill_result", count), |bencher| {
            bencher.iter(|| vec![1_u8; black_box(count * size_of::<Zlsl0300>())]);
        });
    }
}

fn main() {
    let (mut criterion, codec) = (Criterion::default().configure_from_args(), Codec::default());
    session_lists(&mut criterion, codec);
    database_records(&mut criterion, codec);
    described_objects(&mut criterion, codec);
    chained_paths(&mut criterion, codec);
    description(&mut criterion);
    text(&mut criterion, codec);
    other_scripts(&mut criterion);
    other_lists(&mut criterion, codec);
    list_lengths(&mut criterion, codec);
    criterion.final_summary();
}
