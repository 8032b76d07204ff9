//! Hostile input costs a bounded multiple of its length, counted in bytes and never in time.

use std::cell::Cell;

use ibmi_layout::ErrorKind::{InvalidDescriptor, LimitExceeded, OutOfBounds, Truncated};
use ibmi_layout::{Codec, CustomField, FieldType, IbmiLayout, Result};

use crate::layouts::Tree;
use crate::support::{Bytes, fails, layout};

thread_local!(static VISITED: Cell<usize> = const { Cell::new(0) });

/// Counts the bytes that are decoded, apart from the library's own accounting.
#[derive(Clone, Debug, PartialEq)]
struct Probe<const N: usize>(u8);

impl<const N: usize> CustomField for Probe<N> {
    const SIZE: usize = N;

    fn read(bytes: &[u8], _: &Codec) -> Result<Self> {
        VISITED.set(VISITED.get() + N);
        Ok(Self(bytes[0]))
    }

    fn write(&self, bytes: &mut [u8], _: &Codec) -> Result<()> {
        bytes[0] = self.0;
        Ok(())
    }
}

layout! {
    #[layout(receiver)]
    struct List<T> { #[layout(offset = at(8), count = at(12), stride = at(16))] entries: Vec<T> }
    #[layout(next_offset = at(0))]
    struct Linked { #[layout(at = 4)] probe: Probe<4> }
    #[layout(next_displacement = at(0))]
    struct Stepped { #[layout(at = 4)] probe: Probe<4> }
    #[layout(entry_len = at(0))]
    struct Sized { #[layout(at = 4)] probe: Probe<4> }
    struct Table<T> { #[layout(at = 4, count = at(0), offset_table)] entries: Vec<T> }
    struct Blob { #[layout(at = 4, len = at(0))] bytes: Vec<u8> }
    struct Nothing {}
}

/// Decodes, and asserts that the stated multiples of the input hold.
fn bounded<T: FieldType>(bytes: &[u8]) -> Result<T> {
    let mut result = None;
    VISITED.set(0);
    let used = allocation_counter::measure(|| result = Some(Codec::default().decode::<T>(bytes)));
    assert!(VISITED.get() <= 16 * bytes.len(), "visited {} of {}", VISITED.get(), bytes.len());
    assert!(used.bytes_max <= 2000 + 16 * 32 * bytes.len() as u64, "{used:?} for {}", bytes.len());
    VISITED.set(0);
    let explanation = Codec::default().explain::<T>(bytes);
    assert!(VISITED.get() <= 16 * bytes.len() && explanation.lines().len() <= 16 * bytes.len());
    result.unwrap()
}

fn list(count: i32, stride: i32) -> Bytes {
    Bytes::receiver(100).ints(8, &[20, count, stride])
}

#[test]
fn huge_and_negative_counts_and_zero_strides() {
    fails(bounded::<List<Probe<4>>>(&list(i32::MAX, 4)), OutOfBounds, "count 2147483647");
    fails(
        bounded::<List<Probe<4>>>(&list(i32::MAX, i32::MAX).ints(4, &[i32::MAX])),
        Truncated,
        "[1]",
    );
    fails(bounded::<List<Probe<4>>>(&list(i32::MIN, 4)), InvalidDescriptor, "negative");
    fails(bounded::<List<Probe<4>>>(&list(i32::MAX, 0)), InvalidDescriptor, "stride 0");
    fails(bounded::<List<Sized>>(&list(i32::MAX, 0)), InvalidDescriptor, "entry length 0");
    fails(Codec::default().entries::<i32>(&[0; 8], usize::MAX, usize::MAX), Truncated, "[1]");
}

#[test]
fn entries_without_bytes_count_as_work() {
    layout! {
        struct Empties { #[layout(at = 4, count = at(0))] entries: Vec<Nothing> }
    }
    fails(bounded::<Empties>(&i32::MAX.to_be_bytes()), LimitExceeded, "work_limit");
}

#[test]
fn chains_that_loop_or_point_backwards() {
    let looping = list(i32::MAX, 0).ints(20, &[28, 0, 20]);
    fails(bounded::<List<Linked>>(&looping), LimitExceeded, "work_limit");
    let entries = List::<Linked>::view(&looping).unwrap().entries().unwrap();
    assert!(entries.iter().count() <= 16 * 100 + 1);
    fails(entries.get(2_000_000_000).unwrap(), LimitExceeded, "work_limit");
    fails(
        bounded::<List<Stepped>>(&list(3, 0).ints(20, &[8, 0, -8])),
        OutOfBounds,
        "displacement to next -8 is negative",
    );
    assert_eq!(
        bounded::<List<Linked>>(&list(2, 0).ints(8, &[60]).ints(60, &[20])).unwrap().entries.len(),
        2
    );
}

#[test]
fn every_offset_aliasing_one_big_target() {
    let aliased =
        Bytes::new().ints(0, &[1000]).ints(4, &[4004; 1000]).ints(4004, &[4000]).until(8008);
    fails(bounded::<Table<Probe<4000>>>(&aliased), LimitExceeded, "Table.entries[");
    fails(bounded::<Table<Blob>>(&aliased), LimitExceeded, "work_limit");
    fails(
        Table::<Blob>::from_view(Table::<Blob>::view(&aliased).unwrap()),
        LimitExceeded,
        "work_limit",
    );
    assert_eq!(
        Codec::default().work_limit(600).decode::<Table<Blob>>(&aliased).unwrap().entries.len(),
        1000
    );
}

#[test]
fn deep_nesting() {
    let own_child =
        Bytes::new().ints(2, &[8]).raw(6, &[0, 1]).ints(10, &[8]).raw(14, &[0, 1]).until(4000);
    fails(bounded::<Tree>(&own_child), LimitExceeded, "more than 32 deep");
    let deep = (0..40).fold(Tree { label: "".into(), children: vec![] }, |tree, _| Tree {
        label: "".into(),
        children: vec![tree],
    });
    fails(deep.encode(), LimitExceeded, "depth_limit");
    let codec = Codec::default().depth_limit(41);
    assert_eq!(codec.decode(&codec.encode(&deep).unwrap()), Ok(deep));
}

#[test]
fn honest_lists_pass_at_any_length_for_proportional_work() {
    fn cost<T: FieldType + Clone>(entry: T, count: usize) -> (usize, u64) {
        let bytes = List { entries: vec![entry; count] }.encode().unwrap();
        VISITED.set(0);
        let used = allocation_counter::measure(|| {
            assert_eq!(List::<T>::decode(&bytes).unwrap().entries.len(), count);
        });
        (VISITED.get(), used.bytes_total)
    }
    let tenfold = |(visited, memory): (usize, u64)| (10 * visited, 10 * memory);
    assert_eq!(cost(Probe::<4>(1), 1_000_000), tenfold(cost(Probe::<4>(1), 100_000)));
    assert_eq!(
        cost(Sized { probe: Probe(1) }, 1_000_000),
        tenfold(cost(Sized { probe: Probe(1) }, 100_000))
    );
    assert_eq!(
        cost(Linked { probe: Probe(1) }, 10_000),
        tenfold(cost(Linked { probe: Probe(1) }, 1_000))
    );
}

#[test]
fn looking_ahead_for_located_data_counts_as_work() {
    layout! {
        struct Node {
            #[layout(at = 2, count = at(0, u8))] children: Vec<Node>,
            #[layout(follows)] length: u8,
            #[layout(follows)] later: Option<u8>,
            #[layout(offset = at(1, u8), len = length)] text: Option<String>,
        }
    }
    fails(Node::decode(&[1; 100]), LimitExceeded, "work_limit");
}

#[test]
fn looking_ahead_leaves_honest_data_within_the_limit() {
    layout! {
        struct Node {
            #[layout(at = 2)] later: Option<u8>,
            #[layout(at = 3, count = at(0, u8))] children: Vec<Node>,
            #[layout(follows)] length: u8,
            #[layout(offset = at(1, u8), len = length)] text: Option<String>,
        }
        struct Away { #[layout(offset = at(0))] byte: u8 }
        #[layout(receiver)]
        struct Probed { #[layout(at = 8)] all: [Away; 200], #[layout(at = 808)] later: Option<i32> }
    }
    let node = |children| Node { later: Some(7), children, length: 1, text: Some("A".into()) };
    let chain = (0..12).fold(node(vec![]), |below, _| node(vec![below]));
    assert_eq!(Node::decode(&chain.encode().unwrap()), Ok(chain));
    fails(Probed::decode(&Bytes::new().ints(0, &[8, 1024])), Truncated, "8 of 1024");
}

#[test]
fn lists_in_lists_are_not_measured_over_and_over() {
    thread_local!(static WRITTEN: Cell<usize> = const { Cell::new(0) });
    #[derive(Clone, Debug, PartialEq)]
    struct Counted;
    impl CustomField for Counted {
        const SIZE: usize = 1;

        fn read(_: &[u8], _: &Codec) -> Result<Self> {
            Ok(Self)
        }

        fn write(&self, _: &mut [u8], _: &Codec) -> Result<()> {
            WRITTEN.set(WRITTEN.get() + 1);
            Ok(())
        }
    }
    layout! {
        struct Node {
            #[layout(at = 0)] stride: u8,
            #[layout(at = 2)] counted: Counted,
            #[layout(at = 3, count = at(1, u8), stride = stride)] children: Vec<Node>,
        }
    }
    let level = |below: u8| [3 * below, u8::from(below > 0), 0];
    let bytes: Vec<u8> = (0..16).rev().flat_map(level).collect();
    assert_eq!(Node::decode(&bytes).unwrap().encode(), Ok(bytes));
    assert!(WRITTEN.get() <= 16 * 16, "{} writes", WRITTEN.get());
}
