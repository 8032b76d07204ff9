//! `call` and `serve`. Each test connects only to a server that it has started.

use std::fs;
use std::io::{BufRead, BufReader};
use std::net::TcpListener;
use std::process::{Child, Stdio};

use ibmi_formats::call::ProgramCall;
use ibmi_formats::qzlsolst::Zlsl0101;
use ibmi_formats::simulator::Simulator;
use ibmi_host::Message;
use ibmi_host::test_server::{Answer, Failure, Handler, TestServer};
use ibmi_layout::Codec;
use serde_json::json;

use super::{Run, command, formats_in, run, sample, stored};

pub const PASSWORD: &str = "zq7secret";

pub fn start(handler: impl Handler) -> TestServer {
    TestServer::builder().plain().user("ME", PASSWORD).start(handler).unwrap()
}

fn call_with(arguments: &str, variables: &[(&str, &str)]) -> Run {
    let mut command = command(&format!("call {arguments}"));
    for name in ["IBMI_HOST", "IBMI_USER", "IBMI_PASSWORD"] {
        command.env_remove(name);
    }
    let output = command.envs(variables.iter().copied()).stdin(Stdio::null()).output().unwrap();
    let (stdout, stderr) = (output.stdout, String::from_utf8(output.stderr).unwrap());
    assert!(!(stderr.clone() + &String::from_utf8_lossy(&stdout)).contains(PASSWORD));
    Run { code: output.status.code().unwrap(), stdout, stderr }
}

fn call_port(port: u16, arguments: &str) -> Run {
    let variables = [("IBMI_HOST", "127.0.0.1"), ("IBMI_USER", "me"), ("IBMI_PASSWORD", PASSWORD)];
    call_with(&format!("{arguments} --port {port}"), &variables)
}

pub fn call(server: &TestServer, arguments: &str) -> Run {
    call_port(server.address().port(), &format!("{arguments} --plain"))
}

/// Answers every call with these outputs, cut to the room that the call has for them.
fn answering(outputs: Vec<Vec<u8>>) -> impl Handler {
    move |call: &ProgramCall| -> Answer {
        let cut = outputs.iter().zip(call.parameters());
        Ok(cut.map(|(bytes, place)| bytes[..bytes.len().min(place.output_len())].into()).collect())
    }
}

struct Serving(Child);

