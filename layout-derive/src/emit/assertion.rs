//! Constant assertions, each pointing at the tokens that it is about.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::attributes::slot_schema;
use super::enumeration::code;
use super::subject::{Subject, generated_at};
use crate::check::{Assertion, Condition, Part};
use crate::model::{Field, Setting, Value};

/// Returns free-standing items, and statements for the `CHECKS` of a generic type.
///
/// Apart, each assertion is reported on its own. Those of a generic type need its parameters.
pub fn emit(
    subject: &Subject<'_>,
    members: &[TokenStream],
    assertions: &[Assertion],
) -> (TokenStream, TokenStream) {
    let statements = assertions.iter().map(|assertion| statement(subject, members, assertion));
    if !subject.is_generic() {
        (quote!(#(const _: () = #statements;)*), TokenStream::new())
    } else if assertions.is_empty() {
        Default::default()
    } else {
        (TokenStream::new(), quote!(const CHECKS: () = { #(#statements;)* };))
    }
}

fn statement(subject: &Subject<'_>, members: &[TokenStream], assertion: &Assertion) -> TokenStream {
    let ty = &subject.ty;
    let field = |index: &usize| quote!(&<#ty as __rt::Structure>::FIELDS[#index]);
    let schema = |part: &Part| match part {
        Part::Field(index) => {
            let field = field(index);
            quote!(__rt::Field::schema(#field))
        }
        Part::Slot { ty, .. } => slot_schema(ty.as_ref()),
    };
    let range = |part: &Part| match part {
        Part::Field(index) => {
            let field = field(index);
            (quote!(__rt::start_of(#field)), quote!(__rt::end_of(#field)))
        }
        Part::Slot { at, .. } => {
            let (schema, at) = (schema(part), subject.replace_self(quote!(#at)));
            (quote!(#at), quote!(__rt::size_of(#schema).saturating_add(#at)))
        }
    };
    let (span, message) = (generated_at(assertion.span), &assertion.message);
    let holds = match &assertion.condition {
        Condition::FieldIsSound(index) => {
            let (field, member) = (field(index), &members[*index]);
            let panic = quote_spanned!(span=> __rt::panic!("{}", __mistake));
            return quote!(if let __rt::Some(__mistake) = __rt::field_mistake(#field, #member::ENTRY) { #panic });
        }
        Condition::EndsBy(part, limit) => {
            let ((_, end), limit) = (range(part), subject.replace_self(quote!(#limit)));
            quote!(#end <= #limit)
        }
        Condition::IsClear(part) => {
            let own = quote!(<#ty as __rt::Structure>);
            let others = quote!(#own::FIELDS, &#own::FRAMING);
            if let Part::Field(index) = part {
                let field = field(index);
                quote!(!__rt::overlaps(#field, #others))
            } else {
                let (start, end) = range(part);
                quote!(!__rt::slot_overlaps(#start, #end, #others))
            }
        }
        Condition::NotInBase(base, part) => {
            let (base, (start, end)) = (schema(&Part::Field(*base)), range(part));
            let is_slot = matches!(part, Part::Slot { .. });
            quote!(!__rt::occupies(#base, #start, #end, #is_slot))
        }
        Condition::IsWholeNumber(part) => {
            let schema = schema(part);
            quote!(__rt::is_whole_number(#schema))
        }
        Condition::CanSelect(part, union) => {
            let (schema, union) = (schema(part), &members[*union]);
            quote!(__rt::can_select(#schema, #union::ENTRY))
        }
        Condition::ReprHolds(value) => {
            let value = code(value);
            quote!(__rt::repr_holds(__rt::schema_of::<<#ty as __rt::Enumeration>::Repr>(), #value))
        }
    };
    let panic = quote_spanned!(span=> __rt::panic!("{}", #message));
    quote!(if !(#holds) { #panic })
}

/// A warning for `offset = N`, which is mostly a slip for `at = N`. A stable derive can only warn by
/// using something deprecated, so `#[allow(deprecated)]` on the field or the struct says that it is meant.
pub fn constant_offset(subject: &Subject<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let Setting { value, key } = field.keys.offset.as_ref()?;
    let offset = match value {
        Value::Constant(offset, _) => offset.to_string(),
        Value::Computed(offset) => format!("{{ {} }}", offset.expression),
        _ => return None,
    };
    let allows = |attribute: &syn::Attribute| match &attribute.meta {
        syn::Meta::List(list) if list.path.is_ident("allow") => list
            .tokens
            .clone()
            .into_iter()
            .any(|lint| matches!(&*lint.to_string(), "deprecated" | "warnings")),
        _ => false,
    };
    let note = format!(
        "`offset = {offset}` is byte {offset} of the whole buffer, for every entry of a list: write `at = {offset}` for that byte of this struct, \
         or `offset = at({offset})` if it holds the offset; if you mean this, add `#[allow(deprecated)]`"
    );
    let name = proc_macro2::Ident::new("constant_offset", key.span());
    let is_meant = field.attributes.iter().chain(&subject.input.attrs).any(allows);
    (!is_meant && !field.is_faulty)
        .then(|| quote!(const _: () = { #[deprecated(note = #note)] const fn #name() {} #name() };))
}
