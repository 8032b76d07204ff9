//! Properties that every layout should have, for fuzz targets and ordinary tests.
//!
//! ```
//! use ibmi_layout::{Char, IbmiLayout, check};
//!
//! #[derive(IbmiLayout, Debug)]
//! #[layout(receiver)]
//! struct Libraries {
//!     #[layout(offset = at(8), count = at(12), stride = 11)]
//!     names: Vec<Char<10>>,
//! }
//!
//! check::seeded::<Libraries>(100)?;
//! # Ok::<(), check::Failure>(())
//! ```
//!
//! Values are compared field by field through their schema, so they need no `PartialEq`, and NaN
//! equals itself. The checks hold the library's paths against each other. They cannot tell whether
//! an offset is the one in IBM's table; only bytes from elsewhere can.

mod compare;
mod failure;
mod subject;
mod truncation;

use alloc::vec::Vec;
use core::fmt::Debug;

use arbitrary::Unstructured;

pub use failure::Failure;
use subject::{List, Single, Subject};

use crate::{Codec, Error, ErrorKind, FieldType};
use compare::Relation;

/// How far some input got.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It did not decode.
    Rejected(Error),
    /// It decoded to a value that `encode` refuses, as it does for a few layouts.
    Refused(Error),
    /// It decoded to a value that survives a round trip.
    RoundTripped,
}

/// Runs every check with the default codec: on `data` as a buffer, and on a value drawn from it.
///
/// # Errors
///
/// The first property that does not hold.
pub fn all<T: FieldType + Debug>(data: &[u8]) -> Result<(), Failure> {
    let codec = Codec::default();
    bytes::<T>(data, &codec)?;
    drawn::<T>(data, &codec).map(drop)
}

/// Runs [`all`] on `cases` inputs that are the same in every run, and on damaged encodings.
///
/// # Errors
///
/// The first property that does not hold, or that fewer than half of the drawn values encode.
pub fn seeded<T: FieldType + Debug>(cases: u32) -> Result<(), Failure> {
    let codec = Codec::default();
    let (mut refused, mut reason) = (0_u32, None);
    for case in 0..cases {
        let data = noise(case.into(), 2048);
        bytes::<T>(&data, &codec)?;
        match drawn::<T>(&data, &codec)? {
            Ok(encoded) => {
                for damage in data.as_chunks().0.iter().take(8) {
                    bytes::<T>(&damaged(&encoded, *damage), &codec)?;
                }
            }
            Err(failure) => (refused, reason) = (refused.saturating_add(1), Some(failure)),
        }
    }
    reason.filter(|_| refused > cases / 2).map_or(Ok(()), Err)
}

