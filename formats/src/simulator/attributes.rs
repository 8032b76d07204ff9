//! QWCRNETA.

use alloc::vec;
use alloc::vec::Vec;

use super::netserver::most_that_fit;
use super::{Answer, Simulator, failure};
use crate::call::{Arguments, ProgramCall};
use crate::qwcrneta::{Attribute, NetworkAttributes, Request, length_of};

pub(super) fn qwcrneta(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let request = Request::from_call(call, &system.codec).map_err(|error| {
        let message_id = match error.parameter() {
            Arguments::RECEIVER_LENGTH => "CPF1861",
            Arguments::RECEIVER => "CPF3C19",
            Request::COUNT => "CPF1862",
            _ => "CPF24B4",
        };
        failure(message_id, Vec::new())
    })?;
    let attribute = |name: &ibmi_layout::Char<10>| match system.network_attributes.get(name) {
        Some(attribute) => Ok(attribute.clone()),
        None if length_of(name).is_some() => {
            Ok(Attribute { network_attribute: name.clone(), ..Attribute::default() })
        }
        None => Err(system.failure_about::<10>("CPF1860", name)),
    };
    let attributes = request.names.iter().map(attribute).collect::<Result<Vec<_>, _>>()?;
    let encode = |first: &[Attribute]| {
        system.codec.encode(&first.iter().cloned().collect::<NetworkAttributes>())
    };
    Ok(vec![(0, most_that_fit(&attributes, request.receiver_len, encode)?)])
}
