//! `decode --partial` prints what arrived and nothing else.

use serde_json::{Value, json};

use super::{formats_in, run, sample, stored};

/// How many values `part` has. Each must be that of `whole`, and each entry of a list whole.
#[track_caller]
fn values_in(part: &Value, whole: &Value) -> usize {
    match (part, whole) {
        (Value::Null, _) => 0,
        (Value::Object(part), Value::Object(whole)) => {
            assert!(part.keys().eq(whole.keys()));
            part.iter().map(|(key, part)| values_in(part, &whole[key])).sum()
        }
        (Value::Array(part), Value::Array(whole)) => {
            assert!(whole.starts_with(part), "{part:?}");
            part.len()
        }
        _ => {
            assert_eq!(part, whole);
            1
        }
    }
}

#[test]
fn every_format_cut_anywhere() {
    let formats = formats_in("samples").into_iter().filter(|(name, _)| !name.starts_with("errc"));
    for (name, arguments) in formats {
        let (bytes, whole) = (sample(&name), run(&format!("decode {arguments}"), "").json());
        let arguments = arguments.replace(&format!("samples/{name}.hex"), "-");
        let (first, bytes_returned) = match &name[..4] {
            "objl" => (192, None),
            "list" | "oljb" | "qwcr" | "zlsl" => (8, None),
            "ssts" => (8, Some(4..8)),
            _ => (8, Some(0..4)),
        };
        let mut most = 0;
        for (index, len) in (first..bytes.len()).step_by((bytes.len() / 10) | 1).enumerate() {
            // A receiver says that it is cut, and has stale bytes after that. A file just ends.
            let mut cut = bytes[..len].to_vec();
            if let Some(slot) = bytes_returned.clone().filter(|_| index % 2 == 0) {
                cut[slot].copy_from_slice(&u32::try_from(len).unwrap().to_be_bytes());
                cut.extend([0xEE; 9]);
            }
            let partial = run(&format!("decode {arguments} --shape raw --partial"), &cut);
            assert_eq!(partial.code, 0, "{name} at {len}: {}", partial.stderr);
            let values = values_in(&partial.json(), &whole);
            assert!(values >= most, "{name} at {len}");
            let is_told = partial.stderr.contains("incomplete") || name == "list_information";
            assert!(is_told || partial.json() == whole, "{name} at {len}");
            most = values;
        }
    }
}

#[test]
fn the_fields_before_the_cut_are_kept() {
    let whole = stored("cli/tests/expected/nwsd0800.json");
    let bytes = sample("nwsd0800");
    let arrived = |len: usize| run("decode NWSD0800 - --partial", &bytes[..len]).json();
    let early = arrived(43);
    assert_eq!(early["network_server_name"], whole["network_server_name"]);
    assert_eq!([&early["online_at_ipl"], &early["detail"]], [&Value::Null; 2]);
    let later = arrived(500);
    assert_eq!(later["detail"]["resource_name"], whole["detail"]["resource_name"]);
    assert_eq!(
        (later["detail"]["resource_name"].is_string(), &later["detail"]["lines"]),
        (true, &Value::Null)
    );
    let code = run("decode ERRC0100 - --partial", "00000020 00000020 C3D7C6F9F8F0F1 00 C1").json();
    assert_eq!((&code["exception_id"], &code["exception_data"]), (&json!("CPF9801"), &json!("C1")));
}

#[test]
fn damage_before_the_cut_is_still_an_error() {
    let mut bytes = sample("nwsd0100");
    bytes[25] = 0xC1;
    run("decode NWSD0100 - --partial", &bytes[..40]).assert_fails(1, "date_information_retrieved");
}
