//! The derive macro of `ibmi-layout`. Depend on that crate, which re-exports it.
//!
//! It works in three stages: `parse` builds a model, `check` finds the model's mistakes, and
//! `emit` writes calls into the runtime.

#![forbid(unsafe_code)]

mod check;
mod emit;
mod mistakes;
mod model;
mod parse;
mod type_shape;

use proc_macro::TokenStream;

/// Makes a struct or an enum a layout, as described by its `#[layout(...)]` attributes.
///
/// A struct or a union `T` also gets a view type, `TView`.
#[proc_macro_derive(IbmiLayout, attributes(layout))]
pub fn derive(input: TokenStream) -> TokenStream {
    let input = syn::parse_macro_input!(input as syn::DeriveInput);
    let mut mistakes = mistakes::Mistakes::default();
    let mut model = parse::model(&input, &mut mistakes);
    let assertions = check::model(&mut model, &mut mistakes);
    // A faulty model is emitted too, so that uses of the type cause no further errors.
    let mut output = emit::model(&model, &assertions);
    output.extend(mistakes.into_compile_errors());
    output.into()
}
