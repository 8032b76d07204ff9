//! The parameters that requests yield, and what they refuse.

use ibmi_formats::call::{Direction, ProgramCall, Request, Settings};
use ibmi_formats::qdcrnwsd::{self, Nwsd0100, Nwsd0800};
use ibmi_formats::qfpadrni::{self, Drni0200};
use ibmi_formats::qitdrsts::{self, Rsts0100};
use ibmi_formats::qwcrneta;
use ibmi_formats::qzlsolst::{
    self, Zlsl0100, Zlsl0200, Zlsl0300, Zlsl0400, Zlsl0600, Zlsl0700, Zlsl0800, Zlsl0900,
};
use ibmi_layout::Codec;

use crate::support::{ebcdic, hex};

fn call(request: &impl Request) -> ProgramCall {
    request.to_call(&Settings::default()).unwrap()
}

/// Each parameter as its input, or as its output length if it has one.
fn assert_call(request: &impl Request, program: &str, expected: &[Result<Vec<u8>, usize>]) {
    let call = call(request);
    let seen = call.parameters().iter().map(|parameter| match parameter.direction() {
        Direction::Input => Ok(parameter.input().to_vec()),
        Direction::Output | Direction::InputOutput => Err(parameter.output_len()),
    });
    assert_eq!((call.program(), &seen.collect::<Vec<_>>()[..]), (program, expected));
}

#[test]
fn parameters_come_in_ibms_order() {
    let (text, number) = (|text| Ok(ebcdic(text)), |bytes| Ok(hex(bytes)));
    assert_call(
        &qdcrnwsd::Request::<Nwsd0800>::new("SRV").receiver_len(8),
        "QDCRNWSD",
        &[Err(8), number("00000008"), text("NWSD0800"), text("SRV       "), Err(1024)],
    );
    assert_call(
        &qfpadrni::Request::<Drni0200>::new("SRV"),
        "QFPADRNI",
        &[Err(4096), number("00001000"), text("DRNI0200"), text("SRV     "), Err(1024)],
    );
    assert_call(
        &qitdrsts::Request::<Rsts0100>::new("RMT", 300),
        "QITDRSTS",
        &[
            Err(4096),
            number("00001000"),
            text("RSTS0100"),
            text("RMT       "),
            number("0000012C"),
            Err(1024),
        ],
    );
    assert_call(
        &qwcrneta::Request::new(["SYSNAME", "RAR"]),
        "QWCRNETA",
        &[
            Err(4 + 32 + 28),
            number("00000040"),
            number("00000002"),
            text("SYSNAME   RAR       "),
            Err(1024),
        ],
    );
    let start = [Err(4096), number("00001000"), Err(64), text("ZLSL0600")];
    let by_identifier =
        [text("*SESSID        "), Err(1024), text("*SESSID   "), number("0000000000000007")];
    assert_call(
        &qzlsolst::Request::<Zlsl0600>::for_session(7),
        "QZLSOLST",
        &[&start[..], &by_identifier].concat(),
    );
    let expanded = [
        text("*EXPANDED      "),
        Err(1024),
        text("*ALL      "),
        Ok(ebcdic(&format!("{:50}", "fe80::1"))),
    ];
    assert_call(
        &qzlsolst::Request::<Zlsl0600>::expanded("fe80::1"),
        "QZLSOLST",
        &[&start[..], &expanded].concat(),
    );
    assert_eq!(call(&qzlsolst::Request::<Zlsl0900>::all()).parameters()[4].input(), [0x40; 15]);
    assert_eq!(
        call(&qzlsolst::Request::<Zlsl0900>::all()).parameters()[5].input()[..8],
        hex("00000400 00000000")
    );
}

#[test]
fn parameter_lists_parse_back() {
    macro_rules! check {
        ($($type:ty: $request:expr;)+) => {$(
            let request = $request;
            assert_eq!(<$type>::from_call(&call(&request), &Codec::default()), Ok(request));
        )+};
    }
    check! {
        qdcrnwsd::Request<Nwsd0800>: qdcrnwsd::Request::new("TENLETTERS").receiver_len(99);
        qfpadrni::Request<Drni0200>: qfpadrni::Request::new("EIGHT123");
        qitdrsts::Request<Rsts0100>: qitdrsts::Request::new("RMT", 30);
        qwcrneta::Request: qwcrneta::Request::all();
        qzlsolst::Request<Zlsl0100>: qzlsolst::Request::new("Q*");
        qzlsolst::Request<Zlsl0300>: qzlsolst::Request::new("PC1").session_user("ANN");
        qzlsolst::Request<Zlsl0300>: qzlsolst::Request::all().session_identifier(0);
        qzlsolst::Request<Zlsl0300>: qzlsolst::Request::for_session(-5);
        qzlsolst::Request<Zlsl0300>: qzlsolst::Request::expanded("*ALL");
        qzlsolst::Request<Zlsl0400>: qzlsolst::Request::reset();
    }
    let other = call(&qdcrnwsd::Request::<Nwsd0100>::new("A"));
    assert_eq!(
        qdcrnwsd::Request::<Nwsd0800>::from_call(&other, &Codec::default())
            .unwrap_err()
            .parameter(),
        "format name"
    );
    assert_eq!(
        qwcrneta::Request::from_call(&other, &Codec::default()).unwrap_err().parameter(),
        "program"
    );
}

