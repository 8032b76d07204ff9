//! The header of an input, which picks a type and a codec.

use ibmi_layout::Codec;

use crate::{SUBJECTS, Subject};

/// An input: subject, codec, count and stride in 1, 2, 2 and 2 bytes, and then the data.
pub struct Case<'a> {
    pub subject: &'static Subject,
    pub codec: Codec,
    /// For a list that has no header. The truncation target takes it as the place to cut.
    pub count: usize,
    pub stride: usize,
    pub data: &'a [u8],
}

impl<'a> Case<'a> {
    pub fn parse(input: &'a [u8]) -> Option<Self> {
        let (&[subject, codec, flags, c0, c1, s0, s1], data) = input.split_first_chunk()?;
        Some(Self {
            subject: SUBJECTS.get(usize::from(subject))?,
            codec: codec_for(codec, flags),
            count: u16::from_be_bytes([c0, c1]).into(),
            stride: u16::from_be_bytes([s0, s1]).into(),
            data,
        })
    }

    /// The input that [`Self::parse`] reads, with the default codec.
    pub fn write(subject: u8, count: u16, stride: u16, data: &[u8]) -> Vec<u8> {
        [&[subject, 0, 0][..], &count.to_be_bytes(), &stride.to_be_bytes(), data].concat()
    }
}

/// The choice picks a CCSID, or the `ebcdic` crate's table. The top bit of `flags` makes it lossy.
pub fn codec_for(choice: u8, flags: u8) -> Codec {
    let codec = match choice {
        0 => Codec::default(),
        u8::MAX => Codec::ebcdic_crate(),
        index => Codec::supported_ccsids()
            .nth(usize::from(index) - 1)
            .map_or_else(Codec::default, |ccsid| Codec::for_ccsid(ccsid).unwrap()),
    };
    codec.lossy(flags >= 0x80)
}
