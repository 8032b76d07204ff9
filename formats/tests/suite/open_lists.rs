//! Open lists, from a script of replies that are laid out here by IBM's offsets.

use std::collections::VecDeque;
use std::time::Duration;

use ibmi_formats::call::{
    CallError, Client, GaveUp, ListRequest, ParameterList, ProgramCall, Reply, Request,
    RequestError, Shortfall, Transport,
};
use ibmi_layout::{Cyymmdd, IbmiLayout};

use crate::support::{ebcdic, failed, hex, number_in, put};

const HANDLE: [u8; 4] = [0xAB, 0, 0x40, 1];
const STRIDE: usize = 16;

#[derive(IbmiLayout, Debug)]
struct Entry {
    #[layout(at = 0)]
    number: i32,
    #[layout(at = 4)]
    date: Cyymmdd,
}

/// Its parameters are in an order that no API of the catalogue has.
struct Entries;

impl ListRequest for Entries {
    type Entry = Entry;

    fn program(&self) -> &'static str {
        "MYLIST"
    }

    fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        list.list_information();
        list.error_code()?;
        list.receiver(0)
    }
}

#[derive(Clone, Debug)]
enum Step {
    /// The list status and the complete indicator, the total, and the records that are returned.
    Page(&'static str, i32, std::ops::Range<i32>),
    Message(&'static str),
    Broken,
}
use Step::{Broken, Message, Page};

#[derive(Debug, Default)]
struct Script {
    steps: VecDeque<Step>,
    /// Of each QGYGTLE: the receiver's length, the number of records and the first.
    asked: Vec<[i32; 3]>,
    opened: usize,
    closed: usize,
    close_fails: bool,
    paused: Duration,
}

/// Record 13 has a date that does not exist.
fn record(number: i32) -> Vec<u8> {
    let date = if number == 13 { "1261341" } else { "1260131" };
    [&number.to_be_bytes()[..], &ebcdic(date), &[0xEE; 5]].concat()
}

impl Transport for Script {
    type Error = &'static str;

    fn call(&mut self, call: &ProgramCall) -> Result<Vec<Vec<u8>>, &'static str> {
        let given = call.parameters();
        let mut outputs: Vec<_> = given.iter().map(|each| each.input().to_vec()).collect();
        let (receiver, information, error_code) = match call.program() {
            "MYLIST" => (2, 0, 1),
            "QGYGTLE" => {
                assert_eq!(
                    (given[2].input(), given[3].output_len(), self.closed),
                    (&HANDLE[..], 80, 0)
                );
                self.asked.push([1, 4, 5].map(|index| number_in(call, index)));
                (0, 3, 6)
            }
            other => {
                assert_eq!((other, given[0].input(), given.len()), ("QGYCLST", &HANDLE[..], 2));
                self.closed += 1;
                return if self.close_fails { Err("not closed") } else { Ok(outputs) };
            }
        };
        match self.steps.pop_front().expect("a call that the script does not have") {
            Page(status, total, records) => {
                self.opened += usize::from(call.program() == "MYLIST");
                let (count, first) = (records.end - records.start, records.start);
                outputs[receiver] = records.flat_map(record).collect();
                assert!(outputs[receiver].len() <= given[receiver].output_len());
                outputs[receiver].resize(given[receiver].output_len(), 0xEE);
                let mut bytes = vec![0xEE; 80];
                for (at, number) in
                    [(0, total), (4, count), (12, 16), (32, count * 16), (36, first)]
                {
                    put(&mut bytes, at, &number.to_be_bytes());
                }
                put(&mut bytes, 8, &HANDLE);
                put(
                    &mut bytes,
                    16,
                    &ebcdic(&format!("{}1260131130500{}", &status[1..], &status[..1])),
                );
                outputs[information] = bytes;
            }
            Message(id) => outputs[error_code] = failed(id),
            Broken => return Err("broken"),
        }
        Ok(outputs)
    }

    fn pause(&mut self, duration: Duration) {
        self.paused += duration;
    }
}

/// A page has three records.
fn client(steps: impl IntoIterator<Item = Step>) -> Client<Script> {
    let mut client =
        Client::new(Script { steps: steps.into_iter().collect(), ..Script::default() });
    client.settings.page_len = 3 * STRIDE + 2;
    client
}

/// The entries' numbers and the error, after a check that the list is closed when they end.
fn read(client: &mut Client<Script>) -> (Vec<i32>, Option<CallError<&'static str>>) {
    let (mut numbers, mut error) = (Vec::new(), None);
    match client.list(&Entries) {
        Ok(mut entries) => {
            for entry in entries.by_ref() {
                assert!(error.is_none());
                match entry {
                    Ok(entry) => numbers.push(entry.number),
                    Err(last) => error = Some(last),
                }
            }
            assert_eq!(entries.client().transport.closed, 1);
            assert!(entries.next().is_none());
        }
        Err(first) => error = Some(first),
    }
    let Script { steps, opened, closed, .. } = &client.transport;
    assert!(steps.is_empty() && opened == closed && *opened <= 1, "{:?}", client.transport);
    (numbers, error)
}

#[test]
fn pages_follow_each_other_and_ask_only_for_what_exists() {
    let mut client = client([Page("2P", 7, 1..4), Page("2C", 7, 4..7), Page("2C", 7, 7..8)]);
    assert_eq!(read(&mut client), ((1..8).collect(), None));
    assert_eq!(client.transport.asked, [[50, 3, 4], [50, 1, 7]]);
    assert_eq!(read(&mut self::client([Page("2C", 0, 0..0)])), (vec![], None));
}

#[test]
fn a_list_that_is_being_built_is_waited_for() {
    let mut client = client([
        Page("0C", 0, 0..0),
        Page("1C", 0, 0..0),
        Page("4C", 2, 0..0),
        Page("1C", 2, 1..3),
        Page("2C", 3, 0..0),
        Page("2C", 3, 3..4),
    ]);
    assert_eq!(read(&mut client), (vec![1, 2, 3], None));
    let waiting = [8, 0, -1];
    assert_eq!(client.transport.asked, [waiting, waiting, [50, 2, 1], waiting, [50, 1, 3]]);
    assert_eq!(client.transport.paused, Duration::from_millis(10));
}

#[test]
fn a_list_that_stops_growing_is_an_error() {
    let mut client = client([Page("1C", 1, 1..2)].into_iter().chain(vec![Page("1C", 1, 0..0); 3]));
    client.settings.longest_wait = Duration::from_millis(50);
    assert_eq!(read(&mut client), (vec![1], Some(CallError::Incomplete(Shortfall::Stalled))));
}

#[test]
fn every_failure_closes_the_list_and_is_no_shorter_list() {
    for (steps, message) in [
        (vec![Page("2I", 5, 4..6)], "it was interrupted"),
        (vec![Page("5C", 5, 4..6)], "longer than the system can return"),
        (vec![Page("3C", 5, 0..0), Message("CPF9801")], "CPF9801"),
        (vec![Page("3C", 5, 0..0), Page("3C", 5, 0..0)], "failed while building"),
        (vec![Page("9C", 5, 4..6)], "\"9\" is not known"),
        (vec![Page("2C", 3, 0..0)], "shrunk from 5 records to 3"),
        (vec![Page("2C", 5, 1..3)], "after 3 records came record 1"),
        (vec![Page("2C", 5, 4..7)], "more than its 5 records"),
        (vec![Message("GUI0006")], "GUI0006"),
        (vec![Broken], "broken"),
    ] {
        let (numbers, error) = read(&mut client([Page("2P", 5, 1..4)].into_iter().chain(steps)));
        let error = error.expect(message).to_string();
        assert!(numbers == [1, 2, 3] && error.contains(message), "{numbers:?} {error}");
    }
    for first in [Page("5C", 9, 1..4), Page("2C", -1, 0..0), Message("CPF3C21"), Broken] {
        let (numbers, error) = read(&mut client([first]));
        assert!(numbers.is_empty() && error.is_some());
    }
}

#[test]
fn an_entry_that_does_not_decode_closes_the_list() {
    let mut client = client((0..5).map(|page| Page("2C", 99, page * 3 + 1..page * 3 + 4)));
    let (numbers, error) = read(&mut client);
    let error = error.unwrap().to_string();
    assert!(
        numbers.len() == 12 && error.contains("after 12 entries") && error.contains("date"),
        "{error}"
    );
}

#[test]
fn dropping_or_closing_early_closes_once() {
    for taken in [0, 1, 3] {
        let mut client = client([Page("2P", 9, 1..4)]);
        assert_eq!(client.list(&Entries).unwrap().take(taken).count(), taken);
        assert_eq!(client.transport.closed, 1);
    }
    let mut client = client([Page("2P", 9, 1..4)]);
    client.transport.close_fails = true;
    let entries = client.list(&Entries).unwrap();
    assert_eq!((entries.total(), entries.close()), (9, Err(CallError::Transport("not closed"))));
    assert_eq!(client.transport.closed, 1);
}

#[test]
fn a_failure_to_close_is_told_unless_another_came_first() {
    for (second, told) in [(Page("2C", 4, 4..5), "not closed"), (Broken, "broken")] {
        let mut client = client([Page("2P", 4, 1..4), second]);
        client.transport.close_fails = true;
        assert_eq!(read(&mut client).1, Some(CallError::Transport(told)));
    }
}

#[test]
fn a_retry_for_more_room_opens_no_second_list() {
    let mut client = client([Page("2P", 2, 0..0), Message("GUI0002"), Page("2C", 2, 1..3)]);
    client.settings.page_len = 0;
    assert_eq!(read(&mut client), (vec![1, 2], None));
    assert_eq!(client.transport.asked, [[8, 1, 1], [32, 2, 1]]);

    let mut client = self::client(vec![Page("2P", 2, 0..0); 3]);
    client.settings.most_tries = 2;
    let error = read(&mut client).1;
    assert!(matches!(error, Some(CallError::Truncated { reason: GaveUp::TooManyTries, .. })));
}

#[test]
fn a_plain_request_may_not_open_a_list() {
    struct Leaking;
    impl Request for Leaking {
        type Output = ();

        fn program(&self) -> &str {
            Entries.program()
        }

        fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
            Entries.parameters(list)
        }

        fn read(&self, _: &Reply<'_>) -> ibmi_layout::Result<()> {
            Ok(())
        }
    }
    assert!(client([]).call(&Leaking).unwrap_err().to_string().contains("`ListRequest`"));
}

#[test]
fn pages_have_the_bytes_and_views_of_them() {
    let mut client = client([Page("2C", 1, 1..2)]);
    let page = client.pages(&Entries).unwrap().next().unwrap().unwrap();
    assert_eq!(page.bytes(), hex("00000001 F1F2F6F0F1F3F1 EEEEEEEEEE"));
    let entry = page.view_entries::<Entry>().unwrap().get(0).unwrap().unwrap();
    assert_eq!(entry.date().unwrap().to_string(), "2026-01-31");
}
