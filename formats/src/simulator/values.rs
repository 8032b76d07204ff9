//! QWCRSVAL.

use alloc::vec;
use alloc::vec::Vec;

use ibmi_layout::Char;

use super::netserver::most_that_fit;
use super::retrieval::{Result, input, unreadable};
use super::{Answer, Simulator, failure};
use crate::call::ProgramCall;
use crate::qwcrsval::{LEAST_RECEIVER, SystemValue, SystemValues};

pub(super) fn qwcrsval(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let len = system.receiver_len(call, LEAST_RECEIVER, "CPF1861")?;
    let count = system.size_in(call, 2).ok().filter(|&count| count > 0);
    let count = count.ok_or_else(|| failure("CPF1862", Vec::new()))?;
    let names = system.codec.entries(input(call, 3), count, 10).map_err(|_| unreadable())?;
    let value = |name: &Char<10>| {
        let found = system.system_values.iter().find(|value| value.system_value == *name);
        found.cloned().ok_or_else(|| system.failure_about::<10>("CPF1860", name))
    };
    let values = names.iter().map(value).collect::<Result<Vec<_>>>()?;
    let encode =
        |first: &[SystemValue]| system.codec.encode(&SystemValues { values: first.into() });
    Ok(vec![(0, most_that_fit(&values, len, encode)?)])
}
