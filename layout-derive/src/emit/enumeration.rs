//! The expansion for a coded enum or a union.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::subject::{Subject, generated_at};
use super::{Output, assertion};
use crate::check::Assertion;
use crate::model::{Code, Enum, Variant};

pub fn code(code: &Code) -> TokenStream {
    match code {
        Code::Text(text) => quote!(__rt::Code::Text(#text)),
        Code::Integer(number) => {
            let number = Literal::i128_unsuffixed(*number);
            quote!(__rt::Code::Integer(#number))
        }
    }
}

pub fn emit(subject: &Subject<'_>, layout: &Enum<'_>, assertions: &[Assertion]) -> Output {
    if layout.is_faulty {
        return stand_in(subject, layout);
    }
    let (free_checks, checks) = assertion::emit(subject, &[], assertions);
    let common = enumeration(subject, layout, &checks);
    let Output { visible, hidden } =
        if layout.is_union { union(subject, layout) } else { coded(subject, layout) };
    Output { visible, hidden: quote!(#common #hidden #free_checks) }
}

/// Enough for uses of a faulty enum to compile, and for their own assertions to stay quiet.
fn stand_in(subject: &Subject<'_>, layout: &Enum<'_>) -> Output {
    let Subject { view, arguments, .. } = subject;
    let (visible, view) = if layout.is_union {
        (view_type(subject, layout), quote!(#view<'a, #arguments>))
    } else {
        (TokenStream::new(), quote!(Self))
    };
    let (implementation, repr) = (subject.implement_layout("FaultyKind", &view), &layout.repr);
    // Naming the `repr` keeps its import in use.
    let uses_repr = (!subject.is_generic()).then(|| quote!(let _: __rt::PhantomData<(#repr)>;));
    Output { visible, hidden: quote!(#implementation #uses_repr) }
}

fn payload_type(subject: &Subject<'_>, variant: &Variant<'_>) -> Option<TokenStream> {
    variant.syntax.fields.iter().last().map(|payload| subject.resolve(&payload.ty))
}

fn enumeration(subject: &Subject<'_>, layout: &Enum<'_>, checks: &TokenStream) -> TokenStream {
    let (name, repr) = (&subject.name, &layout.repr);
    let descriptions = layout.variants.iter().map(|variant| {
        let name = variant.syntax.ident.unraw().to_string();
        let codes = variant.codes().iter().map(|(own, _)| code(own));
        let payload = payload_type(subject, variant).filter(|_| layout.is_union);
        let payload = payload.map_or_else(
            || quote!(__rt::None),
            |payload| quote!(__rt::Some(__rt::schema_of::<#payload>())),
        );
        quote!(__rt::variant(#name, &[#(#codes),*], #payload))
    });
    let choices = layout.variants.iter().enumerate().map(|(index, variant)| {
        let (ident, absent) = (&variant.syntax.ident, quote!(__rt::Ref::Absent));
        let (raw, payload) = (quote!(__rt::reflect(__raw)), quote!(__rt::reflect(__payload)));
        let (pattern, raw, payload) = match (variant.other.is_some(), layout.is_union) {
            (false, false) => (quote!({}), &absent, &absent),
            (true, false) => (quote!((__raw)), &raw, &absent),
            (false, true) => (quote!((__payload)), &absent, &payload),
            (true, true) => (quote!((__raw, __payload)), &raw, &payload),
        };
        quote!(Self::#ident #pattern => __rt::Choice { index: #index, raw: #raw, payload: #payload })
    });
    let body = quote! {
        type Repr = #repr;
        const NAME: &'static __rt::str = #name;
        const VARIANTS: &'static [__rt::Variant] = &[#(#descriptions),*];
        #checks

        #[inline]
        fn choice(&self) -> __rt::Choice<'_> {
            match self { #(#choices),* }
        }
    };
    subject.implement("Enumeration", &body)
}

fn coded(subject: &Subject<'_>, layout: &Enum<'_>) -> Output {
    let known = layout.variants.iter().enumerate().filter(|(_, variant)| variant.other.is_none());
    let (indexes, names): (Vec<_>, Vec<_>) =
        known.map(|(index, variant)| (index, &variant.syntax.ident)).unzip();
    let other = layout.variants.iter().find(|variant| variant.other.is_some()).map(|variant| {
        let (ident, repr) = (&variant.syntax.ident, &layout.repr);
        let raw = proc_macro2::Ident::new("__raw", generated_at(ident.span()));
        quote!(fn other(#raw: #repr) -> __rt::Option<Self> { __rt::Some(Self::#ident(#raw)) })
    });
    let body = quote! {
        #[inline]
        fn known(__index: __rt::usize) -> __rt::Option<Self> {
            match __index {
                #(#indexes => __rt::Some(Self::#names {}),)*
                _ => __rt::None,
            }
        }

        #other
    };
    let (common, coded) =
        (subject.implement_layout("CodedKind", &quote!(Self)), subject.implement("Coded", &body));
    Output { visible: TokenStream::new(), hidden: quote!(#common #coded) }
}

fn union(subject: &Subject<'_>, layout: &Enum<'_>) -> Output {
    let Subject { view, parameters, arguments, where_clause, .. } = subject;
    let (mut assemble, mut borrow, mut own, mut debug) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let (mut payloads, mut visit) = (Vec::new(), Vec::new());
    for (index, variant) in layout.variants.iter().enumerate() {
        let (ident, payload, repr) =
            (&variant.syntax.ident, payload_type(subject, variant), &layout.repr);
        let pattern = if index + 1 == layout.variants.len() { quote!(_) } else { quote!(#index) };
        let if_other = |tokens: TokenStream| variant.other.as_ref().map(|_| tokens);
        let code = if_other(quote!(__source.code::<#repr>()?,));
        let contents = quote!((#code __source.payload::<#payload>()?));
        let (raw, own_raw) =
            (if_other(quote!(__raw,)), if_other(quote!(__rt::own::<#repr>(__raw, __session)?,)));
        let name = ident.unraw().to_string();
        assemble.push(quote!(#pattern => Self::#ident #contents));
        borrow.push(quote!(#pattern => #view::#ident #contents));
        own.push(quote!(#view::#ident(#raw __payload) => Self::#ident(#own_raw __rt::own::<#payload>(__payload, __session)?)));
        debug.push(quote!(Self::#ident(..) => #name));
        visit.push(quote!(Self::#ident(.., __payload) => __visitor.visit(__payload)));
        payloads.push(payload);
    }
    let own_view = quote!(<Self as __rt::FieldType>::View);
    let body = quote! {
        const PARENT_END: __rt::usize = __rt::largest(&[#(__rt::parent_end::<#payloads>()),*]);

        fn assemble(__index: __rt::usize, __source: &mut impl __rt::PayloadSource) -> __rt::Result<Self> {
            __rt::Ok(match __index { #(#assemble),* })
        }

        #[inline]
        fn view<'a>(__index: __rt::usize, __source: &__rt::PayloadView<'a, '_>) -> __rt::Result<#own_view<'a>> {
            __rt::Ok(match __index { #(#borrow),* })
        }

        #[inline]
        fn own(__view: #own_view<'_>, __session: &mut __rt::Session) -> __rt::Result<Self> {
            __rt::Ok(match __view { #(#own),* })
        }

        #[inline]
        fn visit<'__v, __V: __rt::PayloadVisitor<'__v>>(&'__v self, __visitor: __V) -> __V::Output {
            match self { #(#visit),* }
        }
    };
    let common = subject.implement_layout("UnionKind", &quote!(#view<'a, #arguments>));
    let union = subject.implement("Union", &body);
    let hidden = quote! {
        #common #union

        #[automatically_derived]
        impl<'a, #parameters> __rt::Debug for #view<'a, #arguments> #where_clause {
            fn fmt(&self, __f: &mut __rt::Formatter<'_>) -> __rt::FmtResult {
                __f.debug_tuple(match self { #(#debug),* }).finish_non_exhaustive()
            }
        }
    };
    Output { visible: view_type(subject, layout), hidden }
}

fn view_type(subject: &Subject<'_>, layout: &Enum<'_>) -> TokenStream {
    let Subject { input, name, view, runtime, parameters, where_clause, .. } = subject;
    let variants = layout.variants.iter().map(|variant| {
        let mut ident = variant.syntax.ident.clone();
        ident.set_span(generated_at(ident.span()));
        let doc = format!("A view of [`{name}::{}`].", ident.unraw());
        let types = variant.syntax.fields.iter().map(|field| subject.resolve(&field.ty));
        quote!(#[doc = #doc] #ident(#(<#types as #runtime::__private::FieldType>::View<'a>),*))
    });
    let doc = format!("A [`{name}`] that is still in its buffer.");
    let non_exhaustive =
        input.attrs.iter().filter(|attribute| attribute.path().is_ident("non_exhaustive"));
    let vis = &input.vis;
    quote! {
        #[doc = #doc]
        #(#non_exhaustive)*
        // A view holds its payload by value, and the user could not box it.
        #[allow(clippy::large_enum_variant)]
        #vis enum #view<'a, #parameters> #where_clause { #(#variants),* }
    }
}
