//! The password substitute, which proves the password without sending it.
//!
//! Levels 0 to 3 are those of RFC 4777. Every buffer here that holds the password, or a token that
//! is as good as it, has its full size from the start and is zeroed, so that no copy is left behind.

use std::num::NonZeroU32;

use des::Des;
use des::cipher::{BlockCipherEncrypt, KeyInit};
use ibmi_layout::{Char, Codec};
use ring::{digest, pbkdf2};
use zeroize::Zeroizing;

use crate::{Error, ErrorKind, Password, Result};

const BLANK: u8 = 0x40;
const LONGEST_NAME: usize = 10;
const LONGEST_PASSWORD: usize = 128;

/// The sequence number, which is always 1.
const SEQUENCE: [u8; 8] = 1_u64.to_be_bytes();

const ROUNDS: NonZeroU32 = NonZeroU32::MIN.saturating_add(10_021);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Seeds {
    pub(crate) server: [u8; 8],
    pub(crate) client: [u8; 8],
}

/// The algorithm of a password level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scheme {
    Des,
    Sha1,
    Sha512,
}

impl Scheme {
    pub(crate) fn of_level(level: u8) -> Result<Self> {
        match level {
            0 | 1 => Ok(Self::Des),
            2 | 3 => Ok(Self::Sha1),
            4 => Ok(Self::Sha512),
            _ => Err(Error::new(
                ErrorKind::UnknownPasswordLevel,
                format_args!(
                    "the server has password level {level}, and only 0 to 4 are known, so no \
                     credential was sent; look for a newer version of this software"
                ),
            )),
        }
    }

    pub(crate) fn code(self) -> u8 {
        match self {
            Self::Des => 1,
            Self::Sha1 => 3,
            Self::Sha512 => 7,
        }
    }
}

/// A user and a password that some password level could accept.
#[derive(Debug)]
pub(crate) struct Credentials {
    /// In upper case, and otherwise as typed.
    user: String,
    /// In CCSID 37, whatever the system's CCSID is.
    pub(crate) user_bytes: [u8; LONGEST_NAME],
    password: Password,
}

impl Credentials {
    pub(crate) fn new(user: &str, password: Password) -> Result<Self> {
        let user: String = as_a_name(user.trim_matches(' ')).collect();
        let invariant: String = user.chars().map(invariant).collect();
        let is_name = !user.is_empty() && invariant.chars().all(is_in_names);
        let encoded = Codec::default().encode(&Char::<LONGEST_NAME>::from(invariant));
        // The text is not shown, since it may be a password in the wrong place.
        let user_bytes = encoded.ok().filter(|_| is_name).and_then(|bytes| bytes.try_into().ok());
        let user_bytes = user_bytes.ok_or_else(|| {
            Error::invalid("a user's name has 1 to 10 letters, digits, $, #, @ or _; correct it")
        })?;
        if password.expose().trim_end_matches(TRAILING).is_empty() {
            return Err(unusable("is empty"));
        }
        if password.expose().encode_utf16().count() > LONGEST_PASSWORD {
            return Err(unusable("has more than 128 characters"));
        }
        Ok(Self { user, user_bytes, password })
    }

    pub(crate) fn substitute(&self, scheme: Scheme, seeds: Seeds) -> Result<Vec<u8>> {
        let password = self.password.expose();
        if scheme != Scheme::Des && password.starts_with('*') {
            return Err(unusable("starts with *, which this system's password level forbids"));
        }
        match scheme {
            Scheme::Des => self.with_des(password, seeds),
            Scheme::Sha1 => Ok(self.with_sha1(password, seeds)),
            Scheme::Sha512 => Ok(self.with_sha512(password, seeds)),
        }
    }

