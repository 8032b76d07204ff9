//! The run-length encoding of parameters.
//!
//! Two escapes stand for one. An escape, a pair of bytes and a 2-byte count stand for that pair so
//! many times. Any other byte stands for itself.

use crate::{Error, ErrorKind, Result};

const ESCAPE: u8 = 0x1B;

/// Where JTOpen starts a run. Three pairs would pay, but this way the bytes can be compared.
const SHORTEST_RUN: u16 = 5;

/// The compressed form, if that is shorter.
pub(super) fn compress(plain: &[u8]) -> Option<Vec<u8>> {
    let (mut rest, mut packed) = (plain, Vec::new());
    while packed.len() < plain.len() {
        let used = match *rest {
            [] => return Some(packed),
            [ESCAPE, ..] => {
                packed.extend([ESCAPE, ESCAPE]);
                1
            }
            [byte] | [byte, ESCAPE, ..] => {
                packed.push(byte);
                1
            }
            [first, second, ..] => {
                let (pairs, _) = rest.as_chunks::<2>();
                let run = pairs.iter().zip(1..=u16::MAX);
                let run = run.take_while(|(pair, _)| **pair == [first, second]);
                let count = run.last().map_or(1, |(_, count)| count);
                if count < SHORTEST_RUN {
                    packed.extend([first, second]);
                    2
                } else {
                    packed.extend([ESCAPE, first, second].into_iter().chain(count.to_be_bytes()));
                    usize::from(count).saturating_mul(2)
                }
            }
        };
        rest = rest.get(used..)?;
    }
    None
}

/// The plain form, which may have at most `limit` bytes.
pub(super) fn expand(mut packed: &[u8], limit: usize) -> Result<Vec<u8>> {
    let mut plain = Vec::new();
    loop {
        let (unit, count, rest) = match packed {
            [] => return Ok(plain),
            [ESCAPE, ESCAPE, rest @ ..] => (&[ESCAPE][..], 1, rest),
            [ESCAPE, first, second, high, low, rest @ ..] => {
                (&[*first, *second][..], u16::from_be_bytes([*high, *low]).into(), rest)
            }
            [ESCAPE, ..] => return Err(Error::malformed("compressed data ends inside a run")),
            [byte, rest @ ..] => (std::slice::from_ref(byte), 1, rest),
        };
        let len = unit.len().saturating_mul(count);
        if len > limit.saturating_sub(plain.len()) {
            return Err(Error::new(
                ErrorKind::LimitExceeded,
                format_args!(
                    "compressed data expands beyond its parameter's limit of {limit} bytes; \
                     check that the port is the remote command server's"
                ),
            ));
        }
        plain.extend(unit.iter().cycle().take(len));
        packed = rest;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_and_escapes_have_their_forms() {
        let plain = [&[0x1B, 7, 0x1B][..], &[0xC1, 0xC2].repeat(9), &[3, 4].repeat(4), &[9]];
        let packed = hex::decode("1b1b071b1b1bc1c20009030403040304030409").unwrap();
        assert_eq!(compress(&plain.concat()).unwrap(), packed);
        assert_eq!(expand(&packed, 30).unwrap(), plain.concat());
    }

    #[test]
    fn what_would_not_shrink_is_left() {
        assert_eq!(compress(&[0x1B; 40]), None);
        assert_eq!(compress(&[1, 2, 3, 4]), None);
    }

    #[test]
    fn a_cut_run_and_a_long_run_are_refused() {
        for cut in 1..5 {
            let error = expand(&[0x1B, 0, 0, 0, 9][..cut], 99).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::MalformedReply);
        }
        assert_eq!(expand(&[0x1B, 0, 0, 0, 9], 17).unwrap_err().kind(), ErrorKind::LimitExceeded);
    }

    #[test]
    #[ignore = "needs IBMI_LAYOUT_REFERENCE"]
    fn the_vectors_hold() {
        let rows = crate::wire::reference_table("rle-vectors.tsv");
        assert_eq!(rows.len(), 8);
        for row in rows {
            let (len, packed) = (row[0].parse().unwrap(), hex::decode(&row[1]).unwrap());
            let mut plain = hex::decode(&row[2]).unwrap();
            plain.resize(len, 0);
            assert_eq!(expand(&packed, len).unwrap(), plain, "{}", row[1]);
            if row[3].starts_with("JTOpen") {
                assert_eq!(hex::encode(compress(&plain).unwrap()), row[1]);
            }
        }
    }
}
