//! The expansion for a struct.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Member;

use super::subject::{Subject, generated_at};
use super::{Output, assertion, attributes};
use crate::check::Assertion;
use crate::model::{Field, Position, Struct};

pub fn emit(subject: &Subject<'_>, layout: &Struct<'_>, assertions: &[Assertion]) -> Output {
    let Subject { name, view, arguments, .. } = subject;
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
    let own_fields = quote!(let __fields = <Self as __rt::Structure>::FIELDS;);
    // Only when inlined are these compiled for the instructions of the text kernel around them.
    let inline = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
    let write_fields = may_be_plain(layout).then(|| {
        quote! {
            #inline fn write_fields(&self, __room: &mut [__rt::u8], __codec: &__rt::Codec) -> __rt::Result<()> {
                #own_fields
                #(#members::write(&self.#names, __room, &__fields[#indexes], __codec)?;)*
                __rt::Ok(())
            }
        }
    });
    let structure = quote! {
        const NAME: &'static __rt::str = #name;
        const FIELDS: &'static [__rt::Field] = &[#(#fields),*];
        #framing #parent_end #checks

        #inline fn assemble(__source: &mut impl __rt::Source) -> __rt::Result<Self> {
            #own_fields
            __rt::Ok(Self { #(#names: #members::read(__source, &__fields[#indexes])?),* })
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
            #view(__record, #marker)
        }

        #[inline]
        fn unwrap(__view: <Self as __rt::FieldType>::View<'_>) -> __rt::ViewRecord<'_> {
            __view.0
        }

        #write_fields
    };
    let structure = subject.implement("Structure", &structure);
    let common = subject.implement_layout("StructKind", &quote!(#view<'a, #arguments>));
    let view_impls = view_impls(subject, layout, &members);
    Output {
        visible: view_type(subject),
        hidden: quote!(#common #structure #view_impls #free_checks),
    }
}

fn description(
    layout: &Struct<'_>,
    index: usize,
    field: &Field<'_>,
    member: &TokenStream,
) -> TokenStream {
    let name = &field.name;
    let at = if let Position::At(at) = field.position { at } else { 0 };
    if field.has_attributes() && !field.is_faulty {
        let attributes = attributes::attributes(layout, field, member);
        quote!(__rt::field_with(#name, #index, #at, #member::TYPE, &#attributes))
    } else {
        quote!(__rt::field(#name, #index, #at, #member::TYPE))
    }
}

fn may_be_plain(layout: &Struct<'_>) -> bool {
    let is_fixed = |field: &Field<'_>| {
        matches!(field.position, Position::At(_) | Position::Extends) && field.keys.count.is_none()
    };
    layout.slots().next().is_none() && layout.fields.iter().all(is_fixed)
}

fn view_type(subject: &Subject<'_>) -> TokenStream {
    let Subject { name, view, runtime, ty, parameters, where_clause, .. } = subject;
    let vis = &subject.input.vis;
    let doc = format!(
        "A [`{name}`] that is still in its buffer. Each getter reads one field, and allocates nothing."
    );
    let marker =
        subject.is_generic().then(|| quote!(#runtime::__private::PhantomData<fn() -> #ty>));
    quote! {
        #[doc = #doc]
        #vis struct #view<'a, #parameters>(#runtime::__private::ViewRecord<'a>, #marker) #where_clause;
    }
}

fn view_impls(subject: &Subject<'_>, layout: &Struct<'_>, members: &[TokenStream]) -> TokenStream {
    let Subject { name, view, ty, parameters, arguments, where_clause, .. } = subject;
    let getters = layout.fields.iter().zip(members).enumerate().map(|(index, (field, member))| {
        let (mut getter, doc) = match &field.member {
            Member::Named(ident) => (
                ident.clone(),
                format!("Reads [`{name}::{}`], or says why that fails.", field.name),
            ),
            Member::Unnamed(_) => (
                format_ident!("field_{index}"),
                format!("Reads field {index}, or says why that fails."),
            ),
        };
        getter.set_span(generated_at(field.span));
        let vis = field.vis;
        quote! {
            #[doc = #doc]
            #[inline]
            #vis fn #getter(&self) -> __rt::Result<#member::View<'a>> {
                #member::get(&self.0, &<#ty as __rt::Structure>::FIELDS[#index])
            }
        }
    });
    let target = quote!(#view<'a, #arguments> #where_clause);
    quote! {
        impl<'a, #parameters> #target { #(#getters)* }

        #[automatically_derived]
        impl<'a, #parameters> __rt::Copy for #target {}

        #[automatically_derived]
        impl<'a, #parameters> __rt::Clone for #target {
            #[inline]
            fn clone(&self) -> Self { *self }
        }

        #[automatically_derived]
        impl<'a, #parameters> __rt::Debug for #target {
            #[inline]
            fn fmt(&self, __f: &mut __rt::Formatter<'_>) -> __rt::FmtResult {
                __rt::Debug::fmt(&self.0, __f)
            }
        }
    }
}
