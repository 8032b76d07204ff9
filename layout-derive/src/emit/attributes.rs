//! A struct's and a field's attributes as the runtime's constants.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::subject::generated_at;
use crate::model::{Computed, Field, Position, Setting, Size, Slot, Struct, Value};
use crate::parse::out_of;

/// An `i64`. The expression may have any integer type, which the `|` asks for.
impl ToTokens for Computed {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { expression, span, range } = self;
        let (least, most, message) = (range.start(), range.end(), out_of(range));
        tokens.extend(quote_spanned! {generated_at(*span)=>
            const {
                match __rt::within(({ #expression } | 0) as __rt::i128, #least, #most) {
                    __rt::Some(__number) => __number,
                    __rt::None => __rt::panic!(#message),
                }
            }
        });
    }
}

impl ToTokens for Size {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Literal(number) => number.to_tokens(tokens),
            Self::Computed(number) => tokens.extend(quote!(__rt::constant(#number))),
        }
    }
}

pub fn slot_schema(ty: Option<impl ToTokens>) -> TokenStream {
    let ty = ty.map_or_else(|| quote!(__rt::i32), ToTokens::into_token_stream);
    quote!(__rt::schema_of::<#ty>())
}

fn slot(slot: &Slot) -> TokenStream {
    let (at, schema) = (&slot.at, slot_schema(slot.ty.as_ref()));
    quote!(__rt::Slot { at: #at, schema: #schema })
}

fn value(layout: &Struct<'_>, value: &Value) -> TokenStream {
    let (variant, content) = match value {
        Value::Constant(number, _) => {
            (quote!(Constant), Literal::i64_unsuffixed(*number).into_token_stream())
        }
        Value::Computed(number) => (quote!(Constant), number.into_token_stream()),
        Value::Slot(own) if own.in_parent => (quote!(Parent), slot(own)),
        Value::Slot(own) => (quote!(At), slot(own)),
        Value::Sibling(name) => {
            (quote!(Sibling), layout.index_of(name).unwrap_or(0).into_token_stream())
        }
    };
    quote!(__rt::Value::#variant(#content))
}

/// Collects the fields of a struct literal that differ from their defaults.
#[derive(Default)]
struct Overrides(TokenStream);

impl Overrides {
    fn set(&mut self, name: &str, value: Option<impl ToTokens>) {
        if let Some(value) = value {
            let name = format_ident!("{name}");
            self.0.extend(quote!(#name: #value,));
        }
    }

    fn set_some(&mut self, name: &str, value: Option<impl ToTokens>) {
        self.set(name, value.map(|value| quote!(__rt::Some(#value))));
    }
}

fn number(setting: Option<&Setting<Size>>) -> Option<&Size> {
    setting.map(|setting| &setting.value)
}

/// `None` if the struct has no attributes.
pub fn framing(layout: &Struct<'_>) -> Option<TokenStream> {
    let mut overrides = Overrides::default();
    for (name, own) in layout.slots() {
        overrides.set_some(name, Some(slot(&own.value)));
    }
    overrides.set("size", number(layout.size.as_ref()));
    overrides.set("pad_to", number(layout.pad_to.as_ref()));
    overrides.set("align", number(layout.align.as_ref()));
    let Overrides(overrides) = overrides;
    (!overrides.is_empty()).then(|| quote!(__rt::Framing { #overrides ..__rt::Framing::NONE }))
}

/// `member` is the field's type as a `Member`.
pub fn attributes(layout: &Struct<'_>, field: &Field<'_>, member: &TokenStream) -> TokenStream {
    let keys = &field.keys;
    let value_of = |setting: &Option<Setting<Value>>| {
        setting.as_ref().map(|setting| value(layout, &setting.value))
    };
    let constant = |number: &Size| {
        value(
            layout,
            &match number {
                Size::Literal(number) => {
                    Value::Constant((*number).try_into().unwrap_or(0), field.span)
                }
                Size::Computed(number) => Value::Computed(number.clone()),
            },
        )
    };
    let mut overrides = Overrides::default();
    overrides.set("position", position(layout, field));
    let len = keys.len.as_ref().map(|len| {
        let stated = len.value.as_ref().map(|len| value(layout, len));
        stated.map_or_else(|| quote!(__rt::Length::Rest), |len| quote!(__rt::Length::Bytes(#len)))
    });
    overrides.set_some(
        "len",
        len.or(value_of(&keys.chars).map(|chars| quote!(__rt::Length::Chars(#chars)))),
    );
    overrides.set_some("capacity", number(keys.capacity.as_ref()));
    overrides.set_some("capacity_bytes", capacity_bytes(field, member));
    overrides.set_some("count", value_of(&keys.count));
    // With no stride to write it into, `entry_size` is the stride that reading must assume too.
    let implied_stride = number(keys.entry_size.as_ref()).filter(|_| keys.offset_table.is_none());
    overrides.set_some("stride", value_of(&keys.stride).or(implied_stride.map(constant)));
    overrides.set("entry_size", number(keys.entry_size.as_ref()));
    overrides.set_some(
        "ccsid",
        value_of(&keys.ccsid).or(keys.chars.as_ref().map(|_| constant(&Size::Literal(13488)))),
    );
    overrides.set_some(
        "bits",
        keys.bits.as_ref().map(|Setting { value, .. }| quote!(__rt::Bits { mask: #value })),
    );
    overrides.set_some("select", value_of(&keys.select));
    overrides.set("align", number(keys.align.as_ref()));
    overrides.set_some("column", number(keys.column.as_ref()));
    overrides.set("is_anchor", field.is_anchor.then_some(true));
    overrides.set("is_base", field.is_base.then_some(true));
    let flags =
        [&keys.offset_table, &keys.trim, &keys.clip, &keys.blank_is_none, &keys.zero_is_empty];
    for flag in flags.into_iter().flatten() {
        overrides.set(&flag.key.to_string(), Some(true));
    }
    let Overrides(overrides) = overrides;
    quote!(__rt::Attributes { #overrides ..__rt::Attributes::NONE })
}

fn position(layout: &Struct<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let keys = &field.keys;
    let position = match (field.position, &keys.offset, &keys.displacement) {
        (Position::Extends, ..) => quote!(Extends),
        (Position::Follows, ..) => quote!(Follows),
        (Position::FollowsLocated(anchor), ..) => quote!(FollowsLocated(#anchor)),
        (Position::Located, Some(offset), _) => {
            let offset = value(layout, &offset.value);
            quote!(Offset(#offset))
        }
        (Position::Located, None, Some(displacement)) => {
            let base = match keys.base_field().and_then(|base| layout.index_of(base)) {
                Some(index) => quote!(Field(#index)),
                None if keys.from.is_some() => quote!(Parent),
                None => quote!(Own),
            };
            let displacement = value(layout, &displacement.value);
            quote!(Displacement(#displacement, __rt::Base::#base))
        }
        _ => return None,
    };
    Some(quote!(__rt::Position::#position))
}

fn capacity_bytes(field: &Field<'_>, member: &TokenStream) -> Option<TokenStream> {
    let keys = &field.keys;
    let capacity = number(keys.capacity.as_ref())?;
    let stride = match (&keys.stride, &keys.entry_size) {
        _ if keys.count.is_none() => return Some(quote!(#capacity)),
        (Some(Setting { value: Value::Constant(stride, _), .. }), _) => {
            quote!(__rt::constant(#stride))
        }
        (Some(Setting { value: Value::Computed(stride), .. }), _) => {
            quote!(__rt::constant(#stride))
        }
        (_, Some(Setting { value: stride, .. })) => quote!(#stride),
        _ => quote!(__rt::size_of(#member::ENTRY)),
    };
    Some(quote!(#stride.saturating_mul(#capacity)))
}

/// Where the struct's `parent(..)` slots end, if it can have any.
pub fn parent_end(layout: &Struct<'_>, members: &[TokenStream]) -> Option<TokenStream> {
    let mut ends = Vec::new();
    for (field, member) in layout.fields.iter().zip(members).filter(|(field, _)| !field.is_faulty) {
        let slots = field.keys.slots().filter(|(_, own)| own.in_parent).map(|(_, own)| slot(own));
        ends.extend(slots.map(|slot| quote!(#slot.end())));
        ends.extend((field.position == Position::Extends).then(|| quote!(#member::PARENT_END)));
    }
    (!ends.is_empty()).then(|| quote!(__rt::largest(&[#(#ends),*])))
}
