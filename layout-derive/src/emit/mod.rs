//! From a checked [`Model`] to tokens.
//!
//! The output lists fields and calls the runtime; it has no loops, arithmetic or `unsafe`. It
//! names the runtime's hidden module as `__rt`, and nothing from the prelude.

mod assertion;
mod attributes;
mod enumeration;
mod structure;
mod subject;
mod view;

use proc_macro2::TokenStream;
use quote::quote;

use crate::check::Assertion;
use crate::model::{Body, Model};
use subject::Subject;

/// The two halves of an expansion.
struct Output {
    /// The view type, which users name.
    visible: TokenStream,
    /// Implementations and assertions.
    hidden: TokenStream,
}

pub fn model(model: &Model<'_>, assertions: &[Assertion]) -> TokenStream {
    if model.input.generics.lifetimes().next().is_some() {
        return TokenStream::new();
    }
    let subject = Subject::new(model);
    let Output { visible, hidden } = match &model.body {
        Body::Struct(layout) => structure::emit(&subject, layout, assertions),
        Body::Enum(layout) => enumeration::emit(&subject, layout, assertions),
    };
    let runtime = &model.runtime;
    quote! {
        #visible

        const _: () = {
            use #runtime::__private as __rt;

            #hidden
        };
    }
}
