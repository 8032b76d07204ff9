//! Samples, and a simulator filled with them.

use std::path::Path;

use ibmi_formats::call::ProgramCall;
use ibmi_formats::qdcrnwsd::{
    Nwsd0200, Nwsd0300, Nwsd0400, Nwsd0500, Nwsd0600, Nwsd0700, Nwsd0800,
};
use ibmi_formats::qusrjobi::Jobi0400;
use ibmi_formats::qwcrsval::SystemValues;
use ibmi_formats::qzlsolst::ListInformation;
use ibmi_formats::simulator::{Job, Simulator};
use ibmi_layout::{Codec, IbmiLayout, QualifiedName, dump};

pub fn hex(text: &str) -> Vec<u8> {
    ::hex::decode(text.replace([' ', '\n'], "")).unwrap()
}

pub fn ebcdic(text: &str) -> Vec<u8> {
    Codec::default().encode_text(text).unwrap()
}

pub fn put(bytes: &mut [u8], at: usize, part: &[u8]) {
    bytes[at..at + part.len()].copy_from_slice(part);
}

pub fn number_in(call: &ProgramCall, index: usize) -> i32 {
    i32::from_be_bytes(call.parameters()[index].input().try_into().unwrap())
}

/// An error code with this message.
pub fn failed(message_id: &str) -> Vec<u8> {
    [hex("00000400 00000010"), ebcdic(message_id), vec![0]].concat()
}

pub fn read_dump(path: &Path) -> Vec<u8> {
    dump::read(std::fs::read(path).unwrap()).unwrap()
}

/// `folder` is relative to the repository.
pub fn buffer_in(folder: &str, name: &str) -> Vec<u8> {
    read_dump(
        &Path::new(env!("CARGO_MANIFEST_DIR"))
            .join(format!("../{folder}/{}.hex", name.to_lowercase())),
    )
}

pub fn sample<T: IbmiLayout>(name: &str) -> T {
    T::decode(&buffer_in("samples", name)).unwrap()
}

pub fn sample_records<T: IbmiLayout>(name: &str) -> Vec<T> {
    let information: ListInformation = sample(&format!("{name}-listinfo"));
    information.entries(&Codec::default(), &buffer_in("samples", name)).unwrap()
}

/// Each description is named after its format, and every other server `SERVER`.
pub fn system() -> Simulator {
    let mut system = Simulator::default();
    macro_rules! describe {
        ($($name:literal $format:ident $($base:ident).+;)+) => {$(
            let mut description: $format = sample($name);
            description.$($base).+.network_server_name = $name.into();
            system.descriptions.push(description.into());
        )+};
    }
    describe! {
        "NWSD0200" Nwsd0200 base; "NWSD0300" Nwsd0300 base; "NWSD0400" Nwsd0400 base; "NWSD0500" Nwsd0500 base;
        "NWSD0600" Nwsd0600 base; "NWSD0700" Nwsd0700 base; "NWSD0800" Nwsd0800 base.base;
    }
    system.server_versions.insert("SERVER".into(), sample("DRNI0100"));
    system.server_loads.insert("SERVER".into(), sample("DRNI0200"));
    system.remote_statuses.insert("SERVER".into(), sample("RSTS0100"));
    system.network_attributes = sample("QWCRNETA");
    system.shares = sample_records("ZLSL0101");
    system.configuration = sample_records("ZLSL0201").remove(0);
    system.sessions = sample_records("ZLSL0300");
    system.statistics = sample_records("ZLSL0400").remove(0);
    system.connections = sample_records("ZLSL0600");
    system.disabled_users = sample_records("ZLSL0900");
    let (mut job, attributes) = (Job::default(), sample::<Jobi0400>("JOBI0400"));
    (job.identity, job.attributes) = (attributes.base.clone(), Some(attributes.into()));
    job.environment = Some(Box::new(sample("JOBI0600")));
    job.library_list = Some(Box::new(sample("JOBI0700")));
    system.jobs = vec![job; 5];
    system.objects = vec![sample("OBJD0400"); 5];
    system.users = vec![sample("USRI0300")];
    system.messages = vec![(QualifiedName::new("MESSAGES", "MYLIB"), sample("RTVM0400"))];
    system.system_values = sample::<SystemValues>("QWCRSVAL").values;
    system.system_status.resources = sample("SSTS0200");
    system.system_status.memory = sample("SSTS0300");
    system
}
