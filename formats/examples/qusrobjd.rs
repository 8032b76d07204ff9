//! Calls an API that is not in the catalogue: QUSROBJD, which describes an object.

use std::convert::Infallible;

use ibmi_formats::call::{
    Client, ParameterList, ProgramCall, Reply, Request, RequestError, Transport,
};
use ibmi_layout::{Char, Codec, Cyymmddhhmmss, IbmiLayout, QualifiedName};

#[derive(IbmiLayout, Debug, Default)]
#[layout(receiver, size = 90)]
struct Objd0100 {
    #[layout(at = 8)]
    object: QualifiedName,
    #[layout(at = 28)]
    object_type: Char<10>,
    #[layout(at = 52)]
    owner: Char<10>,
    #[layout(at = 64, blank_is_none)]
    created: Option<Cyymmddhhmmss>,
}

struct Describe {
    object: QualifiedName,
    object_type: &'static str,
}

impl Request for Describe {
    type Output = Objd0100;

    fn program(&self) -> &'static str {
        "QUSROBJD"
    }

    fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        list.receiver(8)?;
        list.text("format name", 8, "OBJD0100")?;
        list.value("object and library name", &self.object)?;
        list.text("object type", 10, self.object_type)?;
        list.error_code()
    }

    fn read(&self, reply: &Reply<'_>) -> ibmi_layout::Result<Objd0100> {
        reply.decode()
    }

    /// Too small on purpose, to show that the client calls again.
    fn first_receiver_len(&self) -> usize {
        8
    }
}

/// Stands in for your connection. QSYS owns every object here.
#[derive(Default)]
struct MadeUpSystem {
    calls: u32,
}

impl Transport for MadeUpSystem {
    type Error = Infallible;

    fn call(&mut self, call: &ProgramCall) -> Result<Vec<Vec<u8>>, Infallible> {
        self.calls += 1;
        let (codec, parameters) = (Codec::default(), call.parameters());
        let description = Objd0100 {
            object: codec.decode(parameters[3].input()).unwrap(),
            object_type: codec.decode(parameters[4].input()).unwrap(),
            owner: "QSYS".into(),
            created: None,
        };
        let mut outputs: Vec<_> = parameters.iter().map(|each| each.input().to_vec()).collect();
        outputs[0] = vec![0; parameters[0].output_len()];
        codec.fill(&description, &mut outputs[0]).unwrap();
        Ok(outputs)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut client = Client::new(MadeUpSystem::default());
    let request = Describe { object: QualifiedName::new("QPRINT", "QGPL"), object_type: "*OUTQ" };
    let description = client.call(&request)?;
    assert_eq!((description.owner.as_str(), client.transport.calls), ("QSYS", 2));
    println!("{description:#?}");
    Ok(())
}