impl Drop for Serving {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

#[test]
fn serve_prints_a_line_that_works_and_answers_every_format() {
    let mut serving = Serving(command("serve").spawn().unwrap());
    let line = BufReader::new(serving.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let (variable, options) = line.split_once(" ibmi-layout call ZLSL0100 ").unwrap();
    let ask = |words: &str| {
        call_with(&format!("{words} {options}"), &[variable.split_once('=').unwrap()])
    };

    assert_eq!(ask("ZLSL0100").json()[0]["path_name"], "/home/public");
    for (words, pointer, value) in [
        ("OLJB0100", "/3/job_name_used", json!("NIGHTLY")),
        ("OLJB0100 demo/*all *outq", "/0/job_number_used", json!("000004")),
        ("OLJB0100 000001/QUSER/QZ*", "/0/job_subtype", json!("prestart")),
        ("JOBI0100", "/run_priority", json!(20)),
        ("JOBI0150 000002/clerk02/dsp01", "/job_type", json!("interactive")),
        ("JOBI0200", "/active_job_status", json!("running")),
        ("JOBI0300", "/output_queue/name", json!("PRT01")),
        ("JOBI0400 *", "/language_id", json!("ENU")),
        ("JOBI0500", "/end_severity", json!(30)),
        ("JOBI0600", "/current_user_profile", json!("DEMO")),
        ("JOBI0700", "/user_library_list/0", json!("MYLIB")),
        ("OBJL0100 MYLIB/*ALL *FILE", "/1/object_name_used", json!("ORDERS")),
        ("OBJL0200 mylib/*all", "/2/extended_object_attribute", json!("RPGLE")),
        ("OBJL0300 pay*", "/0/object_owner", json!("DEMO")),
        ("OBJL0400 MYLIB/*ALL *DTAQ", "", json!([])),
        ("OBJD0100 ORDERS *FILE", "/return_library", json!("MYLIB")),
        ("OBJD0200 QSYS/MYLIB *LIB", "/text_description", json!("Sales")),
        ("OBJD0300 MYLIB/PAYROLL *pgm", "/storage", json!("keep")),
        ("OBJD0400 MYLIB/ORDERS *FILE", "/object_size", json!(65_536)),
        ("USRI0100", "/user_profile_name", json!("DEMO")),
        ("USRI0200 clerk02", "/limit_capabilities", json!("yes")),
        ("USRI0300", "/home_directory/path", json!("/home/DEMO")),
        ("RTVM0100 CPF9810 QCPFMSG sales", "/message", json!("There is no library SALES.")),
        ("RTVM0200 CPF9810", "/message", json!("There is no library &1.")),
        ("RTVM0300 CPF9810 QSYS/QCPFMSG", "/message_severity", json!(40)),
        ("RTVM0400 cpf9810", "/reply_type", json!("*NONE")),
        ("QWCRSVAL QCCSID QDATE", "/values/1/data/character", json!("1260131")),
        ("SSTS0100", "/users_currently_signed_on", json!(1)),
        ("SSTS0200 *RESET", "/elapsed_time", json!("000000")),
        ("SSTS0300", "/pools/1/pool_name", json!("*BASE")),
        ("zlsl0101 rep*", "/0/share_name", json!("REPORTS")),
        ("ZLSL0100 'public'", "", json!([])),
        ("ZLSL0200", "/0/server_name", json!("QDEMO01")),
        ("ZLSL0201", "/0/domain_name", json!("EXAMPLE")),
        ("ZLSL0300 *sessid 1058", "/0/user_profile_name", json!("CLERK02")),
        ("ZLSL0300 *EXPANDED PC2", "/0/session_identifier", json!(1058)),
        ("ZLSL0300 PC1 CLERK02", "", json!([])),
        ("ZLSL0400", "/0/file_opens", json!(18230)),
        ("ZLSL0400 *RESET", "/0/file_opens", json!(0)),
        ("ZLSL0600 PC1 SALES01", "/0/share_name", json!("PUBLIC")),
        ("ZLSL0700 PUBLIC", "/1/workstation_name", json!("PC2")),
        ("ZLSL0800", "/2/device_type", json!("output_queue")),
        ("ZLSL0900", "/0/iseries_netserver_user_name", json!("OLDUSER")),
        ("QWCRNETA maxhop SYSNAME", "/attributes/0/data/binary", json!(16)),
        ("QWCRNETA SYSNAME", "/attributes/0/data/character", json!("DEMO01  ")),
        ("DRNI0100 WINSRV1", "/server_operating_system_version", json!("5.2")),
        ("DRNI0200 WINSRV1", "/connected_users", json!(42)),
        ("RSTS0100 WINSRV1 300", "/remote_network_server_status_code", json!("running")),
        ("NWSD0100 winsrv1", "/network_server_connection_type", json!("iscsi")),
        ("NWSD0110 LINUX1", "/server_operating_system", json!("linux_ppc")),
        ("NWSD0200 LANSRV1", "/network_server_name", json!("LANSRV1")),
        ("NWSD0300 NETWARE1", "/network_server_name", json!("NETWARE1")),
        ("NWSD0400 BASE1", "/network_server_name", json!("BASE1")),
        ("NWSD0500 AIX1", "/network_server_name", json!("AIX1")),
        ("NWSD0600 IXS1", "/text_description", json!("Mail server")),
        ("NWSD0700 LINUX1", "/detail/server_operating_system", json!("linux_ppc")),
        ("NWSD0800 WINSRV1", "/detail/tcpip_host_name", json!("winsrv1")),
    ] {
        assert_eq!(ask(words).json().pointer(pointer), Some(&value), "{words}");
    }
    assert_eq!(ask("QWCRNETA").json()["attributes"].as_array().unwrap().len(), 37);
    assert_eq!(ask("ZLSL0900 --as csv").text(), "iseries_netserver_user_name\nOLDUSER\n");
    ask("NWSD0800 NOSUCH").assert_fails(1, "QDCRNWSD: CPF26AE");

    let port = options.split(' ').skip_while(|word| *word != "--port").nth(1).unwrap();
    run(&format!("serve --port {port}"), "").assert_fails(1, "choose another port");
}

#[test]
fn call_prints_what_decode_prints_and_saves_what_it_reads() {
    let folder = tempfile::tempdir().unwrap();
    let mut called = 0;
    for (name, arguments) in formats_in("samples") {
        let (words, list) = match &name[..4] {
            "errc" | "list" | "oljb" | "objl" => continue,
            "jobi" | "ssts" => ("", Vec::new()),
            "objd" => ("X *FILE", Vec::new()),
            "qwcr" if name == "qwcrsval" => ("QDATE", Vec::new()),
            "qwcr" => ("SYSNAME", Vec::new()),
            "zlsl" if ["zlsl0600", "zlsl0700"].contains(&&*name) => {
                ("X", sample(&format!("{name}-listinfo")))
            }
            "zlsl" => ("", sample(&format!("{name}-listinfo"))),
            _ => ("X", Vec::new()),
        };
        let server = start(answering(vec![sample(&name), Vec::new(), list]));
        let path = folder.path().join(&name);
        let printed = call(&server, &format!("{name} {words} --save {}", path.display()));
        assert_eq!(printed.json(), stored(&format!("cli/tests/expected/{name}.json")));
        assert_eq!(printed.text(), run(&format!("decode {arguments}"), "").text());
        assert!(fs::read(&path).unwrap().starts_with(&sample(&name)), "{name}");
        assert_eq!(run(&format!("decode {name} {}", path.display()), "").text(), printed.text());
        assert_eq!(run(&format!("explain {name} {}", path.display()), "").code, 0);
        assert_eq!(server.sign_on_attempts(), 1);
        called += 1;
    }
    assert_eq!(called, 46);
}

#[test]
fn a_receiver_that_does_not_decode_is_saved_and_a_failed_call_is_not() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("receiver");
    let arguments = format!("RSTS0100 X --save {}", path.display());
    call(&start(Simulator::default()), &arguments).assert_fails(1, "CPF96CB");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);

