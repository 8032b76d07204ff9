//! The test double.

use ibmi_formats::call::{Client, Parameter, ProgramCall, Request, Settings, Transport};
use ibmi_formats::error_code::{ErrorCode, Format};
use ibmi_formats::qdcrnwsd::{
    self, Nwsd0100, Nwsd0110, Nwsd0200, Nwsd0300, Nwsd0400, Nwsd0500, Nwsd0600, Nwsd0700, Nwsd0800,
};
use ibmi_formats::qfpadrni::{self, Drni0100, Drni0200};
use ibmi_formats::qitdrsts::{self, Rsts0100};
use ibmi_formats::qwcrneta::{self, Reading};
use ibmi_formats::qzlsolst::{
    self, ListInformation, Zlsl0100, Zlsl0101, Zlsl0200, Zlsl0201, Zlsl0300, Zlsl0400, Zlsl0600,
    Zlsl0700, Zlsl0800, Zlsl0900,
};
use ibmi_formats::simulator::{Release, SimulatorError};
use ibmi_layout::{Codec, IbmiLayout, check};

use crate::support::{ebcdic, hex, sample, sample_records, system};

fn ask<R: Request>(request: &R) -> R::Output {
    Client::new(system()).call(request).unwrap()
}

#[test]
fn every_format_from_the_smallest_receiver() {
    macro_rules! described {
        ($($format:ident $server:literal $($base:ident)*;)+) => {$(
            let mut expected: $format = sample(stringify!($format));
            expected$(.$base)*.network_server_name = $server.into();
            assert_eq!(ask(&qdcrnwsd::Request::<$format>::new($server).receiver_len(8)), expected);
        )+};
    }
    macro_rules! listed {
        ($($format:ident)+) => {$(
            assert_eq!(ask(&qzlsolst::Request::<$format>::all().receiver_len(1)), sample_records(stringify!($format)));
        )+};
    }
    described! {
        Nwsd0100 "NWSD0800"; Nwsd0110 "NWSD0800" base; Nwsd0200 "NWSD0200" base; Nwsd0300 "NWSD0300" base; Nwsd0400 "NWSD0400" base;
        Nwsd0500 "NWSD0500" base; Nwsd0600 "NWSD0600" base; Nwsd0700 "NWSD0700" base; Nwsd0800 "NWSD0800" base base;
    }
    assert_eq!(
        ask(&qfpadrni::Request::<Drni0100>::new("SERVER").receiver_len(8)),
        sample("DRNI0100")
    );
    assert_eq!(
        ask(&qfpadrni::Request::<Drni0200>::new("SERVER").receiver_len(8)),
        sample("DRNI0200")
    );
    assert_eq!(
        ask(&qitdrsts::Request::<Rsts0100>::new("SERVER", 30).receiver_len(8)),
        sample("RSTS0100")
    );
    listed!(Zlsl0100 Zlsl0101 Zlsl0200 Zlsl0201 Zlsl0300 Zlsl0400 Zlsl0700 Zlsl0800 Zlsl0900);
    assert_eq!(
        ask(&qzlsolst::Request::<Zlsl0600>::expanded("*ALL").receiver_len(1)),
        sample_records("ZLSL0600")
    );
    let attributes = ask(&qwcrneta::Request::all().receiver_len(28));
    assert_eq!(
        (attributes.attributes.len(), attributes.maxhop(), attributes.ddmacc(), attributes.rar()),
        (37, Reading::Available(16), Reading::Locked, Reading::Unavailable)
    );
}

#[test]
fn qualifiers_filter() {
    use qzlsolst::Request;
    let shares = |qualifier| ask(&Request::<Zlsl0100>::new(qualifier)).len();
    assert_eq!(
        ["", "*ALL", "P*", "PU*", "PUBLIC", "PUB", "NONE*"].map(shares),
        [2, 2, 2, 1, 1, 0, 0]
    );
    let sessions = |request: Request<Zlsl0300>| {
        ask(&request).iter().map(|session| session.session_identifier).collect::<Vec<_>>()
    };
    assert_eq!(sessions(Request::new("192.0.2.77")), [1058]);
    assert_eq!(sessions(Request::new("192.0.2.77").session_user("SALES01")), [0; 0]);
    assert_eq!(sessions(Request::new("192*")), [1041, 1058]);
    assert_eq!(sessions(Request::for_session(1041)), [1041]);
    assert_eq!(sessions(Request::expanded("192.0.2.41")), [1041]);
    assert_eq!(ask(&Request::<Zlsl0600>::for_session(1058))[0].connection_id, 9);
    assert_eq!(
        ask(&Request::<Zlsl0700>::new("PUBLIC"))
            .iter()
            .map(|connection| &*connection.workstation_name)
            .collect::<Vec<_>>(),
        ["192.0.2.41"]
    );
}