    fn with_des(&self, password: &str, seeds: Seeds) -> Result<Vec<u8>> {
        let [start @ .., ninth, tenth] = self.user_bytes;
        let mut folded = start;
        if ninth != BLANK {
            let mut bits = u16::from_be_bytes([ninth, tenth]);
            for byte in &mut folded {
                *byte ^= bits.to_be_bytes()[0] & 0xC0;
                bits <<= 2;
            }
        }
        let mut token = Zeroizing::new(0);
        for piece in short_password(password)?.chunks(8) {
            let mut key = Zeroizing::new([BLANK; 8]);
            key.iter_mut().zip(piece).for_each(|(place, byte)| *place = *byte);
            let key = Zeroizing::new((u64::from_be_bytes(*key) ^ 0x5555_5555_5555_5555) << 1);
            *token ^= encrypt(*key, u64::from_be_bytes(folded));
        }
        let next = u64::from_be_bytes(seeds.server).wrapping_add(1);
        let end = [ninth, tenth, BLANK, BLANK, BLANK, BLANK, BLANK, BLANK];
        let [client, start, end, sequence] =
            [seeds.client, start, end, SEQUENCE].map(u64::from_be_bytes);
        // The last block of CBC.
        let blocks = [next, client, start ^ next, end ^ next, sequence].into_iter();
        Ok(blocks.fold(0, |last, block| encrypt(*token, last ^ block)).to_be_bytes().into())
    }

    fn with_sha1(&self, password: &str, seeds: Seeds) -> Vec<u8> {
        let algorithm = &digest::SHA1_FOR_LEGACY_USE_ONLY;
        let user = wide_user(self.user.chars().map(invariant));
        let password = wide(password.trim_end_matches(TRAILING).encode_utf16());
        let token = hash(algorithm, &[&user, &password]);
        hash(algorithm, &[&token, &seeds.server, &seeds.client, &user, &SEQUENCE]).to_vec()
    }

    /// Trailing blanks and national letters are kept, as JTOpen keeps them at this level. What the
    /// system expects in those two cases is unknown.
    fn with_sha512(&self, password: &str, seeds: Seeds) -> Vec<u8> {
        let user = wide_user(self.user.chars());
        let units = password.encode_utf16();
        let last_four = units.clone().skip(units.count().saturating_sub(4));
        let salt = hash(&digest::SHA256, &[&user, &wide(last_four.chain([0x20; 4]).take(4))]);
        let mut token = Zeroizing::new([0; 64]);
        pbkdf2::derive(pbkdf2::PBKDF2_HMAC_SHA512, ROUNDS, &salt, password.as_bytes(), &mut *token);
        hash(&digest::SHA512, &[&*token, &seeds.server, &seeds.client, &user, &SEQUENCE]).to_vec()
    }
}

/// What does not count at the end of a password.
const TRAILING: [char; 3] = ['\0', ' ', '\u{3000}'];

fn unusable(reason: &str) -> Error {
    Error::invalid(format_args!("the password {reason}, so it was not sent; correct it"))
}

/// In upper case, with the Q that the system puts before a leading digit.
fn as_a_name(text: &str) -> impl Iterator<Item = char> {
    let prefix = text.starts_with(|char: char| char.is_ascii_digit()).then_some('Q');
    // In French CCSIDs it is the small letter that has the code of @.
    let text = text.chars().map(|char| if char == 'à' { '@' } else { char });
    prefix.into_iter().chain(text.flat_map(char::to_uppercase))
}

/// National letters stand for the sign that has their code in CCSID 37.
fn invariant(char: char) -> char {
    match char {
        '£' | 'Ä' | 'Æ' | 'Ñ' => '#',
        '¥' | 'Å' | 'İ' => '$',
        '§' | 'Ð' | 'Ö' | 'Ø' | 'Ş' => '@',
        other => other,
    }
}

fn is_in_names(char: char) -> bool {
    char.is_ascii_uppercase() || char.is_ascii_digit() || "$#@_".contains(char)
}

/// A password of levels 0 and 1, in CCSID 37.
fn short_password(password: &str) -> Result<Zeroizing<Vec<u8>>> {
    let mut text = Zeroizing::new(String::with_capacity(LONGEST_NAME));
    for char in as_a_name(password.trim_end_matches(TRAILING)).map(invariant) {
        if text.len() == LONGEST_NAME {
            return Err(unusable("is longer than the 10 characters of password levels 0 and 1"));
        }
        if !is_in_names(char) && !"!\"%&'()*+,-./:;<=>?".contains(char) {
            return Err(unusable("has a character that password levels 0 and 1 do not allow"));
        }
        text.push(char);
    }
    // The codec's own error would quote the character.
    Codec::default().encode_text(&text).map(Zeroizing::new).map_err(|_| unusable("has no code"))
}

