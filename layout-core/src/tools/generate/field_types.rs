//! `Arbitrary` for the library's field types. Their text fits in CCSID 37.

use arbitrary::{Arbitrary, Result, Unstructured};

use crate::date_format::{DateFormat, TimeFormat};
use crate::types::{Binary, DateNumber, LengthPrefix};
use crate::{Char, Codec, Cyymmdd, Cyymmddhhmmss, Dts, Hhmmss, Packed, QualifiedName, Ucs2, Zoned};
use crate::{Date, DecFloat16, DecFloat34, NumericDate, Scaled, Time, Timestamp};
use crate::{Graphic, VarChar, VarGraphic};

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
    [const N: usize] Char<N>, [const N: usize] Ucs2<N>, [const N: usize] Graphic<N>,
    [const N: usize, P: LengthPrefix] VarChar<N, P>, [const N: usize, P: LengthPrefix] VarGraphic<N, P>,
    [const P: usize, const S: usize] Packed<P, S>, [const P: usize, const S: usize] Zoned<P, S>,
    [I: Binary, const S: usize] Scaled<I, S>, [] DecFloat16, [] DecFloat34,
    [F: DateFormat] Date<F>, [F: TimeFormat] Time<F>, [const N: usize] Timestamp<N>,
    [N: DateNumber, F: DateFormat] NumericDate<N, F>,
    [] Cyymmdd, [] Hhmmss, [] Cyymmddhhmmss, [] Dts, [] QualifiedName
}
