//! The expansion for a struct.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::subject::{Subject, generated_at};
use super::{Output, assertion, attributes, view};
use crate::check::Assertion;
use crate::model::{Field, Position, Size, Struct};

pub fn emit(subject: &Subject<'_>, layout: &Struct<'_>, assertions: &[Assertion]) -> Output {
    let Subject { name, view: view_name, arguments, .. } = subject;
    let members: Vec<_> = layout.fields.iter().map(|field| subject.member(field)).collect();
    let names: Vec<_> = layout.fields.iter().map(|field| &field.member).collect();
    let indexes: Vec<_> = (0..members.len()).collect();
    let fields = (layout.fields.iter().zip(&members).enumerate())
        .map(|(index, (field, member))| description(layout, index, field, member));
    let framing =
        attributes::framing(layout).map(|framing| quote!(const FRAMING: __rt::Framing = #framing;));
    let parent_end = attributes::parent_end(layout, &members)
        .map(|end| quote!(const PARENT_END: __rt::usize = #end;));
    let (free_checks, checks) = assertion::emit(subject, &members, assertions);
    let marker = subject.is_generic().then(|| quote!(__rt::PhantomData));
    let uses: Vec<_> = (layout.fields.iter().enumerate())
        .map(|(index, field)| subject.uses(field, index))
        .collect();
    let defaults = layout.skipped.iter().map(|Field { member, ty, .. }| {
        quote_spanned!(generated_at(ty.span())=> #member: __rt::Default::default())
    });
    // Inside one expression, each early return would get its own code to drop the fields before it.
    let values: Vec<_> = indexes.iter().map(|index| format_ident!("__value_{index}")).collect();
    let own_fields = quote!(let __fields = <Self as __rt::Structure>::FIELDS;);
    // Only when inlined is each field's description a constant in the runtime's rules.
    let inline = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
    let structure = quote! {
        const NAME: &'static __rt::str = #name;
        const FIELDS: &'static [__rt::Field] = &__rt::settle([#(#fields),*], &<Self as __rt::Structure>::FRAMING);
        #framing #parent_end #checks

        #inline fn assemble(__source: &mut impl __rt::Source) -> __rt::Result<Self> {
            #own_fields
            #(let #values = match #members::read::<#uses>(__source, &__fields[#indexes]) {
                __rt::Ok(__value) => __value,
                __rt::Err(__error) => return __rt::Err(__error),
            };)*
            __rt::Ok(Self { #(#names: #values,)* #(#defaults,)* })
        }

        #inline fn visit<'__v>(&'__v self, __visitor: &mut impl __rt::Visitor<'__v>) -> __rt::Result<()> {
            #own_fields
            #(if let __rt::Err(__error) = #members::visit::<#uses>(&self.#names, __visitor, &__fields[#indexes]) {
                return __rt::Err(__error);
            })*
            __rt::Ok(())
        }

        #[inline]
        fn field(&self, __index: __rt::usize) -> __rt::Ref<'_> {
            match __index {
                #(#indexes => #members::reflect(&self.#names),)*
                _ => __rt::Ref::Absent,
            }
        }

        #[inline]
        fn wrap(__record: __rt::ViewRecord<'_>) -> <Self as __rt::FieldType>::View<'_> {
            #view_name(__record, #marker)
        }

        #[inline]
        fn unwrap(__view: <Self as __rt::FieldType>::View<'_>) -> __rt::ViewRecord<'_> {
            __view.0
        }
    };
    let structure = subject.implement("Structure", &structure);
    let common = subject.implement_layout("StructKind", &quote!(#view_name<'a, #arguments>));
    let view_impls = view::impls(subject, layout, &members);
    let warnings =
        layout.fields.iter().filter_map(|field| assertion::constant_offset(subject, field));
    Output {
        visible: view::declaration(subject),
        hidden: quote!(#common #structure #view_impls #free_checks #(#warnings)*),
    }
}

fn description(
    layout: &Struct<'_>,
    index: usize,
    field: &Field<'_>,
    member: &TokenStream,
) -> TokenStream {
    let name = &field.name;
    let at = match (field.position, &field.keys.at) {
        (Position::At(at), _) => &Size::Literal(at),
        (_, Some(at)) if !field.is_faulty => &at.value,
        _ => &Size::Literal(0),
    };
    if field.is_bare() {
        quote!(__rt::field(#name, #index, #at, #member::TYPE))
    } else {
        let attributes = attributes::attributes(layout, field, member);
        quote!(__rt::field_with(#name, #index, #at, #member::TYPE, &#attributes))
    }
}