fn encrypt(key: u64, block: u64) -> u64 {
    let key = Zeroizing::new(key.to_be_bytes());
    let mut block = Zeroizing::new(block.to_be_bytes());
    Des::new((&*key).into()).encrypt_block((&mut *block).into());
    u64::from_be_bytes(*block)
}

fn wide(units: impl Iterator<Item = u16>) -> Zeroizing<Vec<u8>> {
    let mut bytes = Zeroizing::new(Vec::with_capacity(2 * LONGEST_PASSWORD));
    bytes.extend(units.flat_map(u16::to_be_bytes));
    bytes
}

fn wide_user(user: impl Iterator<Item = char>) -> Zeroizing<Vec<u8>> {
    wide(format!("{:LONGEST_NAME$}", user.collect::<String>()).encode_utf16())
}

fn hash(algorithm: &'static digest::Algorithm, parts: &[&[u8]]) -> Zeroizing<Vec<u8>> {
    let mut context = digest::Context::new(algorithm);
    for part in parts {
        context.update(part);
    }
    Zeroizing::new(context.finish().as_ref().into())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn substitute(level: u8, user: &str, password: &str, seeds: [&str; 2]) -> Result<String> {
        let [server, client] = seeds.map(|seed| hex::decode(seed).unwrap().try_into().unwrap());
        let credentials = Credentials::new(user, password.into())?;
        credentials.substitute(Scheme::of_level(level)?, Seeds { server, client }).map(hex::encode)
    }

    const SEEDS: [&str; 2] = ["1122334455667788", "000001a2a67793ab"];

    #[test]
    fn the_examples_of_rfc_4777_hold() {
        let seeds = ["7d4c2319f28004b2", "08bef662d851f4b1"];
        assert_eq!(substitute(0, "USER123", "ABCDEFG", seeds).unwrap(), "5a58bd50e4dd9b5f");
        assert_eq!(substitute(1, "user123", "abcdefg", seeds).unwrap(), "5a58bd50e4dd9b5f");
        let seeds = ["3e3a71c78795e5f5", "b1c806d5d377d994"];
        assert_eq!(
            substitute(3, "USER123", "AbCdEfGh123?+", seeds).unwrap(),
            "e7fab5f034beda42e91f439dd07532a24140e3dd"
        );
    }

    #[test]
    fn level_4_is_as_jtopen_21_sends_it() {
        assert_eq!(
            substitute(4, "TESTER", "abc", SEEDS).unwrap(),
            "7507867fe020f84e17fd326adb9ae3f1decbd26119391a25d388989f48359fc8\
             23a9a3d2bcbbb6b9601db7e7af7299ca755c8aa4b737fc021cae3934fed9107f"
        );
    }

    #[test]
    fn what_cannot_be_right_is_refused_and_not_quoted() {
        let long = "z".repeat(129);
        for (level, user, password, cause) in [
            (0, "ME", "elevenchars", "longer than the 10"),
            (0, "ME", "1234567890", "longer than the 10"),
            (1, "ME", "two words", "a character that"),
            (2, "ME", "*starred", "starts with *"),
            (4, "ME", "*starred", "starts with *"),
            (3, "ME", "\u{3000}", "is empty"),
            (3, "ME", &long, "more than 128"),
            (3, "", "secret", "1 to 10"),
            (3, "ELEVENCHARS", "secret", "1 to 10"),
            (3, "*CURRENT", "secret", "1 to 10"),
        ] {
            let error = substitute(level, user, password, SEEDS).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::InvalidInput);
            assert!(error.to_string().contains(cause), "{error}");
            assert!(!error.to_string().contains(password), "{error}");
        }
    }

    #[test]
    #[ignore = "needs IBMI_LAYOUT_REFERENCE"]
    fn the_vectors_hold() {
        let rows = crate::wire::reference_table("password-vectors.tsv");
        assert_eq!(rows.len(), 24);
        for row in rows {
            let password = String::from_utf8(hex::decode(&row[2]).unwrap()).unwrap();
            let level: u8 = row[0].parse().unwrap();
            for level in level..=(level + 1).min(4) {
                let ours = substitute(level, &row[1], &password, [&row[3], &row[4]]);
                assert_eq!(ours.unwrap(), row[5], "{row:?}");
            }
        }
    }
}