    let server = start(answering(vec![vec![0x40; 12]]));
    call(&server, "RSTS0100 X").assert_fails(1, "--save FILE");
    call(&server, &arguments).assert_fails(1, "does not decode");
    assert!(fs::read(&path).unwrap().starts_with(&[0x40; 12]));
}

#[test]
fn the_ccsid_is_the_jobs_unless_one_is_given() {
    let (mut system, folder) = (Simulator::default(), tempfile::tempdir().unwrap());
    system.codec = Codec::for_ccsid(273).unwrap();
    system.shares = vec![Zlsl0101::default(); 40];
    system.shares[39].share_name = "GRÖßE".into();
    let server = start(system);
    assert_eq!(call(&server, "ZLSL0100").json()[39]["share_name"], "GRÖßE");
    assert_eq!(call(&server, "ZLSL0100 --ccsid 37").json()[39]["share_name"], "GR\\~E");
    let saved = call(&server, &format!("ZLSL0100 größe --save {}/list", folder.path().display()));
    assert_eq!(saved.json().as_array().unwrap().len(), 1);
    assert!(saved.stderr.contains("--ccsid 273"), "{}", saved.stderr);
}

#[test]
fn tls_is_the_default_and_needs_a_trusted_ca() {
    let server = TestServer::builder().user("ME", PASSWORD).start(Simulator::default()).unwrap();
    let (port, folder) = (server.address().port(), tempfile::tempdir().unwrap());
    call_port(port, "ZLSL0900").assert_fails(1, "--ca-file FILE");
    call_port(port, "ZLSL0900 --plain").assert_fails(1, "speaks TLS");
    assert_eq!(server.sign_on_attempts(), 0);

    let ca = folder.path().join("ca.pem");
    fs::write(&ca, server.ca_certificate().unwrap()).unwrap();
    assert_eq!(call_port(port, &format!("ZLSL0900 --ca-file {}", ca.display())).json(), json!([]));
}

