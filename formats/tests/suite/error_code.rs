//! The error code parameter.

use ibmi_formats::error_code::{ErrorCode, Format};
use ibmi_layout::{Codec, ErrorKind, Result};

use crate::support::{buffer_in, hex};

fn decode(bytes: &str) -> Result<ErrorCode> {
    ErrorCode::decode(&Codec::default(), &hex(bytes))
}

#[test]
fn a_stale_message_after_a_success_is_no_error() {
    assert_eq!(
        decode("00000010 00000000 C3D7C6F9F8F0F1 00"),
        Ok(ErrorCode::new(Format::Errc0100, 16))
    );
    assert!(!decode("00000000 00000024 C3D7C6F9F8F0F1 00").unwrap().is_failure());
}

#[test]
fn an_empty_one_to_pass_in() {
    let encode = |format, len| ErrorCode::new(format, len).encode(&Codec::default());
    assert_eq!(encode(Format::Errc0100, 16), Ok(hex("00000010 00000000 00000000 00000000")));
    assert_eq!(encode(Format::Errc0100, 0), Ok(hex("00000000")));
    assert_eq!(encode(Format::Errc0200, 12), Ok(hex("FFFFFFFF 0000000C 00000000")));
    assert!(encode(Format::Errc0100, 7).is_err() && encode(Format::Errc0200, 11).is_err());
}

#[test]
fn only_what_was_provided_and_is_available_counts() {
    let seen = |bytes| {
        decode(bytes)
            .map(|code| (code.is_failure(), code.exception_id.is_some(), code.exception_data))
            .unwrap()
    };
    assert_eq!(seen("00000008 00000024 C3D7C6F9F8F0F1 00"), (true, false, vec![]));
    assert_eq!(seen("00000012 00000024 C3D7C6F9F8F0F1 00 0102 EEEE"), (true, true, vec![1, 2]));
    assert_eq!(seen("00000014 0000000F C3D7C6F9F8F0F1 00 EEEEEEEE"), (true, true, vec![]));
    assert_eq!(
        seen(
            "FFFFFFFF 00000024 00000030 C3D7C6F9F8F0F1 00 00000025 00000022 0000000E EEEE 0102 EEEE"
        ),
        (true, true, vec![1, 2])
    );
}

#[test]
fn counts_that_cannot_be_right() {
    assert!(decode("40404040 00000000").unwrap_err().to_string().contains("blanks"));
    for bytes in [
        "00000004 00000000",
        "FFFFFFFE 00000000",
        "00000010 FFFFFFFF",
        "FFFFFFFF 00000021 00000021 C3D7C6F9F8F0F1 00 00000025 00000004 00000001 00",
    ] {
        assert_eq!(decode(bytes).unwrap_err().kind(), ErrorKind::InvalidDescriptor, "{bytes}");
    }
    let mut code = ErrorCode::new(Format::Errc0100, 16);
    code.exception_id = Some("CPF9801".into());
    assert_eq!(code.encode(&Codec::default()).unwrap_err().kind(), ErrorKind::Inconsistent);
}

#[test]
fn a_failure_round_trips_with_any_room() {
    for (format, least) in [(Format::Errc0100, 8), (Format::Errc0200, 12)] {
        for provided in least..45 {
            let code = ErrorCode::new(format, provided).failed("CPF3C21", 37, b"12345678");
            let bytes = code.encode(&Codec::default()).unwrap();
            assert_eq!(
                (bytes.len(), ErrorCode::decode(&Codec::default(), &bytes)),
                (provided, Ok(code))
            );
        }
    }
}

#[test]
fn cut_at_every_length() {
    for name in ["ERRC0100", "ERRC0200"] {
        let (codec, bytes) = (Codec::default(), buffer_in("cli/tests/foreign", name));
        let whole = ErrorCode::decode(&codec, &bytes).unwrap();
        for len in 0..whole.valid_len() {
            assert_eq!(
                ErrorCode::decode(&codec, &bytes[..len]).unwrap_err().kind(),
                ErrorKind::Truncated,
                "{name} at {len}"
            );
            if let Ok(arrived) = ErrorCode::decode_partial(&codec, &bytes[..len]) {
                assert!(
                    !arrived.is_complete()
                        && whole.exception_data.starts_with(&arrived.value.exception_data)
                );
            }
        }
    }
}
