//! Lists in user spaces that are laid out here by IBM's offsets.

use std::collections::{BTreeMap, VecDeque};

use ibmi_formats::call::{
    CallError, Client, ListRequest, ParameterList, ProgramCall, RequestError, Shortfall, Transport,
};
use ibmi_formats::quslobj::{self, Objl0400};
use ibmi_layout::{Char, Codec, IbmiLayout, QualifiedName};

use crate::support::{buffer_in, ebcdic, failed, hex, number_in, put};

const FIRST_SPACE: &str = "IBMILIST01QTEMP     ";

#[derive(IbmiLayout, Debug)]
struct Name(Char<3>);

/// An API with entries of type `T`, and perhaps with a continuation handle.
struct Listing<T>(bool, std::marker::PhantomData<T>);

fn listing<T>(has_handle: bool) -> Listing<T> {
    Listing(has_handle, std::marker::PhantomData)
}

impl<T: IbmiLayout> ListRequest for Listing<T> {
    type Entry = T;

    fn program(&self) -> &'static str {
        "MYLIST"
    }

    fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        list.user_space();
        list.error_code()?;
        if self.0 { list.continuation_handle(2..6) } else { Ok(()) }
    }
}

/// The header section is at 200, and entries are 5 bytes apart from 211 on. The last has no padding.
fn space(status: &str, handle: &str, names: &str) -> Vec<u8> {
    let mut space = vec![0xEE; 211];
    space.extend(ebcdic(&names.replace(' ', "??")));
    let count = i32::try_from(names.split_whitespace().count()).unwrap();
    let used = i32::try_from(space.len()).unwrap();
    put(&mut space, 68, &ebcdic(&format!("0100LIST0100MYLIST    1260131130500{status}")));
    for (at, number) in
        [(104, used), (116, 200), (120, 6), (124, 211), (132, count), (136, 5), (140, 0)]
    {
        put(&mut space, at, &number.to_be_bytes());
    }
    put(&mut space, 202, &ebcdic(&format!("{handle:4}")));
    space
}

#[derive(Debug, Default)]
struct System {
    /// What each call of the list API leaves in its space.
    fillings: VecDeque<Vec<u8>>,
    spaces: BTreeMap<Vec<u8>, Vec<u8>>,
    calls: Vec<ProgramCall>,
    /// The call that fails, counted from 0.
    failing: Option<usize>,
}

impl Transport for System {
    type Error = std::convert::Infallible;

    fn call(&mut self, call: &ProgramCall) -> Result<Vec<Vec<u8>>, Self::Error> {
        let mut outputs: Vec<_> =
            call.parameters().iter().map(|each| each.input().to_vec()).collect();
        let name = outputs[0].clone();
        let error_code =
            call.parameters().iter().rposition(|each| each.input().len() == 1024).unwrap();
        self.calls.push(call.clone());
        match call.program() {
            _ if self.failing == Some(self.calls.len() - 1) => {
                outputs[error_code] = failed("CPF9802");
            }
            "QUSCRTUS" if self.spaces.contains_key(&name) => outputs[7] = failed("CPF9870"),
            "QUSCRTUS" => drop(self.spaces.insert(name, vec![0; 1024])),
            "QUSRTVUS" => {
                let [position, len] =
                    [1, 2].map(|index| usize::try_from(number_in(call, index)).unwrap());
                match self.spaces[&name].get(position - 1..position - 1 + len) {
                    Some(bytes) => outputs[3] = bytes.into(),
                    None => outputs[4] = failed("CPF3C14"),
                }
            }
            "QUSDLTUS" => drop(self.spaces.remove(&name).expect("it is deleted twice")),
            _ => *self.spaces.get_mut(&name).unwrap() = self.fillings.pop_front().unwrap(),
        }
        Ok(outputs)
    }
}

/// A page has two entries.
fn client(fillings: impl IntoIterator<Item = Vec<u8>>) -> Client<System> {
    let fillings = fillings.into_iter().collect();
    let mut client = Client::new(System { fillings, ..System::default() });
    client.settings.page_len = 12;
    client
}

fn read(client: &mut Client<System>, has_handle: bool) -> Result<String, CallError> {
    let names = client.list(&listing::<Name>(has_handle))?;
    let names = names.map(|name| Ok(name?.0.to_string())).collect::<Result<Vec<_>, _>>()?;
    Ok(names.join(" "))
}

#[test]
fn entries_come_in_pages_by_the_headers_entry_size() {
    let mut client = client([space("C", "", "AAA BBB CCC"), space("C", "", "")]);
    assert_eq!(read(&mut client, false).unwrap(), "AAA BBB CCC");
    let calls = &client.transport.calls;
    let programs: Vec<_> = calls.iter().map(ProgramCall::program).collect();
    assert_eq!(programs, ["QUSCRTUS", "MYLIST", "QUSRTVUS", "QUSRTVUS", "QUSRTVUS", "QUSDLTUS"]);
    assert!(calls.iter().all(|call| call.parameters()[0].input() == ebcdic(FIRST_SPACE)));
    let parts = calls[2..5].iter().map(|call| (number_in(call, 1), number_in(call, 2)));
    assert_eq!(parts.collect::<Vec<_>>(), [(1, 192), (212, 10), (222, 3)]);
    let made: Vec<_> =
        calls[0].parameters()[1..7].iter().map(|each| each.input().to_vec()).collect();
    let blanks = |count| vec![0x40; count];
    let (authority, replace) = (ebcdic("*EXCLUDE  "), ebcdic("*NO       "));
    assert_eq!(made, [blanks(10), hex("00000400"), hex("00"), authority, blanks(50), replace]);
    assert_eq!(read(&mut client, false).unwrap(), "");
    assert!(client.transport.spaces.is_empty());
}

