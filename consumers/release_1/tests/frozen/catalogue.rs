//! The catalogue: its views, its serde forms, its calls and its simulator.

use ibmi_formats::call::{CallError, Client};
use ibmi_formats::qdcrnwsd::{Nwsd0800, Nwsd0800View, Request};
use ibmi_formats::qzlsolst::{self, Zlsl0300};
use ibmi_formats::simulator::Simulator;
use ibmi_layout::{Codec, IbmiLayout, dump};

#[test]
fn a_stored_description_comes_back_from_the_simulator() {
    let buffer = dump::read(include_str!("../../stored/formats/nwsd0800.hex")).unwrap();
    let stored: Nwsd0800 =
        serde_json::from_str(include_str!("../../stored/formats/nwsd0800.json")).unwrap();
    let view: Nwsd0800View<'_> = Nwsd0800::view(&buffer).unwrap();
    assert_eq!(view.detail().unwrap().lines().unwrap().len(), stored.detail.lines.len());
    let mut system = Simulator::default();
    system.descriptions.push(stored.clone().into());
    let (mut client, name) = (Client::new(system), &*stored.base.base.network_server_name);
    assert_eq!(client.call(&Request::<Nwsd0800>::new(name).receiver_len(8)).unwrap(), stored);
    let missing = client.call(&Request::<Nwsd0800>::new("NOSUCH"));
    assert!(matches!(missing, Err(CallError::Api(error)) if error.message_id() == "CPF26AE"));
}

#[test]
fn a_request_becomes_a_call_and_comes_back() {
    use ibmi_formats::call::{Request as _, Settings};
    let call = qzlsolst::Request::<Zlsl0300>::all().to_call(&Settings::default()).unwrap();
    assert_eq!(call.program(), "QZLSOLST");
    assert!(qzlsolst::Request::<Zlsl0300>::from_call(&call, &Codec::default()).is_ok());
}