#[test]
fn a_mistake_in_the_arguments_costs_no_sign_on() {
    let server = start(Simulator::default());
    for (arguments, code, words) in [
        ("NWSD0800", 2, "takes the NAME"),
        ("NWSD0800 A B", 2, "takes the NAME"),
        ("NWSD0800 ELEVENCHARS", 2, "longer than 10"),
        ("RSTS0100 X 29", 2, "from 30 to 300"),
        ("RSTS0100 X soon", 2, "SECONDS"),
        ("ZLSL0600", 2, "does not take"),
        ("ZLSL0300 *SESSID", 2, "a session's number"),
        ("OLJB0100 *ACTIV", 2, "'*ACTIVE'"),
        ("OLJB0100 1/ANN/*ALL", 2, "six digits"),
        ("JOBI0100 PAYROLL", 2, "123456/USER/NAME"),
        ("OBJL0100", 2, "MYLIB/*ALL"),
        ("OBJL0100 MYLIB/", 2, "MYLIB/*ALL"),
        ("OBJD0100 MYLIB/ORDERS FILE", 2, "asterisk"),
        ("QWCRSVAL", 2, "QCCSID"),
        ("ERRC0100", 2, "cannot be asked for"),
        ("ZLSL0100 --timeout 0", 2, "above 0"),
        ("ZLSL0100 --timeout NaN", 2, "above 0"),
        ("ZLSL0100 --ca-file ca.pem", 2, "cannot be used with"),
        ("ZLSL0100 --save -", 2, "a file of its own"),
        ("ZLSL0100 --save no/such/folder", 1, "no/such/folder"),
        (&format!("ZLSL0100 --password={PASSWORD}"), 2, "unexpected argument"),
        (&format!("ZLSL0100 --password {PASSWORD}"), 2, "unexpected argument"),
    ] {
        call(&server, arguments).assert_fails(code, words);
    }
    let options = format!("ZLSL0100 --host 127.0.0.1 --port {} --plain", server.address().port());
    call_with(&options, &[("IBMI_PASSWORD", PASSWORD)]).assert_fails(2, "--user");
    call_with(&options, &[("IBMI_USER", "ME")]).assert_fails(2, "IBMI_PASSWORD is not set");
    assert_eq!(server.sign_on_attempts(), 0);

    let wrong = [("IBMI_USER", "ME"), ("IBMI_PASSWORD", "other")];
    call_with(&options, &wrong).assert_fails(1, "wrong password");
    assert_eq!(server.sign_on_attempts(), 1);
}

#[test]
fn failures_of_the_system_are_one_inert_line() {
    for (failure, words) in [
        (Failure::NotFound, "QSYS/QZLSOLST was not found"),
        (Failure::Disconnect, "is not repeated"),
        (Message::new("CPF9802", "No\u{1B}[2J\u{9B}\n").into(), r"(CPF9802 No\u{1b}[2J\u{9b}\n)"),
    ] {
        let server = start(move |_: &ProgramCall| Err(failure.clone()));
        let failed = call(&server, "ZLSL0100");
        failed.assert_fails(1, words);
        assert!(!failed.stderr.trim_end().contains(char::is_control));
        assert_eq!(server.sign_on_attempts(), 1);
    }
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    call_port(silent.local_addr().unwrap().port(), "ZLSL0100 --plain --timeout 0.2")
        .assert_fails(1, "timeout of 200ms");
}
