//! A test server with sample data, to try `call` without a system.

use ibmi_host::test_server::TestServer;

use crate::failure::Result;
use crate::{output, sample_system};

/// They guard nothing: the data is made up, and the server is on the loopback address.
const USER: &str = "DEMO";
const PASSWORD: &str = "tryit";

pub fn run(port: u16, job_count: u32) -> Result<()> {
    let builder = TestServer::builder().plain().port(port).user(USER, PASSWORD);
    let server = builder.start(sample_system::system(job_count))?;
    let (address, port) = (server.address().ip(), server.address().port());
    output::remark(
        "note",
        &format!("serving made-up data on {address}:{port} until Ctrl-C; in another terminal, try"),
    );
    output::print(format!(
        "IBMI_PASSWORD={PASSWORD} ibmi-layout call ZLSL0100 --host {address} --port {port} --user {USER} --plain\n"
    ))?;
    loop {
        std::thread::park();
    }
}