#[test]
fn a_reset_zeroes_the_statistics_before_returning_them() {
    let mut client = Client::new(system());
    client.transport.now = "2026-12-01T00:00:00".parse().unwrap();
    let statistics = client.call(&qzlsolst::Request::reset()).unwrap().remove(0);
    assert_eq!(
        (statistics.file_opens, statistics.date_and_time_reset),
        (0, Some(client.transport.now))
    );
}

fn call_of(request: &impl Request) -> ProgramCall {
    request.to_call(&Settings::default()).unwrap()
}

#[test]
fn older_releases_have_shorter_records() {
    for (release, expected) in [
        (Release::V5R4, [198, 772, 64, 64]),
        (Release::V6R1, [198, 772, 192, 192]),
        (Release::V7R4, [199, 780, 192, 192]),
        (Release::V7R5, [209, 800, 192, 192]),
    ] {
        let mut system = system();
        system.release = release;
        let calls = [
            call_of(&qzlsolst::Request::<Zlsl0101>::new("PRINTER1")),
            call_of(&qzlsolst::Request::<Zlsl0201>::all()),
            call_of(&qzlsolst::Request::<Zlsl0300>::all()),
            call_of(&qzlsolst::Request::<Zlsl0700>::all()),
        ];
        let lengths = calls.map(|call| {
            let list = ListInformation::decode(&system.call(&call).unwrap()[2]).unwrap();
            let each = list.length_of_information_returned / list.records_returned;
            assert!([0, each].contains(&list.record_length));
            each
        });
        assert_eq!(lengths, expected);
        assert_eq!(
            Client::new(system).call(&qzlsolst::Request::<Zlsl0300>::expanded("*ALL")).is_ok(),
            release > Release::V5R4
        );
    }
}

#[test]
fn receivers_are_cut_as_the_system_cuts_them() {
    let outputs = system()
        .call(&call_of(&qitdrsts::Request::<Rsts0100>::new("SERVER", 30).receiver_len(10)))
        .unwrap();
    assert_eq!(outputs[0], hex("0000000A 0000000C 0000"));
    let outputs =
        system().call(&call_of(&qzlsolst::Request::<Zlsl0900>::all().receiver_len(12))).unwrap();
    assert_eq!(
        (&outputs[0][..], &outputs[2][..16]),
        (&ebcdic("TEMP01    OL")[..], &hex("00000002 00000001 0000000A 0000000A")[..])
    );
}

fn changed(call: &ProgramCall, index: usize, parameter: Parameter) -> ProgramCall {
    let mut parameters = call.parameters().to_vec();
    parameters[index] = parameter;
    ProgramCall::new(call.program(), parameters)
}

#[test]
fn bad_calls_get_the_documented_message_in_either_error_code() {
    let description = (call_of(&qdcrnwsd::Request::<Nwsd0800>::new("NWSD0800")), 4);
    let load = (call_of(&qfpadrni::Request::<Drni0200>::new("SERVER")), 4);
    let status = (call_of(&qitdrsts::Request::<Rsts0100>::new("SERVER", 30)), 5);
    let attributes = (call_of(&qwcrneta::Request::new(["SYSNAME"])), 4);
    let list = (call_of(&qzlsolst::Request::<Zlsl0400>::all()), 5);
    let not_opened = |reason, format| [ebcdic("QZLSOLST  "), hex(reason), ebcdic(format)].concat();
    let cases = [
        (&description, 1, hex("00000007"), "CPF3C24", vec![]),
        (&description, 1, hex("00001001"), "CPF3C19", vec![]),
        (&description, 2, ebcdic("NWSD9999"), "CPF3C21", ebcdic("NWSD9999")),
        (&description, 2, ebcdic("NWSD0700"), "CPF3C21", ebcdic("NWSD0700")),
        (&description, 3, ebcdic("NOWHERE   "), "CPF26AE", ebcdic("NOWHERE   ")),
        (&load, 2, ebcdic("DRNI0300"), "CPF3C21", ebcdic("DRNI0300")),
        (&load, 3, ebcdic("NOWHERE "), "CPF3C17", vec![]),
        (&status, 3, ebcdic("NOWHERE   "), "CPF96CB", ebcdic("NOWHERE   ")),
        (&status, 4, hex("0000001D"), "CPF3CF2", ebcdic("QITDRSTS  ")),
        (&attributes, 1, hex("0000001B"), "CPF1861", vec![]),
        (&attributes, 2, hex("00000000"), "CPF1862", vec![]),
        (&attributes, 3, ebcdic("NOSUCH    "), "CPF1860", ebcdic("NOSUCH    ")),
        (&list, 3, ebcdic("ZLSL9999"), "CPFB688", not_opened("00000001", "ZLSL9999")),
        (&list, 4, vec![0x40; 15], "CPFB688", not_opened("00000002", "ZLSL0400")),
    ];
    for ((call, error_code), index, input, message_id, data) in cases {
        for format in [Format::Errc0100, Format::Errc0200] {
            let empty = Parameter::new_input_output(
                ErrorCode::new(format, 99).encode(&Codec::default()).unwrap(),
            );
            let call = changed(
                &changed(call, *error_code, empty),
                index,
                Parameter::new_input(input.clone()),
            );
            let reply =
                ErrorCode::decode(&Codec::default(), &system().call(&call).unwrap()[*error_code])
                    .unwrap();
            assert_eq!(
                (reply.format, reply.exception_id.unwrap().as_str(), &reply.exception_data),
                (format, message_id, &data)
            );
        }
    }
}

