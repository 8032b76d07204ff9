//! Views are lazy, and allocate nothing.

use std::fmt::Write;

use ibmi_layout::ErrorKind::{InvalidText, Truncated};
use ibmi_layout::{Char, Codec, IbmiLayout};

use crate::layouts::{Keyed, Line, Payload, PayloadView, Point, Tree};
use crate::support::{Bytes, fails, hex, layout};

layout! {
    #[layout(receiver)]
    struct Server {
        #[layout(at = 8)] name: Char<4>,
        #[layout(at = 12)] id: [u8; 2],
        #[layout(offset = at(14), count = at(18))] points: Vec<Point>,
        #[layout(offset = at(22), count = at(26))] lines: Vec<Line>,
    }
}

fn server() -> Bytes {
    Bytes::receiver(45)
        .text(8, "AB  ")
        .raw(12, &[1, 2])
        .ints(14, &[30, 2, 38, 2])
        .raw(30, &hex("0001 0002 0003 0004 0003C1 0004C2C3"))
}

#[test]
fn getters_lists_and_printing_allocate_nothing() {
    let (bytes, mut text) = (server(), String::with_capacity(100));
    let used = allocation_counter::measure(|| {
        let view = Server::view(&bytes).unwrap();
        assert_eq!(view.name().unwrap(), "AB");
        assert_eq!(view.id(), Ok(&[1, 2]));
        assert_eq!(
            view.points().unwrap().iter().map(|point| point.unwrap().y().unwrap()).sum::<i16>(),
            6
        );
        for line in view.lines().unwrap() {
            write!(text, "{},{:>3};", view.name().unwrap(), line.unwrap().field_0().unwrap())
                .unwrap();
        }
    });
    assert_eq!((used.count_total, text.as_str()), (0, "AB,  A;AB, BC;"));
}

#[test]
fn lists_have_a_length_and_an_index() {
    let bytes = server();
    let view = Server::view(&bytes).unwrap();
    let (points, lines) = (view.points().unwrap(), view.lines().unwrap());
    assert_eq!(
        (points.len(), points.is_empty(), points.iter().size_hint()),
        (2, false, (0, Some(2)))
    );
    assert_eq!(Point::from_view(points.get(1).unwrap().unwrap()), Ok(Point { x: 3, y: 4 }));
    assert_eq!(lines.get(1).unwrap().unwrap().field_0().unwrap(), "BC");
    assert!(points.get(2).is_none() && lines.get(usize::MAX).is_none());
    assert_eq!(format!("{view:?} {points:?}"), "ServerView at byte 0 List of 2 Point");
}

#[test]
fn a_cut_list_gives_its_whole_entries_and_then_one_error() {
    let bytes = server().ints(0, &[37]);
    let view = Server::view(&bytes).unwrap();
    assert_eq!(view.name().unwrap(), "AB");
    let mut points = view.points().unwrap().into_iter();
    assert_eq!(points.next().unwrap().unwrap().x(), Ok(1));
    fails(
        points.next().unwrap(),
        Truncated,
        "Server.points[1].y at byte 36: receiver truncated, 37 of 45 bytes returned",
    );
    assert!(points.next().is_none());
    fails(view.lines().unwrap().get(1).unwrap(), Truncated, "Server.lines[0]");
}

#[test]
fn a_union_has_a_view_with_the_same_variants() {
    let bytes = Keyed(Payload::Other("Z".into(), vec![7])).encode().unwrap();
    let payload = Keyed::view(&bytes).unwrap().field_0().unwrap();
    assert!(matches!(payload, PayloadView::Other(code, [7]) if code == "Z"));
    assert_eq!(format!("{payload:?}"), "Other(..)");
}

#[test]
fn a_getter_refuses_text_that_does_not_decode() {
    let (strict, bytes) = (Codec::for_ccsid(1208).unwrap(), server());
    fails(strict.view::<Server>(&bytes).unwrap().name(), InvalidText, "Server.name at byte 8");
    assert_eq!(
        strict.lossy(true).view::<Server>(&bytes).unwrap().name().unwrap().to_string(),
        "\u{FFFD}\u{FFFD}@@"
    );
}

#[test]
fn a_path_too_deep_for_a_view_is_abridged() {
    let bytes = hex(
        "C140 00000008 0001  C140 00000010 0001  C140 00000018 0001  C140 00000020 0001  C140 00000028 FFFF",
    );
    let error = Tree::from_view(Tree::view(&bytes).unwrap()).unwrap_err();
    assert_eq!(
        (error.path(), error.offset()),
        ("Tree.children[0].children[0].children[0]...children", Some(38))
    );
}
