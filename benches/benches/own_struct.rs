//! Measures a struct of your own on generated data. Copy this file, and change the struct.

use std::hint::black_box;

use arbitrary::Unstructured;
use criterion::{Criterion, Throughput};
use ibmi_layout::{Char, Codec, IbmiLayout, Packed, Valid, check};

#[derive(IbmiLayout)]
struct Order {
    #[layout(at = 0)]
    customer: Char<10>,
    #[layout(at = 10)]
    total: Packed<11, 2>,
}

fn main() {
    // The same values in every run, each valid for the layout.
    let draw = |seed| Unstructured::new(&check::noise(seed, 256)).arbitrary::<Valid<Order>>();
    let orders: Vec<Order> = (0..1000).map(|seed| draw(seed).unwrap().0).collect();
    let codec = Codec::default();
    let bytes = codec.encode_entries(&orders).unwrap();

    let mut criterion = Criterion::default().configure_from_args();
    let mut group = criterion.benchmark_group("orders");
    group.throughput(Throughput::Bytes(bytes.len() as u64));
    group.bench_function("decode", |bencher| {
        bencher.iter(|| codec.entries::<Order>(black_box(&bytes), bytes.count(), bytes.stride()));
    });
    group.bench_function("encode", |bencher| {
        bencher.iter(|| codec.encode_entries(black_box(&orders)));
    });
    group.finish();
    criterion.final_summary();
}
