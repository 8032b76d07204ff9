//! The made-up system that `serve` answers from. Every format that `call` takes has something in it.

/// A struct with these fields and otherwise its defaults. The catalogue's are not exhaustive.
macro_rules! made {
    ($type:ty { $($($field:ident).+: $value:expr),+ $(,)? }) => {{
        let mut value = <$type>::default();
        $(value.$($field).+ = $value.into();)+
        value
    }};
}

mod network;
mod work;

use ibmi_formats::simulator::Simulator;

pub fn system(job_count: u32) -> Simulator {
    let mut system = network::system();
    system.jobs = work::jobs(job_count);
    system.objects = work::objects();
    system.users = work::users();
    system.messages = work::messages();
    system.system_values = work::system_values();
    system.system_status = work::system_status(job_count);
    system
}
