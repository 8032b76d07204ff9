//! The keys of `#[layout(...)]`, and going on after a bad one.

use proc_macro2::{Ident, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, Result, Token};

use super::at_end_of_key;
use crate::mistakes::{Mistakes, closest};
use crate::model::{Flag, Setting};

/// What an attribute is on.
#[derive(Clone, Copy)]
pub enum Level {
    Struct,
    Field,
    Enum,
    Variant,
}

impl Level {
    const ALL: [Self; 4] = [Self::Struct, Self::Field, Self::Enum, Self::Variant];

    fn keys(self) -> impl Iterator<Item = &'static str> {
        let keys = match self {
            Self::Struct => {
                "receiver bytes_returned bytes_available entry_len next_offset next_displacement \
                 size pad_to align crate"
            }
            Self::Field => {
                "at offset displacement follows extends from len chars capacity count stride \
                 entry_size offset_table ccsid trim clip blank_is_none zero_is_empty bit bits \
                 select align column skip"
            }
            Self::Enum => "repr crate",
            Self::Variant => "code other",
        };
        keys.split_whitespace()
    }

    fn has(self, key: &str) -> bool {
        self.keys().any(|known| known == key)
    }

    fn name(self) -> &'static str {
        match self {
            Self::Struct => "a struct",
            Self::Field => "a field",
            Self::Enum => "an enum",
            Self::Variant => "a variant",
        }
    }

    fn unknown(self, key: &str) -> String {
        if let Some(home) = Self::ALL.into_iter().find(|level| level.has(key)) {
            format!("`{key}` belongs on {}, not on {}: move it", home.name(), self.name())
        } else if let Some(meant) = closest(key, self.keys()) {
            format!("unknown key `{key}`: did you mean `{meant}`?")
        } else {
            let keys: Vec<_> = self.keys().collect();
            format!("unknown key `{key}`: {} takes `{}`", self.name(), keys.join("`, `"))
        }
    }
}

pub fn layout_attributes(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("layout"))
}

/// Calls `parse` for each key that `level` has, and reports the others.
pub fn each(
    attributes: &[Attribute],
    level: Level,
    mistakes: &mut Mistakes,
    mut parse: impl FnMut(&Ident, ParseStream<'_>) -> Result<()>,
) {
    for attribute in layout_attributes(attributes) {
        let parsed = attribute.parse_args_with(|input: ParseStream<'_>| {
            while !input.is_empty() {
                if let Err(error) = one(input, level, &mut parse) {
                    mistakes.push(error);
                }
                skip_to_next_key(input)?;
            }
            Ok(())
        });
        if let Err(error) = parsed {
            mistakes.push(error);
        }
    }
}

fn one(
    input: ParseStream<'_>,
    level: Level,
    parse: impl FnOnce(&Ident, ParseStream<'_>) -> Result<()>,
) -> Result<()> {
    let key = Ident::parse_any(input)
        .map_err(|error| Error::new(error.span(), "expected a key, as in `at = 8`"))?;
    if !level.has(&key.to_string()) {
        return Err(Error::new(key.span(), level.unknown(&key.to_string())));
    }
    parse(&key, input)?;
    if at_end_of_key(input) {
        Ok(())
    } else {
        Err(input.error("expected `,` or the end of the attribute"))
    }
}

fn skip_to_next_key(input: ParseStream<'_>) -> Result<()> {
    while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
        input.parse::<TokenTree>()?;
    }
    Ok(())
}

fn store<T>(place: &mut Option<Setting<T>>, key: &Ident, value: T) -> Result<()> {
    match place {
        Some(earlier) if earlier.key == *key => {
            Err(Error::new(key.span(), format!("`{key}` is given twice: remove one")))
        }
        Some(earlier) => Err(Error::new(
            key.span(),
            format!("write either `{}` or `{key}`, not both", earlier.key),
        )),
        None => {
            *place = Some(Setting { key: key.clone(), value });
            Ok(())
        }
    }
}

pub fn set<T>(
    place: &mut Option<Setting<T>>,
    key: &Ident,
    input: ParseStream<'_>,
    parse: impl FnOnce(ParseStream<'_>) -> Result<T>,
) -> Result<()> {
    if input.parse::<Option<Token![=]>>()?.is_none() || at_end_of_key(input) {
        return Err(Error::new(key.span(), format!("`{key}` needs a value: write `{key} = ...`")));
    }
    store(place, key, parse(input)?)
}

pub fn flag(place: &mut Flag, key: &Ident, input: ParseStream<'_>) -> Result<()> {
    if input.peek(Token![=]) {
        return Err(Error::new(key.span(), format!("`{key}` takes no value: write just `{key}`")));
    }
    store(place, key, ())
}
