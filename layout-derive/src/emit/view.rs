//! The view of a struct, and its getters.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Member, Type};

use super::subject::{Subject, generated_at};
use crate::model::{Field, Struct};
use crate::type_shape::{Class, TypeShape, argument_of};

pub fn declaration(subject: &Subject<'_>) -> TokenStream {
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

/// A getter's true type is known only through a hidden trait, which sees through aliases. So
/// rustdoc gets twins that show the type as the tokens tell it, and the field's own documentation.
fn getter(
    subject: &Subject<'_>,
    index: usize,
    field: &Field<'_>,
    member: &TokenStream,
) -> [TokenStream; 2] {
    let Subject { name, ty, .. } = subject;
    let (mut getter, doc) = match &field.member {
        Member::Named(ident) => {
            (ident.clone(), format!("Reads [`{name}::{}`], or says why that fails.", field.name))
        }
        Member::Unnamed(_) => (
            format_ident!("field_{}", field.name),
            format!("Reads field {}, or says why that fails.", field.name),
        ),
    };
    getter.set_span(generated_at(field.span));
    let (vis, uses, docs) = (
        field.vis,
        subject.uses(field, index),
        field.attributes.iter().filter(|attribute| attribute.path().is_ident("doc")),
    );
    let shown = shown_type(subject, field.ty, field.is_counted());
    [
        quote! {
            #[doc = #doc]
            #[inline]
            #vis fn #getter(&self) -> __rt::Result<#member::View<'a>> {
                #member::get::<#uses>(&self.0, __rt::schema_of::<#ty>(), &<#ty as __rt::Structure>::FIELDS[#index])
            }
        },
        quote!(#(#docs)* #[doc = ""] #[doc = #doc] #vis fn #getter(&self) -> __rt::Result<#shown> { loop {} }),
    ]
}

fn shown_type(subject: &Subject<'_>, ty: &Type, is_counted: bool) -> TokenStream {
    let (shape, runtime, own) = (TypeShape::of(ty), subject.runtime, subject.resolve(ty));
    let list_of = |entry: &Type| {
        let entry = subject.resolve(entry);
        quote!(#runtime::List<'a, #entry>)
    };
    match (shape.class, argument_of(ty)) {
        (_, Some(inner)) if shape.is_option => {
            let inner = shown_type(subject, inner, is_counted);
            quote!(__rt::Option<#inner>)
        }
        (Class::ByteVec, _) if !is_counted => quote!(&'a [__rt::u8]),
        (Class::Array, Some(entry)) if TypeShape::of(entry).is_byte() => quote!(&'a #own),
        (Class::Array | Class::Vec | Class::ByteVec, Some(entry)) => list_of(entry),
        (Class::Char | Class::OtherText | Class::String, _) => quote!(#runtime::Text<'a>),
        (Class::Signed | Class::Unsigned | Class::Float | Class::Bool | Class::Value, _) => own,
        _ => quote!(<#own as #runtime::FieldType>::View<'a>),
    }
}

pub fn impls(subject: &Subject<'_>, layout: &Struct<'_>, members: &[TokenStream]) -> TokenStream {
    let Subject { view, parameters, arguments, where_clause, .. } = subject;
    let fields = layout.fields.iter().zip(members).enumerate();
    let (getters, twins): (Vec<_>, Vec<_>) =
        fields.map(|(index, (field, member))| getter(subject, index, field, member).into()).unzip();
    let target = quote!(#view<'a, #arguments> #where_clause);
    quote! {
        #[cfg(not(all(doc, not(doctest))))]
        impl<'a, #parameters> #target { #(#getters)* }

        // A link in a field's documentation may name `Self`, which is another type here.
        #[cfg(all(doc, not(doctest)))]
        #[allow(rustdoc::broken_intra_doc_links)]
        impl<'a, #parameters> #target { #(#twins)* }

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
