//! Whole calls, through the test server.

use ibmi_formats::call::{
    self, CallError, Client, Parameter, ParameterList, ProgramCall, Reply, RequestError,
};
use ibmi_formats::error_code::{ErrorCode, Format};
use ibmi_formats::qdcrnwsd::{self, Nwsd0100};
use ibmi_formats::qzlsolst::{Request, Zlsl0101};
use ibmi_formats::simulator::Simulator;
use ibmi_host::test_server::{Handler, TestServer};
use ibmi_host::{Connection, ErrorKind, ProcedureCall};
use ibmi_layout::Codec;

use crate::support::{PASSWORD, assert_fails, hex};

pub fn connect(handler: impl Handler) -> (TestServer, Connection) {
    let server = TestServer::builder().user("ME", PASSWORD).start(handler).unwrap();
    let connection = server.host().connect("ME", PASSWORD).unwrap();
    (server, connection)
}

#[test]
fn the_client_takes_its_codec_from_the_job_and_grows_its_receiver() {
    for (ccsid, text) in [(37, "[größe]"), (273, "[größe]"), (5035, "日本語")] {
        let mut system = Simulator::default();
        system.codec = Codec::for_ccsid(ccsid).unwrap();
        system.shares = vec![Zlsl0101::default(); 50];
        system.shares[49].text_description = text.into();
        let (_server, mut connection) = connect(system);
        assert_eq!(Client::new(Box::new(&mut connection)).settings.codec.ccsid(), ccsid);
        let shares = connection.into_client().call(&Request::<Zlsl0101>::all()).unwrap();
        assert_eq!((shares.len(), shares[49].text_description.as_str()), (50, text));
    }
}

#[test]
fn an_api_fails_through_its_error_code_or_by_a_message() {
    let (_server, connection) = connect(Simulator::default());
    let (mut client, request) =
        (connection.into_client(), qdcrnwsd::Request::<Nwsd0100>::new("NO"));
    let Err(CallError::Api(error)) = client.call(&request) else { panic!() };
    assert_eq!(error.message_id(), "CPF26AE");

    client.settings.error_code = ErrorCode::new(Format::Errc0100, 0);
    let Err(CallError::Transport(error)) = client.call(&request) else { panic!() };
    let error = assert_fails::<()>(Err(error), ErrorKind::ProgramFailed, "QSYS/QDCRNWSD failed");
    let message = error.escape_message().unwrap();
    assert_eq!((&*message.id, &message.data), ("CPF26AE", &hex("d5d64040404040404040")));

    for call in
        [ProgramCall::new("NOSUCH", vec![]), ProgramCall::new("QZLSOLST", vec![]).in_library("X")]
    {
        assert_fails(client.transport.call(&call), ErrorKind::ProgramNotFound, "MCH3401");
    }
}

#[test]
fn a_request_of_ones_own_names_its_library() {
    struct Count;

    impl call::Request for Count {
        type Output = i16;

        fn program(&self) -> &'static str {
            "COUNT"
        }

        fn library(&self) -> Option<&str> {
            Some("SALES")
        }

        fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
            list.receiver(2)
        }

        fn read(&self, reply: &Reply<'_>) -> ibmi_layout::Result<i16> {
            reply.decode()
        }
    }

    let (_server, connection) = connect(|call: &ProgramCall| {
        assert_eq!((call.library(), call.program()), (Some("SALES"), "COUNT"));
        Ok(vec![vec![1, 2]])
    });
    assert_eq!(connection.into_client().call(&Count), Ok(258));
}

#[test]
fn a_closure_gets_the_call_as_it_was_made() {
    let noise: Vec<u8> =
        (0..70_000_u32).map(|index| (index * (index / 900)).to_le_bytes()[0]).collect();
    let parameters = vec![
        Parameter::new_input(noise.clone()),
        Parameter::new_omitted(),
        Parameter::new_input(Vec::new()),
        Parameter::new_output(70_001),
        Parameter::new_input_output(vec![1, 2, 3, 0]),
        Parameter::new_input_output(vec![0x40; 2000]),
    ];
    let call = ProgramCall::new("\"Mixed\"", parameters).in_library("*LIBL");
    let expected = call.clone();
    let (_server, mut connection) = connect(move |call: &ProgramCall| {
        assert!(*call == expected);
        Ok(vec![vec![], vec![], vec![], call.parameters()[0].input().into(), vec![9]])
    });
    let outputs = connection.call(&call).unwrap();
    let padded = [noise, vec![0]].concat();
    assert!(outputs == [vec![], vec![], vec![], padded, vec![9, 2, 3, 0], vec![0x40; 2000]]);
}

#[test]
fn a_procedure_returns_its_value_and_its_arguments() {
    let (_server, mut connection) = connect(|call: &ProgramCall| {
        let mut outputs = vec![Vec::new(); 9];
        outputs[6] = call.parameters()[7].input().into();
        outputs[8] = vec![7];
        Ok(outputs)
    });
    let call =
        ProcedureCall::new("LIB", "SRV", "f").by_value(5).by_reference(Parameter::new_output(2));
    let output = connection.call_procedure(&call).unwrap();
    assert_eq!((output.value, output.arguments), (None, vec![vec![], vec![7, 0]]));
    let output = connection.call_procedure(&call.returning_integer()).unwrap();
    assert_eq!((output.value, output.errno), (Some(5), Some(0)));
}
