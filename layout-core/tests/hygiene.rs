//! The derive in hostile surroundings. That this file compiles without a warning is half the test.

#![deny(warnings, missing_docs, clippy::pedantic)]
#![forbid(unsafe_code)]

/// No prelude, and every name that generated code might reach for means something else.
#[no_implicit_prelude]
#[expect(dead_code, non_camel_case_types, unused_macros, reason = "they are here to be in the way")]
pub mod hostile {
    use ::ibmi_layout::{Char, IbmiLayout};

    struct Result;
    struct Option;
    struct Vec;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct Codec;
    struct Field;
    struct Source;
    struct usize;
    struct str;
    struct bytes;
    trait Clone {}
    trait Copy {}
    trait Debug {}
    mod core {}
    mod std {}
    mod ibmi_layout {}
    macro_rules! assert {
        () => {};
    }
    macro_rules! panic {
        () => {};
    }

    /// Fields named as the runtime's methods and variables are.
    #[derive(IbmiLayout, ::core::fmt::Debug, ::core::cmp::PartialEq)]
    #[layout(receiver)]
    pub struct Awkward {
        /// A sibling.
        #[layout(at = 8)]
        pub len: i16,
        /// Not the buffer.
        #[layout(offset = at(10), len = len)]
        pub bytes: ::std::vec::Vec<u8>,
        /// A keyword, and a selector.
        #[layout(at = 14)]
        pub r#type: u8,
        /// A union.
        #[layout(at = 15, select = r#type)]
        pub r#match: Payload,
        /// A code.
        #[layout(at = 17)]
        pub clone: Answer,
        /// A nested generic struct.
        #[layout(at = 18)]
        pub view: Wrapper<i8>,
        /// An optional field.
        #[layout(at = 19)]
        pub decode: ::core::option::Option<Char<1>>,
    }

    /// Variants named as the prelude's.
    #[derive(IbmiLayout, ::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq)]
    #[layout(repr = Char<1>)]
    pub enum Answer {
        /// Not `Option::None`.
        #[layout(code = "N")]
        None,
        /// Not an associated type.
        #[layout(code = "V")]
        View,
        /// Not `Result::Err`.
        #[layout(other)]
        Err(Char<1>),
    }

    /// Variants named as the runtime's associated types.
    #[derive(IbmiLayout, ::core::fmt::Debug, ::core::cmp::PartialEq)]
    #[layout(repr = u8)]
    pub enum Payload {
        /// A number.
        #[layout(code = 1)]
        Kind(i16),
        /// Text.
        #[layout(code = 2)]
        View(Char<2>),
        /// The rest.
        #[layout(other)]
        Repr(u8, [u8; 2]),
    }

    /// A newtype.
    #[derive(IbmiLayout, ::core::fmt::Debug, ::core::cmp::PartialEq)]
    pub struct Wrapper<T>(
        /// The value.
        pub T,
    );
}

macro_rules! declare {
    ($name:ident, $field:ident: $type:ty, $at:expr, $len:expr) => {
        #[derive(ibmi_layout::IbmiLayout)]
        struct $name {
            #[layout(at = $at, len = $len)]
            $field: $type,
        }
    };
}

declare!(FromMacro, text: String, 1, 2);

use ibmi_layout::IbmiLayout;

#[test]
fn shadowed_and_raw_names_work() {
    let bytes = b"\0\0\0\x15\0\0\0\x15\0\x01\0\0\0\x14\x01\0\x07\xD5\xFF\xC1\x2A";
    let value = hostile::Awkward::decode(bytes).unwrap();
    assert_eq!((&value.bytes[..], &value.r#match), (&[0x2A][..], &hostile::Payload::Kind(7)));
    assert_eq!((&value.clone, value.view.0), (&hostile::Answer::None, -1));
    assert_eq!(value.encode().unwrap(), bytes);
    assert_eq!(hostile::Awkward::view(bytes).unwrap().r#type().unwrap(), 1);
    assert_eq!(hostile::Awkward::SCHEMA.fields()[2].name(), "type");
}

#[test]
fn a_macro_can_supply_every_part() {
    assert_eq!(FromMacro::decode(b"\0\xC1\x40").unwrap().text, "A");
}
