//! The derived type's names and generics, as each implementation needs them.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{DeriveInput, GenericParam, Type};

use crate::model::{Body, Field, Model};

pub struct Subject<'m> {
    pub input: &'m DeriveInput,
    pub runtime: &'m TokenStream,
    pub name: String,
    pub view: Ident,
    /// The type with its generic arguments.
    pub ty: TokenStream,
    /// Generic parameters with bounds, and then as arguments; each with a comma after it.
    pub parameters: TokenStream,
    pub arguments: TokenStream,
    pub where_clause: TokenStream,
}

/// A span that points at the user's tokens, but that lints know to be generated.
pub fn generated_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

impl<'m> Subject<'m> {
    pub fn new(model: &'m Model<'_>) -> Self {
        let input = model.input;
        let (ident, name) = (&input.ident, input.ident.unraw().to_string());
        let (mut parameters, mut arguments) = (TokenStream::new(), TokenStream::new());
        for parameter in &input.generics.params {
            let (ident, declaration) = match parameter {
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    (ident, quote!(#ident: 'static + #bounds))
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    (ident, quote!(const #ident: #ty))
                }
                GenericParam::Lifetime(_) => continue,
            };
            parameters.extend(quote!(#declaration,));
            arguments.extend(quote!(#ident,));
        }
        let mut subject = Self {
            input,
            runtime: &model.runtime,
            view: format_ident!("{name}View", span = generated_at(ident.span())),
            name,
            ty: if arguments.is_empty() { quote!(#ident) } else { quote!(#ident<#arguments>) },
            parameters,
            arguments,
            where_clause: TokenStream::new(),
        };
        if subject.is_generic() {
            subject.where_clause = subject.bounds(&model.body);
        }
        subject
    }

    pub fn is_generic(&self) -> bool {
        !self.arguments.is_empty()
    }

    /// What the field can need, as a constant argument. That cannot depend on a generic parameter.
    pub fn uses(&self, field: &Field<'_>, index: usize) -> TokenStream {
        let ty = &self.ty;
        if field.is_bare() {
            quote!(0)
        } else if self.is_generic() {
            quote!({ __rt::uses::ALL })
        } else {
            quote!({ __rt::uses::of(&<#ty as __rt::Structure>::FIELDS[#index]) })
        }
    }

    /// Bounds the field types and not the parameters, which may be used in any way.
    fn bounds(&self, body: &Body<'_>) -> TokenStream {
        let runtime = self.runtime;
        let rt = quote!(#runtime::__private);
        let bounded: Vec<_> = match body {
            Body::Struct(layout) => {
                let bound = |field: &Field<'_>| (self.resolve(field.ty), member_trait(field, &rt));
                let default = |field: &Field<'_>| (self.resolve(field.ty), quote!(#rt::Default));
                layout.fields.iter().map(bound).chain(layout.skipped.iter().map(default)).collect()
            }
            Body::Enum(layout) => {
                let payloads = layout
                    .variants
                    .iter()
                    .filter_map(|variant| variant.syntax.fields.iter().last());
                payloads
                    .map(|payload| (self.resolve(&payload.ty), quote!(#rt::FieldType)))
                    .collect()
            }
        };
        // A bound on a type that holds this very one could never be proved, and follows anyway.
        let needs_bound = |ty: &TokenStream| {
            self.input.generics.type_params().any(|parameter| mentions(ty, &parameter.ident))
                && !mentions(ty, &self.input.ident)
        };
        let bounds =
            bounded.iter().filter(|(ty, _)| needs_bound(ty)).map(|(ty, bound)| quote!(#ty: #bound));
        let own = self.input.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        quote!(where #(#own,)* #(#bounds,)*)
    }

    /// The type with `Self` spelt out, for use in the view and in assertions.
    pub fn resolve(&self, ty: &Type) -> TokenStream {
        self.replace_self(ty.to_token_stream())
    }

    pub fn replace_self(&self, tokens: TokenStream) -> TokenStream {
        let replace = |token| match token {
            TokenTree::Ident(ident) if ident == "Self" => self.ty.clone(),
            TokenTree::Group(group) => {
                let mut replaced = Group::new(group.delimiter(), self.replace_self(group.stream()));
                replaced.set_span(group.span());
                replaced.into_token_stream()
            }
            other => other.into(),
        };
        tokens.into_iter().map(replace).collect()
    }

    /// The one way in which generated code names a field's type.
    pub fn member(&self, field: &Field<'_>) -> TokenStream {
        let (ty, member) = (self.resolve(field.ty), member_trait(field, &quote!(__rt)));
        quote!(<#ty as #member>)
    }

    /// `impl<..> __rt::name for Type<..> where .. { body }`
    pub fn implement(&self, name: &str, body: &TokenStream) -> TokenStream {
        let Self { ty, parameters, where_clause, .. } = self;
        let name = format_ident!("{name}");
        quote! {
            #[automatically_derived]
            impl<#parameters> __rt::#name for #ty #where_clause { #body }
        }
    }

    /// The implementations that every layout has.
    pub fn implement_layout(&self, kind: &str, view: &TokenStream) -> TokenStream {
        let kind = format_ident!("{kind}");
        let field_type =
            self.implement("FieldType", &quote!(type View<'a> = #view; type Kind = __rt::#kind;));
        let markers =
            ["Element", "IbmiLayout"].map(|name| self.implement(name, &TokenStream::new()));
        quote!(#field_type #(#markers)*)
    }
}

fn member_trait(field: &Field<'_>, rt: &TokenStream) -> TokenStream {
    if field.shape.class.advice().is_some() {
        quote!(#rt::Member<#rt::Faulty>)
    } else if field.is_counted() {
        quote!(#rt::Member<#rt::Counted>)
    } else {
        quote!(#rt::Member<#rt::Single>)
    }
}

fn mentions(tokens: &TokenStream, wanted: &Ident) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == *wanted,
        TokenTree::Group(group) => mentions(&group.stream(), wanted),
        _ => false,
    })
}
