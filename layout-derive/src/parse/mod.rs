//! From syntax to a [`Model`]. Unknown, repeated and malformed keys are reported here.

mod keys;
mod value;

pub use value::{out_of, range_of};

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Data, DataEnum, DeriveInput, Fields, Member, Path, Token};

use crate::mistakes::Mistakes;
use crate::model::{
    Body, Enum, Field, FieldKeys, Model, Position, Setting, Size, Slot, Struct, Variant,
};
use crate::type_shape::TypeShape;
use keys::{Level, flag, set};

pub fn model<'i>(input: &'i DeriveInput, mistakes: &mut Mistakes) -> Model<'i> {
    for lifetime in input.generics.lifetimes() {
        mistakes.on(
            lifetime,
            "a layout owns its data: remove the lifetime, and write `Char<N>` or `String` for `&str`, and `Vec<u8>` for `&[u8]`; to borrow, call `view`",
        );
    }
    let mut runtime = None;
    let body = match &input.data {
        Data::Struct(data) => {
            Body::Struct(Box::new(structure(input, &data.fields, &mut runtime, mistakes)))
        }
        Data::Enum(data) => Body::Enum(Box::new(enumeration(input, data, &mut runtime, mistakes))),
        Data::Union(data) => {
            mistakes
                .at(data.union_token.span, "write a union as an enum whose variants carry data");
            Body::Enum(Box::new(Enum {
                repr: None,
                variants: Vec::new(),
                is_union: false,
                is_faulty: true,
            }))
        }
    };
    let runtime =
        runtime.map_or_else(|| quote!(::ibmi_layout), |path: Setting<TokenStream>| path.value);
    Model { input, runtime, body }
}

fn runtime_path(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    if input.peek(syn::LitStr) {
        return Err(input.error("write the path without quotes"));
    }
    Ok(input.call(Path::parse_mod_style)?.into_token_stream())
}

fn structure<'i>(
    input: &'i DeriveInput,
    fields: &'i Fields,
    runtime: &mut Option<Setting<TokenStream>>,
    mistakes: &mut Mistakes,
) -> Struct<'i> {
    let mut layout = Struct::default();
    let mut receiver = None;
    keys::each(&input.attrs, Level::Struct, mistakes, |key, input| {
        let slot = |input: ParseStream<'_>| value::own_slot(key, input);
        match key.to_string().as_str() {
            "receiver" => flag(&mut receiver, key, input),
            "bytes_returned" => set(&mut layout.bytes_returned, key, input, slot),
            "bytes_available" => set(&mut layout.bytes_available, key, input, slot),
            "entry_len" => set(&mut layout.entry_len, key, input, slot),
            "next_offset" => set(&mut layout.next_offset, key, input, slot),
            "next_displacement" => set(&mut layout.next_displacement, key, input, slot),
            "size" => set(&mut layout.size, key, input, value::size),
            "pad_to" => set(&mut layout.pad_to, key, input, value::size),
            "align" => set(&mut layout.align, key, input, value::positive),
            _ => set(runtime, key, input, runtime_path),
        }
    });
    if let Some(Setting { key, .. }) = receiver {
        for (at, count) in [(0, &mut layout.bytes_returned), (4, &mut layout.bytes_available)] {
            let slot = Slot { at: Size::Literal(at), in_parent: false, ty: None, span: key.span() };
            if let Some(own) = count.replace(Setting { key: key.clone(), value: slot }) {
                mistakes.on(&own.key, "`receiver` already places this: remove one of the two");
            }
        }
    }
    let fields = fields.iter().enumerate().map(|(index, syntax)| field(index, syntax, mistakes));
    (layout.skipped, layout.fields) = fields.partition(|field| field.keys.skip.is_some());
    layout
}

