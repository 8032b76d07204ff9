//! Sources that try to inject code, to have something fetched, or to take long.

use std::fmt::Write;
use std::io::ErrorKind;
use std::net::TcpListener;

use super::{scaffold, source};
use crate::run;

#[test]
fn text_reaches_the_output_only_as_a_name_or_in_a_comment() {
    let attack = "*/ \")] &#10;fn injected() {} &#13;&#x2028;&#x202E;&#27;[2J ``` &lt;x&gt;";
    let page = format!(
        "<html><h1>{attack} (QXX) API</h1><h2>{attack}</h2><table>\
         <tr><td>0<td>0<td>CHAR(1)<td>Name<tr><td>1<td>1<td>CHAR(*)<td>Text {attack}</table>\
         <p>Name. {attack}"
    );
    let attack = attack.replace('"', "&quot;").replace("&#27;", "");
    let pcml = format!(
        "<pcml><program name='{attack}' path='{attack}' description='{attack}'>\
         <data name='{attack}' type='char' length='1' init='{attack}'/></program></pcml>"
    );
    for input in [page, pcml, source("awkward.pcml")] {
        let output = scaffold("--docs", input);
        assert!(output.contains("injected()"), "{output}");
        assert!(
            output.chars().all(|it| it == '\n' || (it.is_ascii() && !it.is_control())),
            "{output:?}"
        );
        for line in output.lines().map(str::trim) {
            assert!(line.starts_with("//") || !line.contains("injected()"), "{line}");
            assert!(!line.starts_with("///") || !line.contains("```"), "{line}");
        }
    }
}

#[test]
fn no_entity_or_address_is_fetched() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let address = format!("http://{}/", listener.local_addr().unwrap());
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("entity.xml");
    std::fs::write(&file, "<data name='fetched' type='int' length='4'/>").unwrap();
    let head = format!(
        "<!DOCTYPE pcml SYSTEM '{address}' [<!ENTITY web SYSTEM '{address}'>\
         <!ENTITY file SYSTEM 'file://{}'><!ENTITY many '&web;&web;'>]>",
        file.display()
    );
    let pcml = |inside: &str| format!("{head}<pcml><struct name='a'>{inside}</struct></pcml>");
    assert!(scaffold("", pcml("")).contains("pub struct A {}"));
    run("scaffold", pcml("&file;")).assert_fails(1, "an entity stands between the elements");
    run("scaffold", pcml("<data name='&many;'/>")).assert_fails(1, "only XML's own entities");
    scaffold("", format!("<html><img src='{address}'><pre>0 0 CHAR(1) Name</pre>"));
    assert_eq!(listener.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
}

#[test]
fn sources_past_the_limits_are_refused() {
    let doubling = (0..18).fold(String::new(), |mut text, level| {
        let data = format!("<data name='d' type='struct' struct='s{}'/>", level + 1);
        write!(text, "<struct name='s{level}'>{data}{data}</struct>").unwrap();
        text
    });
    for (input, limit) in [
        (" ".repeat((4 << 20) + 1), "4 MiB"),
        ("a\n".repeat(200_001), "200000 lines"),
        ("0 0 CHAR(1) A\n1 1 CHAR(1) B\n".repeat(301), "300 tables"),
        (format!("0 0 CHAR(1) A\n{}", "CHAR(1) B\n".repeat(500)), "500 rows"),
        (format!("<pcml>{}", "<struct>".repeat(100_000)), "20 levels"),
        (format!("<pcml>{}", "<struct/>".repeat(1001)), "1000 others"),
        (format!("<struct>{}</struct>", "<data/>".repeat(999)).repeat(21), "20000 elements"),
        (format!("<pcml>{doubling}</pcml>"), "50000 elements"),
    ] {
        run("scaffold", input).assert_fails(1, limit);
    }
    let deep = format!("<html>{}0 0 CHAR(1) Name", "<div>".repeat(50_000));
    assert!(scaffold("", deep).contains("pub name: Char<1>"));
}

#[test]
fn formats_that_contain_each_other_are_cut_apart() {
    let page = "RING0100 Format\n0 0 Everything from format RING0200\n8 8 CHAR(1) One\n\n\
        RING0200 Format\nOffset Type Field\n0 0 Everything from format RING0100\n4 4 CHAR(4) Two";
    let output = scaffold(
        "",
        format!("Offset Type Field\n{page}").replacen("Format\n", "Format\nDec Hex\n", 1),
    );
    assert_eq!(
        (output.matches("extends").count(), output.matches("is left out").count()),
        (1, 1),
        "{output}"
    );
}
