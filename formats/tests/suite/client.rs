//! Retries, and every way of giving up.

use std::convert::Infallible;

use ibmi_formats::call::{
    ApiError, CallError, Client, Exchange, GaveUp, ProgramCall, Settings, Step, Transport,
};
use ibmi_formats::error_code::{ErrorCode, Format};
use ibmi_formats::qdcrnwsd::{self, Nwsd0800};
use ibmi_formats::qfpadrni::{self, Drni0200};
use ibmi_formats::qwcrneta;
use ibmi_formats::qzlsolst::{self, Zlsl0101, Zlsl0300};
use ibmi_formats::simulator::{Simulator, SimulatorError};
use ibmi_layout::{Codec, ErrorKind, check};

use crate::support::{ebcdic, hex, system};

/// The simulator, changed before each call, with the receiver sizes that it was given.
struct Changing(Simulator, fn(&mut Simulator), Vec<usize>);

impl Transport for Changing {
    type Error = SimulatorError;

    fn call(&mut self, call: &ProgramCall) -> Result<Vec<Vec<u8>>, SimulatorError> {
        self.1(&mut self.0);
        self.2.push(call.parameters()[0].output_len());
        self.0.call(call)
    }
}

fn changing(change: fn(&mut Simulator)) -> Client<Changing> {
    Client::new(Changing(system(), change, Vec::new()))
}

struct Replying<F>(F);

impl<F: FnMut(&ProgramCall) -> Vec<Vec<u8>>> Transport for Replying<F> {
    type Error = Infallible;

    fn call(&mut self, call: &ProgramCall) -> Result<Vec<Vec<u8>>, Infallible> {
        Ok(self.0(call))
    }
}

fn loads() -> qfpadrni::Request<Drni0200> {
    qfpadrni::Request::new("SERVER").receiver_len(8)
}

fn multiply_processors(system: &mut Simulator, times: usize) {
    let usages = system.server_loads.get_mut("SERVER").unwrap().processor_usages.as_mut().unwrap();
    *usages = usages.iter().cycle().take(usages.len() * times).cloned().collect();
}

#[track_caller]
fn assert_gave_up<T: std::fmt::Debug>(
    result: Result<T, CallError<SimulatorError>>,
    expected: GaveUp,
    calls: u32,
) {
    let error = result.unwrap_err();
    assert!(
        matches!(error, CallError::Truncated { reason, tries, .. } if (reason, tries) == (expected, calls)),
        "{error}"
    );
    assert!(error.to_string().starts_with("reply is truncated"));
}

#[test]
fn a_receiver_grows_to_bytes_available_in_one_step() {
    let mut client = changing(|_| ());
    assert_eq!(client.call(&loads()).unwrap().connected_users, 42);
    assert_eq!(client.transport.2, [8, 49]);
}

#[test]
fn it_keeps_up_with_data_that_grows_between_calls() {
    let mut client = changing(|system| multiply_processors(system, 2));
    assert_eq!(client.call(&loads()).unwrap().processor_usages.unwrap().len(), 16);
    let mut client = changing(|system| system.sessions.extend(vec![Zlsl0300::default(); 40]));
    assert_eq!(
        (
            client.call(&qzlsolst::Request::<Zlsl0300>::all()).unwrap().len(),
            client.transport.2.len()
        ),
        (122, 3)
    );
}

#[test]
fn records_of_varying_length_are_estimated() {
    let mut client = changing(|_| ());
    client.transport.0.shares =
        client.transport.0.shares.iter().cycle().take(2000).cloned().collect();
    assert_eq!(
        (
            client.call(&qzlsolst::Request::<Zlsl0101>::all()).unwrap().len(),
            client.transport.2.len()
        ),
        (2000, 2)
    );
}

#[test]
fn it_gives_up_after_the_most_tries() {
    let mut client = changing(|system| multiply_processors(system, 4));
    client.settings.most_tries = 4;
    assert_gave_up(client.call(&loads()), GaveUp::TooManyTries, 4);
    assert_eq!(client.transport.2.len(), 4);
}

