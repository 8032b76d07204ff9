//! `SystemValue` reads all 37 network attributes, and asks as our request does.

use ibmi_formats::call::{Request as _, Settings};
use ibmi_formats::qwcrneta::{Attribute, Request};
use ibmi_layout::{Char, Codec};

use crate::Tally;
use crate::java::{Java, question_of};

pub fn compare(java: &mut Java, tally: &mut Tally) {
    let (codec, settings) = (Codec::default(), Settings::default());
    let all = Request::all().to_call(&settings).unwrap();
    let names: Vec<Char<10>> = codec.entries(all.parameters()[3].input(), 37, 10).unwrap();
    java.ask("release\t070500");
    for (name, index) in names.iter().zip(0_u8..) {
        let request = Request::new([name]).to_call(&settings).unwrap();
        // IBM's formula for one attribute is 28 bytes and the data. Only numbers have 4.
        let (attribute, expected) = match request.parameters()[0].output_len() - 28 {
            4 => (
                Attribute::binary(name, 1000 + i32::from(index)),
                (1000 + i32::from(index)).to_string(),
            ),
            len => {
                let letters = ('A'..='Z').chain('0'..='9').cycle().skip(index.into());
                let text: String = letters.take(len).collect();
                (Attribute::character(name, &text), as_java_shows(name, &text))
            }
        };
        java.system.network_attributes.attributes.push(attribute);
        let answer = java.ask(&format!("attribute\t{name}"));
        tally.same(name, &answer.rows, &vec![vec![expected]]);
        let calls: Vec<_> = answer.calls.iter().map(|call| question_of(call, 4)).collect();
        tally.same(name, &calls, &vec![question_of(&request, 4)]);
        let parsed = Request::from_call(&answer.calls[0], &codec);
        let parsed =
            parsed.and_then(|parsed| parsed.to_call(&settings)).map(|call| question_of(&call, 4));
        tally.same(name, &parsed, &Ok(question_of(&request, 4)));
    }
}

/// JTOpen splits some attributes into arrays.
fn as_java_shows(name: &str, text: &str) -> String {
    let width = match name {
        "ALRBCKFP" | "ALRRQSFP" => 8,
        "HPRPTHTMR" => 10,
        "NETSERVER" => 17,
        _ => return text.into(),
    };
    let parts: Vec<_> = text.as_bytes().chunks(width).map(String::from_utf8_lossy).collect();
    format!("[{}]", parts.join(", "))
}