/// Bytes that look random and depend only on `seed`, to draw values from in tests and benchmarks.
#[must_use]
pub fn noise(seed: u64, len: usize) -> Vec<u8> {
    // The mixing steps of SplitMix64. A crate's generator could change its output in a release.
    let word = |index: u64| {
        let mut word = seed.rotate_left(32).wrapping_add(index).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        word = (word ^ word >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        word = (word ^ word >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (word ^ word >> 31).to_be_bytes()
    };
    (1..).flat_map(word).take(len).collect()
}

fn damaged(encoded: &[u8], [high, low, byte]: [u8; 3]) -> Vec<u8> {
    let mut bytes = encoded.to_vec();
    let at = usize::from(u16::from_be_bytes([high, low])).checked_rem(bytes.len());
    if let Some(place) = at.and_then(|at| bytes.get_mut(at)) {
        *place = if byte < 0x80 { *place ^ 1 << (byte % 8) } else { byte };
    }
    bytes
}

/// Checks a drawn value and gives its bytes. The inner error is that no value could be encoded.
fn drawn<T: FieldType + Debug>(
    data: &[u8],
    codec: &Codec,
) -> Result<Result<Vec<u8>, Failure>, Failure> {
    let mut source = Unstructured::new(data);
    let cuts: [u16; 4] = source.arbitrary().unwrap_or_default();
    let Ok(value) = codec.generate::<T>(&mut source) else {
        return Ok(Err(Failure::new(
            "no value could be drawn: a custom field type accepts none of the bytes tried",
        )));
    };
    let encoded = match codec.encode(&value) {
        Ok(encoded) => encoded,
        Err(error) => {
            return Ok(Err(Failure::new("a drawn value does not encode")
                .because(&error)
                .of(&value)));
        }
    };
    round_trip(&value, codec)?;
    for cut in cuts {
        truncation(&value, usize::from(cut).checked_rem(encoded.len()).unwrap_or(0), data, codec)?;
    }
    if let Ok(other) = codec.generate::<T>(&mut source) {
        update(&other, &encoded, codec)?;
    }
    Ok(Ok(encoded))
}

/// Writing a value over any bytes makes them hold it, or else fails and changes nothing.
fn update<T: FieldType + Debug>(value: &T, old: &[u8], codec: &Codec) -> Result<(), Failure> {
    const PROPERTY: &str = "after `update`, the bytes do not hold the value";
    let mut new = old.to_vec();
    let checked = match codec.update(value, &mut new).map(|()| codec.decode::<T>(&new)) {
        Ok(Ok(held)) => Single::<T>::compare(PROPERTY, value, &held, Relation::Equal),
        Ok(Err(error)) if error.kind() != ErrorKind::LimitExceeded => {
            Err(Failure::new(PROPERTY).because(&error))
        }
        Err(_) if new != old => Err(Failure::new("`update` failed, and changed the bytes")),
        _ => Ok(()),
    };
    checked.map_err(|failure| failure.of(value).with_bytes(old))
}

/// Encoding and decoding gives the same value, by every way of decoding, and encoding that gives
/// the same bytes.
///
/// # Errors
///
/// If any of that does not hold, also if the value does not encode.
pub fn round_trip<T: FieldType + Debug>(value: &T, codec: &Codec) -> Result<(), Failure> {
    round_trip_of::<Single<T>>(value, codec)
}

/// [`round_trip`] for a list that has no header.
///
/// # Errors
///
/// As [`round_trip`].
pub fn round_trip_entries<T: FieldType + Debug>(
    entries: &Vec<T>,
    codec: &Codec,
) -> Result<(), Failure> {
    round_trip_of::<List<T>>(entries, codec)
}

fn round_trip_of<S: Subject>(value: &S::Value, codec: &Codec) -> Result<(), Failure> {
    let refused = |error| Failure::new("the value does not encode").because(&error).of(value);
    let (encoded, listing) = S::encode(value, codec).map_err(refused)?;
    let fail = |failure: Failure| failure.of(value).with_bytes(&encoded);
    let decoded = agreed::<S>(&encoded, listing, codec).map_err(fail)?;
    let decoded =
        decoded.map_err(|error| fail(Failure::new("its bytes do not decode").because(&error)))?;
    S::compare("its bytes decode to another value", value, &decoded, Relation::Equal)
        .map_err(fail)?;
    match S::encode(&decoded, codec) {
        Ok((again, _)) if again == encoded => Ok(()),
        _ => Err(fail(Failure::new("encoding the decoded value gives other bytes"))),
    }
}

/// Any input gives a value or an error, on which all ways of decoding agree; and a value that
/// encodes survives a round trip, and an update in place.
///
/// # Errors
///
/// If any of that does not hold.
pub fn bytes<T: FieldType + Debug>(data: &[u8], codec: &Codec) -> Result<Outcome, Failure> {
    let outcome = bytes_of::<Single<T>>(data, (), codec)?;
    if outcome == Outcome::RoundTripped
        && let Ok(value) = codec.decode::<T>(data)
    {
        update(&value, data, codec)?;
    }
    Ok(outcome)
}

/// [`bytes`] for a list that has no header.
///
/// # Errors
///
/// As [`bytes`].
pub fn entry_bytes<T: FieldType + Debug>(
    data: &[u8],
    count: usize,
    stride: usize,
    codec: &Codec,
) -> Result<Outcome, Failure> {
    bytes_of::<List<T>>(data, (count, stride), codec)
}

fn bytes_of<S: Subject>(
    data: &[u8],
    listing: S::Listing,
    codec: &Codec,
) -> Result<Outcome, Failure> {
    let value =
        match agreed::<S>(data, listing, codec).map_err(|failure| failure.with_bytes(data))? {
            Ok(value) => value,
            Err(error) => return Ok(Outcome::Rejected(error)),
        };
    match S::encode(&value, codec) {
        Err(error) => Ok(Outcome::Refused(error)),
        Ok(_) => round_trip_of::<S>(&value, codec).map(|()| Outcome::RoundTripped),
    }
}

/// The result of strict decoding, if partial decoding, the view and `explain` agree with it.
fn agreed<S: Subject>(
    data: &[u8],
    listing: S::Listing,
    codec: &Codec,
) -> Result<crate::Result<S::Value>, Failure> {
    let strict = S::decode(data, listing, codec, false).map(|all| all.value);
    let explanation = S::explain(data, listing, codec);
    let others = [
        ("partial decoding disagrees with strict decoding", S::decode(data, listing, codec, true)),
        ("the view disagrees with decoding", S::through_view(data, listing, codec, false)),
    ];
    // Each way counts its work a little differently, so they may differ right at the limit.
    let is_limit = |error: &Error| error.kind() == ErrorKind::LimitExceeded;
    for (property, other) in others {
        match (&strict, other) {
            (Err(error), _) if is_limit(error) => return Ok(strict),
            (Ok(value), Ok(other)) if other.is_complete() => {
                S::compare(property, value, &other.value, Relation::Equal)?;
            }
            (Ok(_), Ok(_)) => return Err(Failure::new(property)),
            (Ok(_), Err(error)) if !is_limit(&error) => {
                return Err(Failure::new(property).because(&error));
            }
            (Err(error), Ok(other)) if other.is_complete() || !error.is_truncated() => {
                return Err(Failure::new(property).because(error).of(&other.value));
            }
            _ => {}
        }
    }
    let hits_limit =
        || explanation.lines().iter().any(|line| line.value().contains("Codec::work_limit"));
    if explanation.has_errors() != strict.is_ok() || hits_limit() {
        return Ok(strict);
    }
    Err(Failure::new("`explain` disagrees with decoding")
        .because(&alloc::format!("{:?}\n{explanation}", strict.err())))
}

/// The value's bytes, cut at `cut` and followed by `junk`, never show a value that was not sent
/// and never look complete.
///
/// Without byte counts, a cut before an optional field is an older release, and a cut in
/// `len = rest` is a shorter value. Those are accepted.
///
/// # Errors
///
/// If that does not hold, also if the value does not encode.
pub fn truncation<T: FieldType + Debug>(
    value: &T,
    cut: usize,
    junk: &[u8],
    codec: &Codec,
) -> Result<(), Failure> {
    truncation::check::<Single<T>>(value, cut, junk, codec)
}

/// [`truncation`] for a list that has no header.
///
/// # Errors
///
/// As [`truncation`].
pub fn truncation_entries<T: FieldType + Debug>(
    entries: &Vec<T>,
    cut: usize,
    codec: &Codec,
) -> Result<(), Failure> {
    truncation::check::<List<T>>(entries, cut, &[], codec)
}

/// For the project's own fuzz target: every fast text path equals its plain twin.
#[doc(hidden)]
#[must_use]
pub fn text_kernel_that_differs(bytes: &[u8], codec: &Codec) -> Option<&'static str> {
    crate::text::kernels::twins::first_difference(codec.0.charset, bytes)
}
