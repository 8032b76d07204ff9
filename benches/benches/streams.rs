//! Reads and writes streams of records: the peak of memory, and the speed against `entries`.

use std::hint::black_box;
use std::io::{self, Read};
use std::time::Instant;

use arbitrary::Unstructured;
use ibmi_layout::{Char, Codec, Date, IbmiLayout, Packed, Timestamp, check};

#[derive(IbmiLayout)]
struct Order {
    #[layout(at = 0)]
    number: i32,
    #[layout(follows)]
    customer: Char<10>,
    #[layout(follows)]
    total: Packed<11, 2>,
    #[layout(follows)]
    placed: Date,
    #[layout(follows)]
    changed: Timestamp,
}

#[derive(IbmiLayout)]
struct Small {
    #[layout(at = 0)]
    number: i32,
    #[layout(follows)]
    total: Packed<7, 2>,
}

const COUNT: usize = 10_000;

/// The same bytes over and over.
struct Cycle<'a>(&'a [u8], &'a [u8]);

impl Read for Cycle<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        if self.1.is_empty() {
            self.1 = self.0;
        }
        self.1.read(room)
    }
}

fn file<T: IbmiLayout>() -> (Vec<u8>, usize) {
    let codec = Codec::default();
    let draw = |seed| codec.generate(&mut Unstructured::new(&check::noise(seed as u64, 256)));
    let values: Vec<T> = (0..COUNT).map(|seed| draw(seed).unwrap()).collect();
    let entries = codec.encode_entries(&values).unwrap();
    (entries.to_vec(), entries.stride())
}

/// In microseconds.
fn best_time<T>(mut work: impl FnMut() -> T) -> f64 {
    let time = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed()
    };
    (0..300).map(time).min().unwrap().as_secs_f64() * 1e6
}

fn speed<T: IbmiLayout>() {
    let (codec, (bytes, len)) = (Codec::default(), file::<T>());
    let entries = best_time(|| codec.entries::<T>(black_box(&bytes), COUNT, len).unwrap());
    let stream = best_time(|| {
        for record in codec.read_records::<T>(black_box(&bytes[..]), black_box(len)) {
            black_box(&record.unwrap());
        }
    });
    let ratio = entries / stream;
    println!("{len}-byte records: entries {entries:.0} µs, stream {stream:.0} µs, {ratio:.2}x");
}

fn main() {
    let (codec, (bytes, len)) = (Codec::default(), file::<Order>());
    for megabytes in [0, 100, 1000] {
        let input = Cycle(&bytes, &[]).take((megabytes * 1_000_000 / len * len) as u64);
        let mut writer = codec.write_records(io::sink(), len);
        for order in codec.read_records::<Order>(input, len) {
            writer.write(&order.unwrap()).unwrap();
        }
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
        println!("peak memory after {megabytes} MB: {}", peak.map_or("unknown", str::trim));
    }
    speed::<Order>();
    speed::<Small>();
}
