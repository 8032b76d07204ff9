//! The command, run as users run it.

mod call;
mod inputs;
mod lists;
mod partial;
mod scaffold;
mod tables;

use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

#[derive(Debug)]
struct Run {
    code: i32,
    stdout: Vec<u8>,
    stderr: String,
}

impl Run {
    fn text(&self) -> &str {
        std::str::from_utf8(&self.stdout).unwrap()
    }

    #[track_caller]
    fn json(&self) -> Value {
        assert_eq!(self.code, 0, "{}", self.stderr);
        serde_json::from_slice(&self.stdout).unwrap()
    }

    #[track_caller]
    fn assert_fails(&self, code: i32, message: &str) {
        assert!(
            self.code == code && self.stdout.is_empty() && self.stderr.contains(message),
            "{} {}",
            self.code,
            self.stderr
        );
    }
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ibmi-layout"));
    command.args(arguments.split_whitespace()).current_dir(root());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    let mut child = command(arguments).spawn().unwrap();
    // The command may end without reading its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    Run {
        code: output.status.code().unwrap(),
        stdout: output.stdout,
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

fn stored(path: &str) -> Value {
    serde_json::from_slice(&fs::read(root().join(path)).unwrap()).unwrap()
}

fn sample(name: &str) -> Vec<u8> {
    ibmi_layout::dump::read(fs::read(root().join(format!("samples/{name}.hex"))).unwrap()).unwrap()
}

fn has_list_information(format: &str) -> bool {
    format.starts_with("zlsl") || format.starts_with("oljb")
}

/// Each format's name, with the arguments that read it from a folder.
fn formats_in(folder: &str) -> Vec<(String, String)> {
    let listing = run("formats", "");
    let names =
        listing.text().lines().skip(1).map(|line| line.split(' ').next().unwrap().to_lowercase());
    let arguments = |name: String| {
        let list = if has_list_information(&name) {
            format!("--list-info {folder}/{name}-listinfo.hex")
        } else {
            String::new()
        };
        (format!("{name} {folder}/{name}.hex {list}"), name)
    };
    let formats: Vec<_> = names.map(arguments).map(|(arguments, name)| (name, arguments)).collect();
    assert_eq!(formats.len(), 54);
    formats
}

const FOLDERS: [(&str, &str); 2] =
    [("samples", "cli/tests/expected"), ("cli/tests/foreign", "cli/tests/foreign")];

#[test]
fn every_format_decodes_from_bytes_that_the_encoder_did_not_make() {
    for (buffers, values) in FOLDERS {
        for (name, arguments) in formats_in(buffers) {
            assert_eq!(
                run(&format!("decode {arguments}"), "").json(),
                stored(&format!("{values}/{name}.json")),
                "{arguments}"
            );
        }
    }
}

#[test]
fn stored_json_encodes_and_decodes_to_itself() {
    let folder = tempfile::tempdir().unwrap();
    for (buffers, values) in FOLDERS {
        for (name, _) in formats_in(buffers) {
            let list = if has_list_information(&name) {
                format!("--list-info {}/list", folder.path().display())
            } else {
                String::new()
            };
            for raw in ["", "--raw"] {
                let encoded = run(&format!("encode {name} {values}/{name}.json {list} {raw}"), "");
                assert_eq!(
                    run(&format!("decode {name} - {list}"), encoded.stdout).json(),
                    stored(&format!("{values}/{name}.json")),
                    "{name} {raw}"
                );
            }
        }
    }
}

#[test]
fn explain_covers_every_byte_within_100_columns() {
    for (_, arguments) in formats_in("cli/tests/foreign") {
        let shown = run(&format!("explain {arguments}"), "");
        assert!(
            shown
                .text()
                .lines()
                .all(|line| line.chars().count() <= 100 && !line.contains(char::is_control)),
            "{}",
            shown.text()
        );
        let mut covered = String::new();
        for line in run(&format!("explain {arguments} --json"), "").json().as_array().unwrap() {
            assert_eq!(line["start"], covered.len() / 2, "{arguments}: {line}");
            covered += line["hex"].as_str().unwrap();
        }
        let file = fs::read(root().join(arguments.split(' ').nth(1).unwrap())).unwrap();
        assert_eq!(covered, hex::encode_upper(ibmi_layout::dump::read(file).unwrap()));
    }
}

#[test]
fn a_truncated_receiver() {
    let cut = &sample("drni0200")[..42];
    run("decode DRNI0200 -", cut).assert_fails(1, "processor_usages[1].multiple_processor_usage at byte 40: receiver truncated, 42 of 44 bytes returned; retry with a receiver of 44 bytes");
    let partial = run("decode DRNI0200 - --partial", cut);
    assert_eq!(partial.json()["processor_usages"], json!([{"multiple_processor_usage": 41}]));
    assert!(partial.stderr.contains("incomplete"));
    assert_eq!(
        run("decode DRNI0200 - --partial", &cut[..14]).json(),
        json!({"connected_users": 42, "processor_used": null, "paging_file_used": null, "registry_quota_used": null, "processor_usages": null})
    );
    run("decode DRNI0200 - --partial", &cut[..6]).assert_fails(1, "truncated");
    let explained = run("explain DRNI0200 -", cut);
    assert!(
        explained.code == 1
            && explained.text().contains("ERROR processor_usages[1]")
            && explained.text().contains("connected_users = 42")
    );
    assert_eq!(run("decode DRNI0200 samples/drni0200.hex --partial", "").stderr, "");
}

#[test]
fn lists_need_to_be_described() {
    run("decode ZLSL0300 samples/zlsl0300.hex", "")
        .assert_fails(2, "--list-info FILE, or both --count N and --stride N");
    run("decode ZLSL0300 samples/zlsl0300.hex --count 2", "").assert_fails(2, "--stride");
    run("decode ZLSL0101 samples/zlsl0101.hex", "").assert_fails(2, "--count N");
    run("decode RSTS0100 samples/rsts0100.hex --count 1", "")
        .assert_fails(2, "for the ZLSL formats");
    run("decode ZLSL0300 - --list-info -", "").assert_fails(2, "standard input");
    assert_eq!(
        run("decode ZLSL0300 samples/zlsl0300.hex --count 2 --stride 192", "").json(),
        stored("cli/tests/expected/zlsl0300.json")
    );
    assert_eq!(
        run("decode ZLSL0101 samples/zlsl0101.hex --count 2", "").json(),
        stored("cli/tests/expected/zlsl0101.json")
    );
    run("decode ZLSL0900 samples/zlsl0900.hex --count 3 --stride 10", "")
        .assert_fails(1, "truncated");
}

#[test]
fn bad_usage() {
    run("decode nwsd080 -", "").assert_fails(2, "a similar value exists: 'NWSD0800'");
    run("formats QWCRNET", "").assert_fails(2, "'QWCRNETA'");
    run("decode RSTS0100 - --ccsid 4242", "").assert_fails(2, "CCSID 4242 is not supported");
    run("decode RSTS0100 no-such-file", "").assert_fails(1, "no-such-file");
    run("decode ERRC0200 samples/errc0100.hex", "").assert_fails(1, "it is ERRC0100");
}

#[test]
fn ccsid_skip_and_shape() {
    let user = |arguments: &str, input: &[u8]| {
        run(&format!("decode ZLSL0900 - --count 1 --stride 10 {arguments}"), input).json()[0]["iseries_netserver_user_name"].clone()
    };
    assert_eq!(user("--ccsid 277", b"5B7B7C40404040404040"), "ÅÆØ");
    assert_eq!(user("--skip 2", b"FFFF C1404040404040404040"), "A");
    assert_eq!(user("--shape raw --ccsid 819", b"CAFE      "), "CAFE");
    assert_eq!(user("--ccsid 819", b"ANN     \0\0"), "ANN");
    assert_eq!(user("--ccsid 367 --lossy", b"FF202020202020202020"), "\u{FFFD}");
    run("decode RSTS0100 - --skip 13", sample("rsts0100"))
        .assert_fails(1, "cannot skip 13 of its 12 bytes");
    run("explain RSTS0100 -", "title\n0000000C 0000000C 000000005").assert_fails(1, "line 2");
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let escape_and_c1 = "27 3B 07 25 15 40 40 40 40 40";
    let runs = [
        run("decode ZLSL0900 - --count 1 --stride 10", escape_and_c1),
        run("explain ZLSL0900 - --count 1 --stride 10", escape_and_c1),
        run("explain ZLSL0900 - --count 1 --stride 10 --json", escape_and_c1),
        run("encode RSTS0100 -", r#"{"\u001b[2J\u009b": 1}"#),
    ];
    for run in &runs {
        assert!(
            !(run.text().to_owned() + &run.stderr).replace('\n', "").contains(char::is_control),
            "{run:?}"
        );
    }
    assert_eq!(runs[0].json()[0]["iseries_netserver_user_name"], "\u{1B}\u{9B}\u{7F}\n\u{85}");
}

#[test]
fn mistakes_in_json_have_their_path() {
    let cases = [
        (
            "nwsd0800",
            "/detail/lines/1",
            "colour",
            json!(1),
            "detail.lines[1].colour: unknown field",
        ),
        ("nwsd0800", "", "colour", json!(1), "colour: unknown field"),
        (
            "nwsd0800",
            "",
            "date_information_retrieved",
            json!("tomorrow"),
            "date_information_retrieved: \"tomorrow\"",
        ),
        (
            "nwsd0800",
            "/detail/tcpip_ports/0",
            "mtu_for_port",
            json!("big"),
            "detail.tcpip_ports[0].mtu_for_port: invalid type",
        ),
        (
            "nwsd0800",
            "/detail/storage_spaces/2",
            "storage_space_name",
            json!("ELEVENCHARS"),
            "detail.storage_spaces[2].storage_space_name at byte",
        ),
        ("zlsl0201", "/0", "idle_timeout", json!(1_u64 << 40), "[0].idle_timeout: invalid value"),
        (
            "zlsl0101",
            "/1",
            "device_type",
            json!("tape"),
            "[1].device_type: expected `disk`, `output_queue`",
        ),
    ];
    for (name, pointer, key, value, message) in cases {
        let mut document = stored(&format!("cli/tests/expected/{name}.json"));
        document.pointer_mut(pointer).unwrap()[key] = value;
        run(&format!("encode {name} -"), document.to_string()).assert_fails(1, message);
    }
    run("encode RSTS0100 -", "{}")
        .assert_fails(1, "missing field `remote_network_server_status_code`");
    run("encode ZLSL0900 -", "[] []").assert_fails(1, "trailing characters");
}

#[test]
fn json_as_windows_saves_it() {
    let text = "\u{FEFF}{\r\n  \"remote_network_server_status_code\": \"running\"\r\n}\r\n";
    let wide = [u16::to_le_bytes, u16::to_be_bytes]
        .map(|bytes| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>());
    for input in [text.as_bytes(), &wide[0], &wide[1], &wide[0][2..]] {
        assert_eq!(run("encode RSTS0100 -", input).text(), "0000000C0000000C00000005\n");
    }
}

#[test]
fn an_output_file_is_whole_or_untouched() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    fs::write(&path, "before").unwrap();
    let arguments = format!("encode ZLSL0900 - --raw --output {}", path.display());
    run(&arguments, r#"[{"iseries_netserver_user_name": "ELEVENCHARS"}]"#)
        .assert_fails(1, "has 10");
    let good = r#"[{"iseries_netserver_user_name": "A"}]"#;
    run(&format!("{arguments} --list-info {}/missing/list", folder.path().display()), good)
        .assert_fails(1, "missing/list");
    assert_eq!(fs::read(&path).unwrap(), b"before");
    assert_eq!(run(&arguments, good).code, 0);
    assert_eq!(
        (fs::read(&path).unwrap(), fs::read_dir(folder.path()).unwrap().count()),
        (b"\xC1@@@@@@@@@".to_vec(), 1)
    );
}

#[test]
fn an_endless_pipe_is_refused() {
    let mut child = command("decode RSTS0100 -").spawn().unwrap();
    let (mut stdin, megabyte) = (child.stdin.take().unwrap(), vec![b'0'; 1 << 20]);
    let written = (0..200).take_while(|_| stdin.write_all(&megabyte).is_ok()).count();
    drop(stdin);
    let output = child.wait_with_output().unwrap();
    assert!(
        written < 70
            && output.status.code() == Some(1)
            && String::from_utf8_lossy(&output.stderr).contains("64 MiB")
    );
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = command("decode ZLSL0900 - --count 50000 --stride 10").spawn().unwrap();
    child.stdin.take().unwrap().write_all(&vec![0xC1; 500_000]).unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

/// The peak so far, when the first output is there and the rest waits for the pipe.
#[cfg(target_os = "linux")]
fn peak_memory(subcommand: &str, sessions: usize) -> usize {
    let arguments = format!("{subcommand} ZLSL0300 - --shape raw --count {sessions} --stride 64");
    let mut child = command(&arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(&sample("zlsl0300")[..64].repeat(sessions)).unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 10]).unwrap();
    let peak = peak_memory_of(child.id());
    assert!(child.try_wait().unwrap().is_none());
    drop(child.stdout.take());
    child.wait().unwrap();
    peak
}

#[cfg(target_os = "linux")]
fn peak_memory_of(process: u32) -> usize {
    let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let peak = status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap();
    peak.parse::<usize>().unwrap() * 1024
}

#[test]
#[cfg(target_os = "linux")]
fn a_long_list_takes_little_memory() {
    let growth = |subcommand| peak_memory(subcommand, 52_000) - peak_memory(subcommand, 2_000);
    assert!(growth("decode") < 5 * 50_000 * 64);
    assert!(growth("explain") < 10 * 50_000 * 64);
}

#[test]
fn formats_completions_and_help() {
    assert!(
        run("formats zlsl0300", "")
            .text()
            .contains("68  CHAR(124)  expanded_workstation_name, optional")
    );
    assert!(run("completions bash", "").text().contains("NWSD0800"));
    for subcommand in ["", "decode", "explain", "encode", "formats", "completions"] {
        assert!(run(&format!("{subcommand} --help"), "").text().contains("Example"));
    }
}
