//! The inner loops of text conversion, and the only place with `unsafe` code.
//!
//! A kernel decides nothing: it does the usual text, and leaves the rest to the plain code that
//! does one character at a time. [`twins`] holds each kernel to that code.

#![expect(unsafe_code, reason = "vector instructions, and text known to be UTF-8")]

/// Declares a function that is compiled twice, and runs as compiled for its charset's kernel.
///
/// The choice is made here, so that users need no compiler flags. One that is `inline` can become
/// part of a loop that runs [`with_kernel`].
macro_rules! for_each_kernel {
    ($(#[$meta:meta])* $vis:vis fn $name:ident[$kernel:ident $(, $inline:ident)?]($charset:ident: Charset $(, $argument:ident: $type:ty)*) -> $result:ty $body:block) => {
        $(#[$meta])*
        #[inline]
        $vis fn $name($charset: Charset $(, $argument: $type)*) -> $result {
            #[inline(never)]
            fn portably($charset: Charset $(, $argument: $type)*) -> $result {
                let $kernel = Portable;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            {
                avx2::compiled! {
                    $(#[$inline])?
                    fn with_avx2($charset: Charset $(, $argument: $type)*) -> $result {
                        let $kernel = avx2::Avx2::in_use();
                        $body
                    }
                }
                // A table and not a branch, so that each field is one call.
                const BOTH: &[unsafe fn(Charset $(, $type)*) -> $result; 2] = &[portably, with_avx2];
                let chosen = BOTH.get($charset.kernel().bit()).unwrap_or(&BOTH[0]);
                // SAFETY: the bit is set only if the processor has these instructions.
                unsafe { chosen($charset $(, $argument)*) }
            }
            #[cfg(not(target_arch = "x86_64"))]
            portably($charset $(, $argument)*)
        }
    };
}

#[cfg(target_arch = "x86_64")]
mod avx2;
mod block;
mod compare;
mod decode;
mod encode;
mod folded;
mod maps;
mod pieces;
mod portable;
mod small;
#[cfg(any(test, feature = "arbitrary"))]
pub(crate) mod twins;
mod used;

use block::{BLOCK, Block};
pub(super) use compare::{count_chars, equals, is_plainly_other, trim, trim_two_byte};
pub(super) use decode::{decode, decode_field, padded_key};
pub(super) use encode::{encode_ascii, encode_small, put_padded_key, widen};
pub(super) use folded::FoldedMap;
pub(super) use maps::{AsciiMap, NO_ASCII, Utf8Map, utf8_of};
pub(super) use pieces::{Piece, append_mostly_ascii};
use portable::{Instructions, Portable};
use small::ShortText;
pub(crate) use small::SmallText;
pub(super) use used::Used;

use super::Charset;

/// The instructions to use. The processor is asked once, and every charset carries the answer.
#[derive(Clone, Copy)]
pub(super) struct Kernel {
    has_avx2: bool,
}

impl Kernel {
    #[inline]
    pub(super) fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        return Self { has_avx2: avx2::is_present() };
        #[cfg(not(target_arch = "x86_64"))]
        Self { has_avx2: false }
    }

    #[inline]
    pub(super) fn bit(self) -> usize {
        self.has_avx2.into()
    }

    /// The lowest bit must be clear, or come from [`Self::bit`].
    #[cfg(target_arch = "x86_64")]
    #[inline]
    pub(super) fn of_bit(flags: usize) -> Self {
        Self { has_avx2: flags & 1 != 0 }
    }
}

/// Runs a loop as compiled for the charset's kernel, so that its fields need no calls.
/// `work` must be inlined, and use the charset that it is given.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn with_kernel<R>(charset: Charset, work: impl FnOnce(Charset) -> R) -> R {
    #[inline(never)]
    fn portably<R>(run: impl FnOnce(Kernel) -> R) -> R {
        run(Kernel { has_avx2: false })
    }
    let run = {
        // It has that kernel already, but the compiler cannot know.
        #[inline(always)]
        move |kernel| work(charset.with_kernel(kernel))
    };
    #[cfg(target_arch = "x86_64")]
    if charset.kernel().avx2().is_some() {
        avx2::compiled! {
            fn with_avx2<R>(run: impl FnOnce(Kernel) -> R) -> R {
                run(Kernel { has_avx2: true })
            }
        }
        // SAFETY: an `Avx2` exists only if the processor has these instructions.
        return unsafe { with_avx2(run) };
    }
    portably(run)
}