#[test]
fn what_cannot_come_back_in_the_error_code_is_signalled() {
    let call = call_of(&qzlsolst::Request::<Zlsl0100>::all());
    let failure = |call: ProgramCall| system().call(&call).unwrap_err().to_string();
    for error_code in ["00000007 000000", "00000010 00000000", "40404040", ""] {
        assert!(
            failure(changed(&call, 5, Parameter::new_input_output(hex(error_code))))
                .contains("CPF3CF1")
        );
    }
    assert!(
        failure(ProgramCall::new("QZLSOLST", call.parameters()[..5].to_vec())).contains("CPF3C1E")
    );
    assert!(failure(ProgramCall::new("QWCRDTAA", vec![])).contains("no program"));
    let mut system = system();
    system.shares[0].share_name = "THIRTEENCHARS".into();
    assert!(matches!(system.call(&call), Err(SimulatorError::State(_))));
}

#[test]
fn a_success_leaves_a_stale_message_in_the_error_code() {
    let stale = Parameter::new_input_output(hex("00000010 00000024 C3D7C6F9F8F0F1 00"));
    let outputs = system().call(&changed(&call_of(&qwcrneta::Request::all()), 4, stale)).unwrap();
    assert_eq!(outputs[4], hex("00000010 00000000 C3D7C6F9F8F0F1 00"));
}

#[test]
fn noise_in_any_parameter_gives_output_of_the_right_sizes() {
    let mut system = system();
    for seed in 0..400 {
        let noise = check::noise(seed, 20);
        let call = if noise[0] < 128 {
            call_of(&qzlsolst::Request::<Zlsl0300>::for_session(1))
        } else {
            call_of(&qwcrneta::Request::new(["RAR"]))
        };
        let call = changed(
            &call,
            usize::from(noise[1]) % call.parameters().len(),
            Parameter::new_input(noise[usize::from(noise[2] % 20)..].to_vec()),
        );
        let sizes =
            system.call(&call).map(|outputs| outputs.iter().map(Vec::len).collect::<Vec<_>>());
        assert!(
            sizes.is_err()
                || sizes == Ok(call.parameters().iter().map(Parameter::output_len).collect())
        );
    }
}

#[test]
fn another_ccsid() {
    let mut client = Client::new(system());
    (client.transport.codec, client.settings.codec) =
        (Codec::for_ccsid(273).unwrap(), Codec::for_ccsid(273).unwrap());
    client.transport.shares[0].share_name = "BÜRO".into();
    assert_eq!(
        client.call(&qzlsolst::Request::<Zlsl0100>::new("BÜ*")).unwrap()[0].share_name,
        "BÜRO"
    );
}

#[test]
fn filters_that_the_system_ignores_are_ignored() {
    let named = call_of(&qzlsolst::Request::<Zlsl0300>::new("PC").session_user("SALES01"));
    let by_identifier = call_of(&qzlsolst::Request::<Zlsl0300>::for_session(1));
    for call in [
        changed(&named, 4, Parameter::new_input(ebcdic("192*           "))),
        changed(&by_identifier, 7, Parameter::new_input(vec![0; 8])),
    ] {
        let list = ListInformation::decode(&system().call(&call).unwrap()[2]).unwrap();
        assert_eq!(list.records_returned, 2);
    }
}

#[test]
fn names_may_be_padded_with_blanks() {
    let attributes = ask(&qwcrneta::Request::new(["SYSNAME   ", "MAXHOP        "]));
    assert_eq!(attributes.maxhop(), Reading::Available(16));
    assert_eq!(attributes.get("SYSNAME   ").unwrap().network_attribute, "SYSNAME");
    assert_eq!(ask(&qfpadrni::Request::<Drni0200>::new("SERVER    ")).connected_users, 42);
}
