//! `call` for lists that come in pages.

use std::fs;
use std::io::Read;
use std::process::Command;
use std::sync::{Arc, Mutex};

use ibmi_formats::call::ProgramCall;
use ibmi_formats::qusrobjd::Objd0400;
use ibmi_formats::simulator::{Job, Simulator};
use ibmi_host::Message;
use ibmi_host::test_server::{Handler, TestServer};

use super::call::{PASSWORD, call, start};
use super::{command, run};

/// What fits the client's page.
const JOBS_IN_A_PAGE: usize = 2340;

fn system(jobs: usize) -> Arc<Mutex<Simulator>> {
    let mut system = Simulator::default();
    system.jobs = vec![Job::default(); jobs];
    for (index, job) in system.jobs.iter_mut().enumerate() {
        job.identity.job_number = format!("{index:06}").into();
    }
    let mut object = Objd0400::default();
    (object.object_name, object.object_library_name) = ("ORDERS".into(), "MYLIB".into());
    system.objects = vec![object; 500];
    Arc::new(Mutex::new(system))
}

fn jobs_as_csv(server: &TestServer) -> Command {
    let port = server.address().port();
    let mut command = command(&format!(
        "call OLJB0100 --as csv --host 127.0.0.1 --port {port} --user ME --plain"
    ));
    command.env("IBMI_PASSWORD", PASSWORD);
    command
}

#[test]
fn a_saved_list_decodes_to_what_was_printed() {
    let (system, folder) = (system(JOBS_IN_A_PAGE + 1), tempfile::tempdir().unwrap());
    let (server, path) = (start(Arc::clone(&system)), folder.path().join("list"));
    for (words, count) in [
        ("OLJB0100", JOBS_IN_A_PAGE + 1),
        ("OLJB0100 NOSUCH", 0),
        ("OBJL0400 MYLIB/*ALL", 500),
        ("OBJL0100 NOSUCH", 0),
    ] {
        let printed = call(&server, &format!("{words} --as csv --save {}", path.display()));
        assert_eq!((printed.text().lines().count(), &*printed.stderr), (count + 1, ""));
        let decoded = run(&format!("decode {} {} --as csv", &words[..8], path.display()), "");
        assert!(decoded.stdout == printed.stdout, "{words}: {}", decoded.stderr);
    }
    let system = system.lock().unwrap();
    assert_eq!((system.open_lists(), system.user_spaces()), (0, 0));
}

#[test]
fn a_list_that_fails_half_way_cannot_pass_for_a_shorter_one() {
    let (system, folder) = (system(JOBS_IN_A_PAGE + 1), tempfile::tempdir().unwrap());
    system.lock().unwrap().largest_user_space = Some(1000);
    let mut shared = Arc::clone(&system);
    let server = start(move |call: &ProgramCall| match call.program() {
        "QGYGTLE" => Err(Message::new("CPF9898", "It broke.").into()),
        _ => shared.call(call),
    });
    let failed = call(&server, "OLJB0100");
    assert!(failed.code == 1 && failed.stderr.starts_with("error: program QSYS/QGYGTLE failed"));
    assert!(failed.text().contains("002339") && failed.text().ends_with('}'));
    call(&server, &format!("OLJB0100 --save {}/list", folder.path().display()))
        .assert_fails(1, "It broke.");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    call(&server, "OBJL0100 MYLIB/*ALL").assert_fails(1, "select fewer entries");
    let system = system.lock().unwrap();
    assert_eq!((system.open_lists(), system.user_spaces()), (0, 0));
}

#[test]
fn a_closed_pipe_closes_the_list() {
    let system = system(3 * JOBS_IN_A_PAGE);
    let server = start(Arc::clone(&system));
    let mut child = jobs_as_csv(&server).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    assert_eq!(system.lock().unwrap().open_lists(), 0);
}

/// The peak is taken at each call, while the command waits for the reply.
#[test]
#[cfg(target_os = "linux")]
fn a_long_list_takes_constant_memory_and_shows_its_progress_on_a_terminal() {
    use rustix::pty::{self, OpenptFlags};

    let jobs = 10 * JOBS_IN_A_PAGE;
    let (process, peaks) = (Arc::new(Mutex::new(0)), Arc::new(Mutex::new(Vec::new())));
    let (mut system, seen) = (system(jobs), (Arc::clone(&process), Arc::clone(&peaks)));
    let server = start(move |call: &ProgramCall| {
        seen.1.lock().unwrap().push(super::peak_memory_of(*seen.0.lock().unwrap()));
        system.call(call)
    });
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let terminal = pty::openpt(flags).unwrap();
    pty::unlockpt(&terminal).unwrap();
    let stderr = pty::ioctl_tiocgptpeer(&terminal, flags).unwrap();
    let child = {
        let mut id = process.lock().unwrap();
        let child = jobs_as_csv(&server).stderr(stderr).spawn().unwrap();
        *id = child.id();
        child
    };
    let csv = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let numbers =
        csv.lines().skip(1).map(|line| line.split(',').nth(2).unwrap().parse::<usize>().unwrap());
    assert!(numbers.eq(0..jobs));

    // Holding the bytes of the last seven pages would take twice this.
    let peaks = peaks.lock().unwrap();
    assert!(peaks.len() == 11 && peaks[10] - peaks[3] < 7 * JOBS_IN_A_PAGE * 56 / 2, "{peaks:?}");

    let mut shown = Vec::new();
    // A terminal whose other side is closed ends in an error.
    fs::File::from(terminal).read_to_end(&mut shown).unwrap_err();
    let shown = String::from_utf8(shown).unwrap();
    assert!(shown.starts_with("\r2340 of 23400 entries\r4680 of"), "{shown:?}");
    assert!(shown.ends_with(&format!("\r23400 of 23400 entries\r{:22}\r", "")), "{shown:?}");
}