#[track_caller]
fn assert_refused(request: &impl Request, parameter: &str) {
    assert_eq!(request.to_call(&Settings::default()).unwrap_err().parameter(), parameter);
}

#[test]
fn names_timeouts_and_receivers_are_checked() {
    const LENGTH: &str = "length of receiver variable";
    assert_refused(&qdcrnwsd::Request::<Nwsd0100>::new("ELEVENCHARS"), "network server name");
    assert_refused(&qdcrnwsd::Request::<Nwsd0100>::new("€"), "network server name");
    assert_refused(&qdcrnwsd::Request::<Nwsd0100>::new("A").receiver_len(7), LENGTH);
    assert_refused(&qdcrnwsd::Request::<Nwsd0100>::new("A").receiver_len(1 << 31), LENGTH);
    assert_refused(&qfpadrni::Request::<Drni0200>::new("NINECHARS"), "nwsd server name");
    assert_refused(&qfpadrni::Request::<Drni0200>::new("lower"), "nwsd server name");
    assert_refused(&qfpadrni::Request::<Drni0200>::new("A").receiver_len(7), LENGTH);
    assert_refused(
        &qitdrsts::Request::<Rsts0100>::new("ELEVENCHARS", 30),
        "remote system network server configuration name",
    );
    assert_refused(&qitdrsts::Request::<Rsts0100>::new("A", 29), "timeout");
    assert_refused(&qitdrsts::Request::<Rsts0100>::new("A", 301), "timeout");
    assert_refused(&qitdrsts::Request::<Rsts0100>::new("A", 30).receiver_len(7), LENGTH);
    assert_refused(&qwcrneta::Request::new(["ELEVENCHARS"]), "network attribute names");
    assert_refused(&qwcrneta::Request::new([""; 0]), "number of network attributes to retrieve");
    assert_refused(&qwcrneta::Request::all().receiver_len(27), LENGTH);
    assert_refused(&qzlsolst::Request::<Zlsl0100>::all().receiver_len(0), LENGTH);
    let mut settings = Settings::default();
    settings.error_code.bytes_provided = 7;
    assert_eq!(qwcrneta::Request::all().to_call(&settings).unwrap_err().parameter(), "error code");
}

#[test]
fn qualifiers_and_optional_groups_are_checked() {
    use qzlsolst::Request;
    const QUALIFIER: &str = "information qualifier";
    for qualifier in ["SIXTEENCHARACTER", "*RESET", "*SESSID", "*EXPANDED"] {
        assert_refused(&Request::<Zlsl0100>::new(qualifier), QUALIFIER);
    }
    assert_refused(&Request::<Zlsl0400>::new(""), QUALIFIER);
    assert_refused(&Request::<Zlsl0600>::all(), QUALIFIER);
    assert_refused(&Request::<Zlsl0700>::new(""), QUALIFIER);
    assert_refused(&Request::<Zlsl0800>::new("QIBM"), QUALIFIER);
    assert_refused(&Request::<Zlsl0900>::new("*ALL"), QUALIFIER);
    assert_refused(&Request::<Zlsl0300>::new("*SESSID"), "session user");
    assert_refused(&Request::<Zlsl0300>::all().session_user("*SESSID"), QUALIFIER);
    assert_refused(&Request::<Zlsl0300>::all().session_user("ELEVENCHARS"), "session user");
    assert_refused(&Request::<Zlsl0100>::all().session_user("ANN"), "session user");
    assert_refused(&Request::<Zlsl0300>::all().session_identifier(1), "session identifier");
    assert_refused(&Request::<Zlsl0300>::new("*EXPANDED"), "session identifier");
    assert_refused(&Request::<Zlsl0300>::expanded("X".repeat(51)), "session identifier");
    // The sources disagree about the first two, and the third is ignored.
    assert_eq!(
        [
            call(&Request::<Zlsl0700>::all()),
            call(&Request::<Zlsl0300>::all()),
            call(&Request::<Zlsl0200>::new("ANY"))
        ]
        .map(|call| call.parameters().len()),
        [6; 3]
    );
}

#[test]
fn a_filter_that_the_system_would_ignore_is_refused() {
    type Sessions = qzlsolst::Request<Zlsl0300>;
    for request in
        [Sessions::all(), Sessions::new(""), Sessions::new("PC*"), Sessions::expanded("*ALL ")]
    {
        assert_refused(&request.clone().session_user("ANN"), "session user");
        assert_eq!(
            call(&request.session_user("*ALL")).parameters()[6].input(),
            ebcdic("*ALL      ")
        );
    }
    assert_refused(&Sessions::for_session(0), "session identifier");
    assert_refused(&qzlsolst::Request::<Zlsl0600>::for_session(0), "session identifier");
    assert_refused(&Sessions::new("*SESSID").session_user("*SESSID"), "session identifier");
}
