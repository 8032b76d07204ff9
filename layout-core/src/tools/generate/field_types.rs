//! `Arbitrary` for the library's field types. Their text fits in CCSID 37.

use arbitrary::{Arbitrary, Result, Unstructured};

use crate::{Char, Codec, Cyymmdd, Cyymmddhhmmss, Dts, Hhmmss, Packed, QualifiedName, Ucs2, Zoned};

macro_rules! from_schema {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<'a, $($generics)*> Arbitrary<'a> for $type {
            fn arbitrary(source: &mut Unstructured<'a>) -> Result<Self> {
                Codec::default().generate(source)
            }
        }
    )+};
}

from_schema! {
    [const N: usize] Char<N>, [const N: usize] Ucs2<N>,
    [const P: usize, const S: usize] Packed<P, S>, [const P: usize, const S: usize] Zoned<P, S>,
    [] Cyymmdd, [] Hhmmss, [] Cyymmddhhmmss, [] Dts, [] QualifiedName
}