#[test]
fn it_gives_up_at_the_largest_receiver() {
    let mut client = changing(|_| ());
    client.settings.largest_receiver = 43;
    assert_gave_up(client.call(&loads()), GaveUp::TooLarge, 1);
    assert_gave_up(
        client.call(&qzlsolst::Request::<Zlsl0300>::all().receiver_len(9)),
        GaveUp::TooLarge,
        2,
    );
    assert_eq!(client.transport.2, [8, 9, 43]);
    client.settings.largest_receiver = 44;
    assert!(client.call(&loads()).is_ok());
}

#[test]
fn a_reset_is_never_repeated() {
    let mut client = changing(|_| ());
    assert_gave_up(
        client.call(&qzlsolst::Request::reset().receiver_len(95)),
        GaveUp::NotRepeatable,
        1,
    );
    assert_eq!((client.transport.2.len(), client.transport.0.statistics.file_opens), (1, 0));
}

#[test]
fn the_kinds_of_failure_are_distinct() {
    let (mut client, missing) = (changing(|_| ()), qdcrnwsd::Request::<Nwsd0800>::new("NOWHERE"));
    assert!(matches!(
        client.call(&qdcrnwsd::Request::<Nwsd0800>::new("FAR TOO LONG")),
        Err(CallError::Request(_))
    ));
    assert!(client.transport.2.is_empty());
    let expected = ApiError::new("CPF26AE", ebcdic("NOWHERE   "));
    assert_eq!(client.call(&missing), Err(CallError::Api(expected.clone())));
    assert_eq!(expected.to_string(), "CPF26AE: that network server description does not exist");
    client.settings.error_code = ErrorCode::new(Format::Errc0200, 36);
    assert!(
        matches!(client.call(&missing), Err(CallError::Api(error)) if error.ccsid() == Some(37) && error.exception_data() == ebcdic("NOWH"))
    );
    client.settings.error_code = ErrorCode::new(Format::Errc0100, 8);
    assert!(client.call(&missing).unwrap_err().to_string().contains("no room for the message"));
    client.settings.error_code = ErrorCode::new(Format::Errc0100, 0);
    assert_eq!(
        client.call(&missing),
        Err(CallError::Transport(SimulatorError::Signalled(expected)))
    );
}

#[test]
fn a_reply_that_is_damaged_or_cut_by_the_transport_is_not_asked_for_again() {
    for (receiver, error_code, kind) in [
        ("0000000C FFFFFFFF", "00000400 00000000", ErrorKind::InvalidDescriptor),
        ("00000024 00000024", "00000400 00000000", ErrorKind::Truncated),
        ("", "", ErrorKind::Truncated),
    ] {
        let mut calls = 0;
        let reply = |_: &ProgramCall| {
            calls += 1;
            vec![hex(receiver), vec![], vec![], vec![], hex(error_code)]
        };
        let result = Client::new(Replying(reply)).call(&loads().receiver_len(100));
        assert!(
            matches!(&result, Err(CallError::Layout(error)) if error.kind() == kind) && calls == 1,
            "{result:?}"
        );
    }
}

#[test]
fn cpf1861_for_a_small_receiver_leads_to_a_larger_one() {
    let mut system = system();
    let too_small = ErrorCode::new(Format::Errc0100, 1024)
        .failed("CPF1861", 37, &[])
        .encode(&Codec::default())
        .unwrap();
    let reply = |call: &ProgramCall| match call.parameters()[0].output_len() {
        ..36 => vec![vec![], vec![], vec![], vec![], too_small.clone()],
        _ => system.call(call).unwrap(),
    };
    let attributes = Client::new(Replying(reply))
        .call(&qwcrneta::Request::new(["SYSNAME"]).receiver_len(28))
        .unwrap();
    assert_eq!(attributes.sysname().available().unwrap(), "TEST01");
}

