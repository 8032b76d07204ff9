//! What encoding writes, and what it refuses.

use ibmi_layout::ErrorKind::{DoesNotFit, Inconsistent};
use ibmi_layout::{Char, IbmiLayout};

use super::Displaced;
use crate::support::{fails, hex, layout, reads_and_writes};

#[test]
fn a_payload_that_holds_its_data_may_not_run_into_a_field() {
    layout! {
        #[layout(repr = u8)]
        enum Only { #[layout(code = 1)] One(Displaced) }

        struct Tight {
            #[layout(at = 3)] after: u8,
            #[layout(at = 2, len = at(0, u8), select = at(1, u8))] union: Only,
        }
    }
    let tight = Tight { after: 9, union: Only::One(Displaced { byte: 7 }) };
    fails(tight.encode(), DoesNotFit, "run into what the struct has at byte 3");
}

#[test]
fn data_that_a_length_or_a_stride_shuts_out_is_refused() {
    layout! {
        struct ByLength { #[layout(at = 1, len = at(0, u8))] list: Vec<Displaced> }

        struct Table { #[layout(at = 0, count = 1, stride = 2)] rows: Vec<Row> }
        struct Row { #[layout(offset = at(0, u8))] away: Away }
        struct Away { #[layout(displacement = at(0, u8), from = parent)] back: Displaced }
    }
    let list = ByLength { list: vec![Displaced { byte: 7 }] };
    fails(list.encode(), Inconsistent, "past the end of the entry");
    let table = Table { rows: vec![Row { away: Away { back: Displaced { byte: 7 } } }] };
    fails(table.encode(), Inconsistent, "past the end of the entry");
}

#[test]
fn a_stride_has_room_for_a_payload_that_a_sibling_lengthens() {
    layout! {
        struct Byte { #[layout(at = 0)] byte: u8 }
        #[layout(repr = u8)]
        enum Only { #[layout(code = 1)] One(Byte) }
        struct Row {
            #[layout(at = 0)] len: u8,
            #[layout(at = 2, len = len, select = at(1, u8))] union: Only,
        }
        struct Table { #[layout(at = 2, count = at(0, u8), stride = at(1, u8))] rows: Vec<Row> }
    }
    let row = |len| Row { len, union: Only::One(Byte { byte: 7 }) };
    let table = Table { rows: vec![row(1), row(3)] };
    assert_eq!(table.encode(), Ok(hex("02 05  01 01 07 0000  03 01 07 0000")));
}

#[test]
fn the_elements_of_an_array_are_linked() {
    layout! {
        #[layout(next_displacement = at(0, u8))]
        struct Linked { #[layout(at = 1)] byte: u8 }
        struct Pair { #[layout(at = 0)] both: [Linked; 2] }
    }
    let (pair, bytes) =
        (Pair { both: [Linked { byte: 7 }, Linked { byte: 8 }] }, hex("02 07 00 08"));
    assert_eq!(pair.encode().as_ref(), Ok(&bytes));
    assert_eq!(Pair::decode(&bytes), Ok(pair));
}

#[test]
fn the_lacking_slot_of_a_blank_none_is_not_written_over_other_data() {
    layout! {
        struct Old {
            #[layout(offset = at(0, u8))] zeros: [u8; 3],
            #[layout(follows, len = at(2, u8), blank_is_none)] name: Option<Char<1>>,
            #[layout(at = 1)] later: Option<u8>,
        }
    }
    layout! {
        struct Measured {
            #[layout(at = 3)] old: Old,
            #[layout(at = 2, count = at(0, u8), stride = at(1, u8))] names: Vec<String>,
        }
    }
    let (old, bytes) = (Old { zeros: [0; 3], name: None, later: None }, hex("01 000000 40"));
    assert_eq!(old.encode().as_ref(), Ok(&bytes));
    assert_eq!(Old::decode(&bytes).as_ref(), Ok(&old));
    assert_eq!(
        Measured { old, names: vec!["A".into()] }.encode(),
        Ok(hex("01 01 C1  04 000000 40"))
    );
}

#[test]
fn a_covered_none_is_refused_in_any_array_of_an_array() {
    layout! {
        struct Maybe { #[layout(at = 0)] byte: Option<u8> }
        struct Grid { #[layout(at = 0)] rows: [[Maybe; 1]; 2] }
    }
    let rows = [Some(7), None].map(|byte| [Maybe { byte }]);
    fails(Grid { rows }.encode(), Inconsistent, "Grid.rows[1][0].byte");
}

#[test]
fn a_union_that_a_sibling_pads_harms_nothing_after_it() {
    layout! {
        struct Byte { #[layout(at = 0)] byte: u8 }
        #[layout(repr = u8)]
        enum Only { #[layout(code = 1)] One(Byte) }
        struct Row { #[layout(at = 0)] len: u8, #[layout(at = 2, select = at(1, u8), len = len)] own: Only }
        struct Followed {
            #[layout(at = 1, len = at(0, u8))] text: String,
            #[layout(follows)] row: Row,
            #[layout(follows)] last: Byte,
        }
        struct Table {
            #[layout(at = 2, count = at(0, u8), stride = at(1, u8))] rows: Vec<Row>,
            #[layout(at = 10)] last: u8,
        }
    }
    let row = |len| Row { len, own: Only::One(Byte { byte: 5 }) };
    fails(
        Followed { text: String::new(), row: row(2), last: Byte { byte: 7 } }.encode(),
        Inconsistent,
        "last",
    );
    let table = Table { rows: vec![row(1), row(2)], last: 9 };
    assert_eq!(table.encode(), Ok(hex("02 04  01 01 05 00  02 01 05 00  09")));
}

#[test]
fn a_list_in_a_list_fills_one_stride() {
    layout! { struct Grid { #[layout(at = 1, count = at(0, u8), stride = 4)] rows: Vec<Vec<i16>> } }
    assert_eq!(Grid { rows: vec![vec![7, 8]] }.encode(), Ok(hex("01 0007 0008")));
    fails(Grid { rows: vec![vec![7]] }.encode(), Inconsistent, "Grid.rows[0]");
}

#[test]
fn an_arrays_length_shuts_out_what_its_elements_displace() {
    layout! { struct Tight { #[layout(at = 0, len = 2)] both: [Displaced; 2] } }
    let both = [Displaced { byte: 7 }, Displaced { byte: 8 }];
    fails(Tight { both }.encode(), Inconsistent, "would not read back");
}

#[test]
fn varying_data_may_cover_the_position_of_empty_data() {
    layout! {
        struct Two {
            #[layout(at = 2, len = at(0, u8))] first: String,
            #[layout(at = 3, len = at(1, u8))] second: String,
        }
    }
    let two = |second: &str| Two { first: "AB".into(), second: second.into() };
    reads_and_writes(&hex("02 00 C1C2"), &two(""));
    fails(two("C").encode(), DoesNotFit, "run into");
}

#[test]
fn varying_data_may_not_cover_what_follows_empty_data() {
    layout! {
        struct Three {
            #[layout(at = 3, count = at(0, u8))] first: Vec<i8>,
            #[layout(at = 4, len = at(1, u8))] empty: String,
            #[layout(follows, len = at(2, u8))] third: String,
        }
    }
    let three =
        |third: &str| Three { first: vec![7; 3], empty: String::new(), third: third.into() };
    reads_and_writes(&hex("03 00 00 070707"), &three(""));
    fails(three("C").encode(), DoesNotFit, "run into");
}

#[test]
fn an_aligned_follower_may_not_land_in_a_list() {
    layout! {
        struct Jump {
            #[layout(at = 2, count = at(0, u8))] list: Vec<i8>,
            #[layout(at = 1)] tag: u8,
            #[layout(follows, align = 4)] late: u8,
        }
    }
    let jump = |count| Jump { list: vec![7; count], tag: 1, late: 9 };
    reads_and_writes(&hex("02 01 0707 09"), &jump(2));
    fails(jump(4).encode(), Inconsistent, "Jump.list[2]");
}

#[test]
fn nothing_may_come_after_a_short_struct_that_is_read_as_longer() {
    layout! {
        struct Short {
            #[layout(offset = at(0, u8))] byte: u8,
            #[layout(at = 2, len = at(1, u8))] text: Option<String>,
        }
        struct Chain { #[layout(at = 0, count = 2)] entries: Vec<Short> }
        struct Plain { #[layout(at = 0)] byte: u8 }
        #[layout(size = 9)]
        struct Away { #[layout(offset = at(0, u8))] short: Short, #[layout(follows)] plain: Plain }
    }
    let short = |byte| Short { byte, text: None };
    fails(Chain { entries: vec![short(7), short(8)] }.encode(), Inconsistent, "Chain.entries[");
    fails(Away { short: short(7), plain: Plain { byte: 9 } }.encode(), Inconsistent, "Away.");
}

#[test]
fn no_entry_may_come_after_one_that_takes_the_rest() {
    layout! {
        struct Greedy {
            #[layout(at = 1, len = at(0, u8), capacity = 1)] name: String,
            #[layout(at = 2, len = rest, trim)] rest: String,
        }
        struct Chain { #[layout(at = 0, count = 2)] entries: Vec<Greedy> }
    }
    let empty = Greedy { name: String::new(), rest: String::new() };
    fails(Chain { entries: vec![empty; 2] }.encode(), Inconsistent, "Chain.entries[1].name");
}

#[test]
fn a_stride_does_not_bound_what_an_arrays_elements_displace() {
    layout! {
        struct Rows { #[layout(at = 1, count = 2, stride = at(0, u8))] rows: Vec<[Displaced; 1]> }
    }
    let rows = Rows { rows: vec![[Displaced { byte: 7 }], [Displaced { byte: 8 }]] };
    reads_and_writes(&hex("02  01 07  01 08"), &rows);
    assert_eq!(Rows::decode(&hex("01  02 02  07 08")), Ok(rows));
}