#[test]
fn a_partial_list_continues_with_its_handle() {
    let mut client =
        client([space("P", "H1", "AAA"), space("P", "H2", ""), space("C", "", "BBB CCC")]);
    assert_eq!(read(&mut client, true).unwrap(), "AAA BBB CCC");
    let lists = client.transport.calls.iter().filter(|call| call.program() == "MYLIST");
    let handles: Vec<_> = lists.map(|call| call.parameters()[2].input().to_vec()).collect();
    assert_eq!(handles, ["    ", "H1  ", "H2  "].map(ebcdic));
    assert!(client.transport.spaces.is_empty());
}

#[test]
fn a_list_that_is_not_whole_is_an_error_and_its_space_is_deleted() {
    let changed = |at, number: i32| {
        let mut space = space("C", "", "AAA");
        put(&mut space, at, &number.to_be_bytes());
        space
    };
    let too_long = &Shortfall::TooLong.to_string();
    for (fillings, has_handle, message) in [
        (vec![space("P", "H1", "AAA")], false, &**too_long),
        (vec![space("P", "", "AAA")], true, too_long),
        (vec![space("P", "H1", "AAA"); 2], true, too_long),
        (vec![space("P", "H1", "AAA"), space("I", "", "BBB")], true, "interrupted"),
        ((0..9).map(|part| space("P", &format!("H{part}"), "")).collect(), true, "stopped growing"),
        (vec![vec![0; 1024]], false, "left no list"),
        (vec![changed(132, 2)], false, "CPF3C14"),
        (vec![changed(132, -1)], false, "negative"),
        (vec![changed(124, 100)], false, "is in the header"),
        (vec![changed(124, i32::MAX)], false, "past any user space"),
        (vec![changed(140, 4242)], false, "4242"),
    ] {
        let mut client = client(fillings);
        let error = read(&mut client, has_handle).expect_err(message).to_string();
        assert!(error.contains(message) && client.transport.spaces.is_empty(), "{error}");
    }
}

#[test]
fn whichever_call_fails_the_space_is_deleted() {
    for failing in 0..6 {
        let mut client = client([space("C", "", "AAA BBB CCC")]);
        client.transport.failing = Some(failing);
        assert!(matches!(read(&mut client, false), Err(CallError::Api(_))));
        let deletions = client.transport.calls.iter().filter(|call| call.program() == "QUSDLTUS");
        assert_eq!(deletions.count(), usize::from(failing > 0));
    }
}

#[test]
fn lists_nest_and_are_deleted_when_dropped_early() {
    let mut client = client([space("C", "", "AAA BBB CCC DDD"), space("C", "", "XXX")]);
    let mut outer = client.list(&listing::<Name>(false)).unwrap();
    assert_eq!(read(outer.client(), false).unwrap(), "XXX");
    assert_eq!(outer.nth(2).unwrap().unwrap().0, "CCC");
    assert!(outer.client().transport.spaces.keys().eq([&ebcdic(FIRST_SPACE)]));
    drop(outer);
    assert!(client.transport.spaces.is_empty());
}

#[test]
fn entries_may_point_into_the_space_and_have_a_ccsid_of_their_own() {
    #[derive(IbmiLayout)]
    struct Pointing {
        #[layout(offset = at(0), len = 3)]
        text: String,
    }
    let mut space = space("C", "", "AAA BBB CCC");
    space.truncate(211);
    space.extend(hex("000000E5 EE 000000E2 EE 000000E2 EE C16AC2 C3C4C5"));
    put(&mut space, 104, &hex("000000E8"));
    put(&mut space, 140, &hex("00000111"));
    let mut client = client([space]);
    let texts = client.list(&listing::<Pointing>(false)).unwrap().map(|entry| entry.unwrap().text);
    assert_eq!(texts.collect::<Vec<_>>(), ["CDE", "AöB", "AöB"]);
}

#[test]
fn objects_come_from_a_space_with_longer_entries() {
    let space = buffer_in("cli/tests/foreign", "OBJL0400");
    let expected: Vec<Objl0400> =
        ibmi_formats::common::user_space_entries(&Codec::default(), &space).unwrap();
    let (request, mut client) =
        (quslobj::Request::new(QualifiedName::new("*ALL", "L"), "*ALL"), client([space]));
    assert_eq!(client.list(&request).unwrap().collect::<Result<Vec<Objl0400>, _>>(), Ok(expected));
    assert_eq!(client.transport.calls.len(), 7);
}
