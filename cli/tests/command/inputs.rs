//! Files as people write, save and paste them.

use serde_json::json;

use super::{run, stored};

const STATUS: &str = r#"{"remote_network_server_status_code": "running"}"#;

#[test]
fn json_as_editors_and_markdown_leave_it() {
    for text in [
        format!("```json\n{STATUS}\n```\n"),
        format!("I sent:\r\n\r\n```\r\n{STATUS}\r\n```\r\nWhy?"),
        format!("```{STATUS}```"),
        format!("`{STATUS}`\n"),
        format!("// the state\n{}", STATUS.replace('}', ", /* last */\n}")),
        STATUS.replace(' ', "\u{A0}"),
        STATUS.replace("running", " Running "),
    ] {
        assert_eq!(run("encode RSTS0100 -", &text).text(), "0000000C0000000C00000005\n", "{text}");
    }
    let marks = r#"[{"iseries_netserver_user_name": "//,]\"```"}]"#;
    assert_eq!(run("encode ZLSL0900 -", marks).text(), "61616BBB7F7979794040\n");
    run("encode RSTS0100 -", "Mine:\n```\n{\n 1}\n```").assert_fails(1, "line 4");
    run("encode RSTS0100 -", format!("```\n{STATUS}\n```\n```\n{STATUS}\n```"))
        .assert_fails(1, "keep one");
    run("encode ZLSL0900 -", "[,]").assert_fails(1, "expected value");
    run("encode ZLSL0900 -", b"[\n\"\xE9\"]").assert_fails(1, "line 2 is not UTF-8");
}

#[test]
fn an_empty_file_is_called_so() {
    for empty in ["", "\r\n", "\u{FEFF}"] {
        run("encode RSTS0100 -", empty).assert_fails(1, "standard input: it is empty");
        run("decode RSTS0100 -", empty).assert_fails(1, "standard input: it is empty");
        run("decode ZLSL0900 samples/zlsl0900.hex --list-info -", empty)
            .assert_fails(1, "it is empty");
        assert_eq!(run("decode ZLSL0101 - --count 0", empty).text(), "[]\n");
    }
    run("decode RSTS0100 -", "```\n```\n").assert_fails(1, "no bytes");
}

#[test]
fn decomposed_text_is_composed_only_where_it_must_be() {
    let users = json!([{"iseries_netserver_user_name": "RENE\u{301}E56789"}, {"iseries_netserver_user_name": "A\u{308}"}]);
    assert_eq!(
        run("encode ZLSL0900 -", users.to_string()).text(),
        "D9C5D571C5F5F6F7F8F963404040404040404040\n"
    );
    run("encode ZLSL0900 -", users.to_string().replace('A', "Q")).assert_fails(1, "[1].iseries");
    let mut guest = stored("cli/tests/expected/nwsd0700.json");
    guest["text_description"] = json!("e\u{301}");
    guest["detail"]["ipl_stream_file"] = json!("e\u{301}");
    let back = run("decode NWSD0700 -", run("encode NWSD0700 -", guest.to_string()).stdout).json();
    assert_eq!(
        [&back["text_description"], &back["detail"]["ipl_stream_file"]],
        ["\u{E9}", "e\u{301}"]
    );
}

#[test]
fn a_mistyped_code_is_not_written() {
    let mut server = stored("cli/tests/expected/nwsd0800.json");
    server["detail"]["storage_spaces"][0]["access_mode"] = json!("UPDATE");
    run("encode NWSD0800 -", server.to_string()).assert_fails(
        1,
        r#"storage_spaces[0].access_mode: "UPDATE" is no known code: write "update""#,
    );
}

#[test]
fn doubt_names_the_option_that_settles_it() {
    let list = "00 00 00 00 02 00 00 00 02 00 00 00 0A 00 00 00 14\n10 C3";
    let arguments = "decode ZLSL0900 samples/zlsl0900.hex --list-info -";
    run(arguments, list).assert_fails(1, "`offsets` or `hex` (--list-info-shape");
    assert_eq!(
        run(&format!("{arguments} --list-info-shape offsets"), list).json(),
        stored("cli/tests/expected/zlsl0900.json")
    );
    run("decode LIST_INFORMATION -", list).assert_fails(1, "`offsets` or `hex` (--shape");
    run("decode RSTS0100 - --ccsid 65535", "").assert_fails(2, "the job's default CCSID");
}

#[test]
fn a_bad_last_record_leaves_no_output() {
    let users = [vec![b'A'; 200_000], vec![0xFF; 10]].concat();
    run("decode ZLSL0900 - --shape raw --ccsid 367 --count 20001 --stride 10", users)
        .assert_fails(1, "[20000].iseries_netserver_user_name at byte 200000");
}