#[test]
fn an_exchange_can_be_driven_by_hand_and_sent_between_threads() {
    let (mut system, request, settings) = (system(), loads(), Settings::default());
    let first = Exchange::new(&request, &settings).unwrap();
    let outputs = system.call(first.call()).unwrap();
    let Ok(Step::Again(second)) = first.receive(&outputs) else { panic!("one more call") };
    let outputs = system.call(second.call()).unwrap();
    let last = std::thread::scope(|scope| scope.spawn(|| second.receive(&outputs)).join().unwrap());
    assert!(matches!(last, Ok(Step::Done(load)) if load.connected_users == 42));
}

#[test]
fn noise_as_a_reply_ends_within_the_limits() {
    for seed in 0..200 {
        let (mut calls, mut system) = (0, system());
        let reply = |call: &ProgramCall| {
            calls += 1;
            let (mut outputs, noise) = (system.call(call).unwrap(), check::noise(seed, 3));
            let output = &mut outputs[[0, 2, 5][usize::from(noise[0] % 3)]];
            output[usize::from(noise[1] % 64)] = noise[2];
            outputs
        };
        let result = Client::new(Replying(reply)).call(&qzlsolst::Request::<Zlsl0101>::all());
        assert!(calls <= 8 && result.map_or(true, |shares| shares.len() <= 2));
    }
}

#[test]
fn every_listed_message_has_a_description() {
    let listed = "0C4A 1860 1861 1862 2114 2189 24B4 2625 2634 26AE 2704 3C17 3C19 3C1D 3C1E 3C21 3C24 3C90 3CF1 3CF2 3CF4 8125 814C 96CB 96CD 9806 9872 A31E B688 B752 C401 C402 C403 C404 C405 C406 C408 C409 C40B C40C C40E C40F";
    assert!(
        listed
            .split(' ')
            .all(|id| ApiError::new(&format!("CPF{id}"), vec![]).description().is_some())
    );
    assert_eq!(ApiError::new("CPF0000", vec![]).to_string(), "CPF0000: the call failed");
}

#[test]
fn a_message_that_is_not_known_shows_its_data() {
    let data = [ebcdic("ORDERS  "), hex("0007")].concat();
    assert_eq!(
        ApiError::new("CPF9899", data).to_string(),
        "CPF9899: the call failed; its data is X'D6D9C4C5D9E240400007', in CCSID 37 \"ORDERS  ..\""
    );
    let tagged = ErrorCode::new(Format::Errc0200, 40).failed("CPF9872", 273, &hex("4A"));
    assert!(ApiError::from_error_code(tagged).unwrap().to_string().ends_with("CCSID 273 \"Ä\""));
}

#[test]
fn an_interrupted_list_is_asked_for_again_only_if_the_receiver_was_full() {
    for (receiver_len, total, expected_calls) in [(4096, 2, 1), (4096, 9, 1), (200, 2, 2)] {
        let (mut calls, mut system) = (0, system());
        let reply = |call: &ProgramCall| {
            calls += 1;
            let mut outputs = system.call(call).unwrap();
            (outputs[2][3], outputs[2][16]) = (total, 0xC9);
            outputs
        };
        let request = qzlsolst::Request::<Zlsl0300>::all().receiver_len(receiver_len);
        let error = Client::new(Replying(reply)).call(&request).unwrap_err();
        assert!(matches!(error, CallError::Layout(_)) && error.to_string().contains("interrupted"));
        assert_eq!(calls, expected_calls);
    }
}

#[test]
fn an_attribute_that_never_comes_is_named() {
    let reply =
        |_: &ProgramCall| vec![hex("00000000"), vec![], vec![], vec![], hex("00000400 00000000")];
    let error = Client::new(Replying(reply)).call(&qwcrneta::Request::new(["RAR"])).unwrap_err();
    assert_eq!(error.to_string(), "reply does not decode: RAR is not in the receiver");
}
