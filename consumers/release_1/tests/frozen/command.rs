//! The command's options and its stored JSON. `IBMI_LAYOUT_COMMAND` is the path of the command.

use std::fs;
use std::process::{Command, Output};

use serde_json::Value;

fn output(arguments: &str) -> Output {
    let command = std::env::var("IBMI_LAYOUT_COMMAND").expect("IBMI_LAYOUT_COMMAND is not set");
    Command::new(command).args(arguments.split_whitespace()).output().unwrap()
}

fn run(arguments: &str) -> Vec<u8> {
    let output = output(arguments);
    assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

/// Later releases may add keys.
fn has_all_of(today: &Value, stored: &Value) -> bool {
    match (today, stored) {
        (Value::Object(today), Value::Object(stored)) => stored
            .iter()
            .all(|(key, value)| today.get(key).is_some_and(|now| has_all_of(now, value))),
        (Value::Array(today), Value::Array(stored)) => {
            today.len() == stored.len()
                && today.iter().zip(stored).all(|(now, value)| has_all_of(now, value))
        }
        _ => today == stored,
    }
}

fn assert_prints(arguments: &str, stored: &str) {
    let today = serde_json::from_slice(&run(arguments)).unwrap();
    let stored = serde_json::from_slice(&fs::read(stored).unwrap()).unwrap();
    assert!(has_all_of(&today, &stored), "{arguments} prints {today}");
}

fn dump(text: impl AsRef<[u8]>) -> Vec<u8> {
    ibmi_layout::dump::read(text).unwrap()
}

#[test]
fn stored_json_and_stored_buffers_give_each_other() {
    let mut seen = 0;
    for entry in fs::read_dir("stored/formats").unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let Some(format) = name.strip_suffix(".json") else { continue };
        let stem = format!("stored/formats/{format}");
        let list = if format.starts_with("zlsl") {
            format!("--list-info {stem}-listinfo.hex")
        } else {
            String::new()
        };
        assert_prints(&format!("decode {format} {stem}.hex {list}"), &format!("{stem}.json"));
        let encoded = dump(run(&format!("encode {format} {stem}.json")));
        assert_eq!(encoded, dump(fs::read(format!("{stem}.hex")).unwrap()), "{format}");
        seen += 1;
    }
    assert_eq!(seen, 26);
}

#[test]
fn options_and_exit_statuses() {
    let (sample, json) = ("stored/formats/drni0100.hex", "stored/formats/drni0100.json");
    assert_prints(&format!("explain DRNI0100 {sample} --json"), "stored/explain.json");
    let options = "--ccsid 37 --lossy --skip 0 --shape hex --partial";
    assert_prints(&format!("decode DRNI0100 {sample} {options}"), json);
    let users = "stored/formats/zlsl0900";
    assert_prints(
        &format!("decode ZLSL0900 {users}.hex --count 2 --stride 10"),
        &format!("{users}.json"),
    );
    for (arguments, part) in
        [("formats", "NWSD0800"), ("formats ZLSL0300", "BINARY(4)"), ("completions bash", "decode")]
    {
        assert!(String::from_utf8(run(arguments)).unwrap().contains(part), "{arguments}");
    }
    assert_eq!(output(&format!("decode NWSD0800 {users}.hex")).status.code(), Some(1));
    assert_eq!(output("decode").status.code(), Some(2));
}