fn field<'i>(index: usize, syntax: &'i syn::Field, mistakes: &mut Mistakes) -> Field<'i> {
    let (mut keys, mut given, before) = (FieldKeys::default(), Vec::new(), mistakes.count());
    keys::each(&syntax.attrs, Level::Field, mistakes, |key, input| {
        let value = |input: ParseStream<'_>| value::value(key, input);
        given.push(key.clone());
        match key.to_string().as_str() {
            "at" => set(&mut keys.at, key, input, value::size),
            "offset" => set(&mut keys.offset, key, input, value),
            "displacement" => set(&mut keys.displacement, key, input, value),
            "follows" => flag(&mut keys.follows, key, input),
            "extends" => flag(&mut keys.extends, key, input),
            "from" => set(&mut keys.from, key, input, value::base),
            "len" => set(&mut keys.len, key, input, |input| value::length(key, input)),
            "chars" => set(&mut keys.chars, key, input, value),
            "capacity" => set(&mut keys.capacity, key, input, value::size),
            "count" => set(&mut keys.count, key, input, value),
            "stride" => set(&mut keys.stride, key, input, value),
            "entry_size" => set(&mut keys.entry_size, key, input, value::positive),
            "offset_table" => flag(&mut keys.offset_table, key, input),
            "ccsid" => set(&mut keys.ccsid, key, input, value),
            "trim" => flag(&mut keys.trim, key, input),
            "clip" => flag(&mut keys.clip, key, input),
            "blank_is_none" => flag(&mut keys.blank_is_none, key, input),
            "zero_is_empty" => flag(&mut keys.zero_is_empty, key, input),
            "bit" => set(&mut keys.bits, key, input, value::bit),
            "bits" => set(&mut keys.bits, key, input, value::bits),
            "select" => set(&mut keys.select, key, input, value),
            "column" => set(&mut keys.column, key, input, value::positive),
            "skip" => flag(&mut keys.skip, key, input),
            _ => set(&mut keys.align, key, input, value::positive),
        }
    });
    let (ident, shape) = (syntax.ident.as_ref(), TypeShape::of(&syntax.ty));
    if keys.skip.is_some() {
        for key in given.iter().filter(|key| *key != "skip") {
            mistakes.on(key, format!("a field with `skip` is not in the buffer: remove `{key}`"));
        }
    } else if let Some(advice) = shape.class.advice() {
        mistakes.on(&syntax.ty, advice);
    }
    Field {
        member: ident.map_or_else(|| Member::from(index), |ident| Member::Named(ident.clone())),
        name: ident.map_or_else(|| index.to_string(), |ident| ident.unraw().to_string()),
        span: ident.map_or_else(|| syntax.ty.span(), Ident::span),
        vis: &syntax.vis,
        attributes: &syntax.attrs,
        ty: &syntax.ty,
        shape,
        keys,
        is_faulty: mistakes.count() > before,
        position: Position::At(0),
        is_anchor: false,
        is_base: false,
    }
}

fn enumeration<'i>(
    input: &'i DeriveInput,
    data: &'i DataEnum,
    runtime: &mut Option<Setting<TokenStream>>,
    mistakes: &mut Mistakes,
) -> Enum<'i> {
    let (mut repr, before) = (None, mistakes.count());
    keys::each(&input.attrs, Level::Enum, mistakes, |key, input| {
        if key == "repr" {
            set(&mut repr, key, input, value::repr)
        } else {
            set(runtime, key, input, runtime_path)
        }
    });
    let is_faulty = mistakes.count() > before;
    let variants: Vec<_> = data.variants.iter().map(|syntax| variant(syntax, mistakes)).collect();
    let carries_data = |variant: &Variant<'_>| {
        !variant.is_faulty && variant.syntax.fields.len() > variant.other.is_some().into()
    };
    Enum {
        repr: repr.map(|repr| repr.value),
        is_union: variants.iter().any(carries_data),
        variants,
        is_faulty,
    }
}

fn variant<'i>(syntax: &'i syn::Variant, mistakes: &mut Mistakes) -> Variant<'i> {
    let (mut codes, mut other, before) = (None, None, mistakes.count());
    keys::each(&syntax.attrs, Level::Variant, mistakes, |key, input| {
        if key == "code" {
            set(&mut codes, key, input, value::codes)
        } else {
            flag(&mut other, key, input)
        }
    });
    for attribute in syntax.fields.iter().flat_map(|field| keys::layout_attributes(&field.attrs)) {
        mistakes.on(
            attribute,
            "a payload takes no attributes: make it a derived struct, and put them on its fields",
        );
    }
    for payload in &syntax.fields {
        if let Some(advice) = TypeShape::of(&payload.ty).class.advice() {
            mistakes.on(&payload.ty, advice);
        }
    }
    Variant { syntax, codes, other, is_faulty: mistakes.count() > before }
}

fn at_end_of_key(input: ParseStream<'_>) -> bool {
    input.is_empty() || input.peek(Token![,])
}
