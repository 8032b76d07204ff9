//! Compares every fast path with the plain code that does one character at a time.

use alloc::string::String;
use alloc::vec::Vec;

use crate::text::{Charset, SmallText, Text};

/// Names the first fast path that disagrees with its twin about `bytes` or their text.
pub(crate) fn first_difference(charset: Charset, bytes: &[u8]) -> Option<&'static str> {
    [charset, charset.portable()].into_iter().find_map(|charset| {
        decoding_differs(charset, bytes).or_else(|| encoding_differs(charset, bytes))
    })
}

fn plain_decode(charset: Charset, bytes: &[u8]) -> Option<String> {
    let mut text = String::new();
    charset.for_each_char(bytes, |char| text.push(char)).ok()?;
    Some(text)
}

fn decoding_differs(charset: Charset, bytes: &[u8]) -> Option<&'static str> {
    let plain = plain_decode(charset, bytes);
    let (small, padded) = (charset.decode_small(bytes), charset.decode_padded(bytes));
    let padded = padded.as_ref().ok().map(SmallText::as_str);
    let trimmed = plain.as_deref().map(|text| text.trim_end_matches([charset.form_of(b' '), '\0']));
    // In damaged text it is open which bytes are padding.
    let strict = charset.with_lossy(false);
    let mut roomy = String::with_capacity(bytes.len().saturating_mul(4));
    if charset.decode(bytes).ok() != plain {
        Some("decoding")
    } else if charset.decode_into(bytes, &mut roomy).ok().map(|()| roomy) != plain {
        Some("decoding into a string with room")
    } else if small.as_ref().ok().map(SmallText::as_str) != plain.as_deref() {
        Some("decoding to short text")
    } else if charset.validate(bytes).is_ok() != plain.is_some() {
        Some("validating")
    } else if padded != plain_decode(charset, charset.trim(bytes)).as_deref() {
        Some("decoding padded text")
    } else if strict.validate(bytes).is_ok() && padded != trimmed {
        Some("trimming")
    } else if [0, bytes.len() / 2, bytes.len()].into_iter().any(|len| {
        let first = charset.decode_first(bytes, len);
        first.as_ref().ok().map(SmallText::as_str)
            != bytes.get(..len).and_then(|used| plain_decode(charset, used)).as_deref()
    }) {
        Some("decoding varying text")
    } else if comparing_differs(Text::exact(bytes, charset).ok(), plain.as_deref())
        || comparing_differs(Text::padded(bytes, charset).ok(), padded)
    {
        Some("comparing")
    } else if key_differs(charset, bytes, plain.as_deref()) {
        Some("reading a code")
    } else {
        None
    }
}

fn comparing_differs(text: Option<Text<'_>>, plain: Option<&str>) -> bool {
    let (Some(text), Some(plain)) = (text, plain) else { return text.is_some() != plain.is_some() };
    let others = [[plain, " "].concat(), ["A", plain].concat(), plain.chars().skip(1).collect()];
    let start = plain.char_indices().last().and_then(|(last, _)| plain.get(..last));
    let mut others = others.iter().map(String::as_str).chain(start);
    text != plain || others.any(|other| (text == other) != (plain == other))
}

/// A key need not be ASCII for all text that is, but if it is, it must be that text.
fn key_differs(charset: Charset, bytes: &[u8], plain: Option<&str>) -> bool {
    let key = charset.padded_key(bytes).map(u128::to_le_bytes).filter(|key| key.is_ascii());
    key.is_some_and(|key| {
        Some(&key[..])
            != plain.map(|text| alloc::format!("{text:16}")).as_deref().map(str::as_bytes)
    })
}

fn encoding_differs(charset: Charset, bytes: &[u8]) -> Option<&'static str> {
    let decoded = plain_decode(charset, charset.trim(bytes)).unwrap_or_default();
    let foreign = String::from_utf8_lossy(bytes);
    [&*decoded, &*foreign].into_iter().find_map(|text| {
        let mut plain = Vec::new();
        let encodes = charset.for_each_byte(text, |byte| plain.push(byte)).is_ok();
        if encodes && charset.encoded_len(text) != Ok(plain.len()) {
            return Some("measuring");
        }
        while encodes && plain.len() < bytes.len() {
            let blank = String::from(charset.form_of(b' '));
            charset.for_each_byte(&blank, |byte| plain.push(byte)).ok()?;
        }
        let expected = Some(plain).filter(|plain| encodes && plain.len() == bytes.len());
        let (mut long, mut short) = (bytes.to_vec(), bytes.to_vec());
        let long = charset.encode_padded(text, &mut long).ok().map(|_| long);
        let short = charset.encode_small(&text.into(), &mut short).ok().map(|()| short);
        if long != expected || short != expected {
            return Some("encoding");
        }
        writing_key_differs(charset, text, expected.as_deref()?).then_some("writing a code")
    })
}

