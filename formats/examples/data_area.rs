//! Calls an API that is not in the catalogue: QWCRDTAA, which reads a data area.

use std::convert::Infallible;

use ibmi_formats::call::{
    Client, ParameterList, ProgramCall, Reply, Request, RequestError, Transport,
};
use ibmi_layout::{Char, Codec, IbmiLayout, QualifiedName};

/// A data area of type `*CHAR`.
#[derive(IbmiLayout, Debug)]
#[layout(bytes_available = at(0), bytes_returned = at(4))]
struct DataArea {
    #[layout(at = 8)]
    type_of_value: Char<10>,
    #[layout(at = 18)]
    library: Char<10>,
    #[layout(at = 36, len = at(28))]
    value: String,
}

struct Retrieve(QualifiedName);

impl Request for Retrieve {
    type Output = DataArea;

    fn program(&self) -> &'static str {
        "QWCRDTAA"
    }

    fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        const WHOLE_VALUE: i32 = -1;
        list.receiver(8)?;
        list.value("qualified data area name", &self.0)?;
        list.value("starting position", &WHOLE_VALUE)?;
        list.value("length of data", &2000_i32)?;
        list.error_code()
    }

    fn read(&self, reply: &Reply<'_>) -> ibmi_layout::Result<DataArea> {
        reply.decode()
    }

    /// Too small on purpose, to show that the client calls again.
    fn first_receiver_len(&self) -> usize {
        8
    }
}

/// Stands in for your connection. Every data area here holds its own name.
#[derive(Default)]
struct MadeUpSystem {
    calls: u32,
}

impl Transport for MadeUpSystem {
    type Error = Infallible;

    fn call(&mut self, call: &ProgramCall) -> Result<Vec<Vec<u8>>, Infallible> {
        self.calls += 1;
        let (codec, parameters) = (Codec::default(), call.parameters());
        let QualifiedName { name, library } = codec.decode(parameters[2].input()).unwrap();
        let area = DataArea { type_of_value: "*CHAR".into(), library, value: name.into() };
        let mut outputs: Vec<_> = parameters.iter().map(|each| each.input().to_vec()).collect();
        outputs[0] = vec![0; parameters[0].output_len()];
        codec.fill(&area, &mut outputs[0]).unwrap();
        Ok(outputs)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut client = Client::new(MadeUpSystem::default());
    let area = client.call(&Retrieve(QualifiedName::new("LASTORDER", "SALES")))?;
    assert_eq!((area.value.as_str(), client.transport.calls), ("LASTORDER", 2));
    println!("{area:#?}");
    Ok(())
}