/// A key need not be written, but if it is, it must give the field that its text does.
fn writing_key_differs(charset: Charset, text: &str, field: &[u8]) -> bool {
    let key = <[u8; 16]>::try_from(alloc::format!("{text:16}").as_bytes()).map(u128::from_le_bytes);
    let mut room = alloc::vec![0; field.len()];
    key.is_ok_and(|key| charset.put_padded_key(key, &mut room)) && room != field
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_twins_agree(ccsid: u16, bytes: &[u8]) {
        let strict = Charset::default().with_ccsid(ccsid.into()).unwrap();
        // Where every byte is a character, being lossy changes nothing.
        for lossy in [false, true].into_iter().filter(|lossy| !(*lossy && strict.table.total)) {
            let difference = first_difference(strict.with_lossy(lossy), bytes);
            assert_eq!(difference, None, "CCSID {ccsid}, {bytes:02X?}");
        }
    }

    #[test]
    fn every_byte_of_every_ccsid_in_a_block_and_in_a_vector() {
        for ccsid in Charset::ccsids() {
            let charset = Charset::default().with_ccsid(ccsid.into()).unwrap();
            for byte in 0..=255 {
                let turn = usize::from(byte) + usize::from(ccsid);
                for len in [[3, 10][turn % 2], [20, 34, 70][turn % 3]] {
                    let mut bytes = std::vec![charset.byte_of_ascii(b'7'); len];
                    bytes[usize::from(byte) % len] = byte;
                    assert_twins_agree(ccsid, &bytes);
                }
            }
        }
    }

    #[test]
    fn long_text_with_other_characters_at_any_distance_and_any_capacity() {
        // A letter of two bytes, a sign of three, an exception, a rare control, and no character.
        for (ccsid, odd) in [(37, 0x43), (1140, 0x9F), (37, 0x25), (37, 0x01), (875, 0xDC)] {
            let charset = Charset::default().with_ccsid(ccsid.into()).unwrap().with_lossy(true);
            for distance in 1..=70 {
                let mut bytes: Vec<u8> = (0..200).map(|index| 0xF0 + index % 10).collect();
                bytes.iter_mut().skip(distance).step_by(distance).for_each(|byte| *byte = odd);
                assert_twins_agree(ccsid, &bytes);
                for capacity in [230, 260, 1000] {
                    let mut text = String::with_capacity(capacity) + "é";
                    charset.decode_into(&bytes, &mut text).unwrap();
                    assert_eq!(text.strip_prefix('é'), plain_decode(charset, &bytes).as_deref());
                }
            }
        }
    }

    #[test]
    fn a_character_of_another_length_anywhere_in_a_batch() {
        for (ccsid, letter, odd) in [(1140, 0x43, 0x9F), (37, 0x43, 0x25), (875, 0x41, 0xDC)] {
            for distance in [7, 31, 32, 33, 50] {
                for position in (0..2400).step_by(29) {
                    let mut bytes: Vec<u8> = (0xF0..=0xF9).cycle().take(2400).collect();
                    bytes.iter_mut().step_by(distance).for_each(|byte| *byte = letter);
                    bytes[position] = odd;
                    assert_twins_agree(ccsid, &bytes);
                }
            }
        }
    }

    #[test]
    fn two_byte_text_with_one_odd_unit_anywhere() {
        for len in 0..=70 {
            for position in 0..len {
                for odd in [0x01, 0x80, 0xD8] {
                    let mut bytes = b"\0A".repeat(35);
                    bytes[position] = odd;
                    assert_twins_agree(13488, &bytes[..len]);
                    assert_twins_agree(1200, &bytes[..len]);
                    assert_twins_agree(1202, &bytes[..len]);
                }
            }
        }
    }

    #[test]
    fn text_that_is_mostly_not_ascii_at_any_length() {
        let texts = [
            (1025, "Жук и "),
            (1200, "Жук é日𝄞 "),
            (13488, "Жук, ящер"),
            (1399, "日本 Aか\u{309A}𠀋Ж"),
            (1208, "Жук 日"),
            (1202, "Жук é日𝄞 "),
            (16684, "日本\u{3000}Ａか\u{309A}𠀋Ж€"),
        ];
        for (ccsid, text) in texts {
            let mut bytes = Vec::new();
            let charset = Charset::default().with_ccsid(ccsid.into()).unwrap();
            charset.for_each_byte(&text.repeat(120), |byte| bytes.push(byte)).unwrap();
            (0..700).for_each(|len| assert_twins_agree(ccsid, &bytes[..len]));
        }
    }

    #[test]
    fn every_mixture_of_short_and_long_characters_in_a_vector() {
        for mixture in 0..=255_u8 {
            let unit = |index: u8| {
                if mixture >> (index % 8) & 1 == 1 {
                    [0x04, 0x10 + index]
                } else {
                    [0, b'A' + index]
                }
            };
            assert_twins_agree(13488, &(0..24).flat_map(unit).collect::<Vec<_>>());
        }
    }

    #[test]
    fn every_length_at_every_alignment() {
        let letters: Vec<u8> = (0..140).map(|index| 0xC1 + index % 9).collect();
        for start in 0..32 {
            for len in 0..=100 {
                let mut bytes = letters.clone();
                assert_twins_agree(37, &bytes[start..start + len]);
                bytes[start + len * start / 32] = 0x43;
                assert_twins_agree(37, &bytes[start..start + len]);
                bytes[start + len * start / 32..].fill(0x40);
                assert_twins_agree(37, &bytes[start..start + len]);
            }
        }
    }
}
