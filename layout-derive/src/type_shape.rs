//! What a type's tokens give away.
//!
//! This serves only to report mistakes early and to skip needless assertions. What a field does
//! is decided by traits, so aliases work and are checked by constant assertions instead.

use syn::{Expr, GenericArgument, Lit, PathArguments, Type};

#[derive(Clone, Copy)]
pub struct TypeShape {
    /// Of the type inside any `Option`.
    pub class: Class,
    pub size: Option<usize>,
    pub is_option: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Signed,
    Unsigned,
    Float,
    Bool,
    Char,
    Ucs2,
    String,
    ByteVec,
    Vec,
    Array,
    Unknown,
}

impl TypeShape {
    pub const BINARY_4: Self = Self::new(Class::Signed, Some(4));
    const UNKNOWN: Self = Self::new(Class::Unknown, None);

    const fn new(class: Class, size: Option<usize>) -> Self {
        Self { class, size, is_option: false }
    }

    pub fn of(ty: &Type) -> Self {
        match ty {
            Type::Group(group) => Self::of(&group.elem),
            Type::Paren(paren) => Self::of(&paren.elem),
            Type::Array(array) => {
                let sizes = Self::of(&array.elem).size.zip(literal(&array.len));
                Self::new(Class::Array, sizes.and_then(|(size, len)| size.checked_mul(len)))
            }
            Type::Path(path)
                if let (None, Some(last)) = (&path.qself, path.path.segments.last()) =>
            {
                let argument = match &last.arguments {
                    PathArguments::AngleBracketed(arguments) => arguments.args.first(),
                    _ => None,
                };
                Self::named(&last.ident.to_string(), argument)
            }
            _ => Self::UNKNOWN,
        }
    }

    fn named(name: &str, argument: Option<&GenericArgument>) -> Self {
        let width = match argument {
            Some(GenericArgument::Const(width)) => literal(width),
            _ => None,
        };
        let bytes = || name[1..].parse().ok().map(|bits: usize| bits / 8);
        match (name, argument) {
            ("i8" | "i16" | "i32" | "i64", None) => Self::new(Class::Signed, bytes()),
            ("u8" | "u16" | "u32" | "u64", None) => Self::new(Class::Unsigned, bytes()),
            ("f32" | "f64", None) => Self::new(Class::Float, bytes()),
            ("bool", None) => Self::new(Class::Bool, None),
            ("String", None) => Self::new(Class::String, None),
            ("Char", Some(_)) => Self::new(Class::Char, width),
            ("Ucs2", Some(_)) => {
                Self::new(Class::Ucs2, width.and_then(|width| width.checked_mul(2)))
            }
            ("Option", Some(GenericArgument::Type(inner))) => {
                Self { is_option: true, ..Self::of(inner) }
            }
            ("Vec", Some(GenericArgument::Type(entry))) => match Self::of(entry) {
                Self { class: Class::Unsigned, size: Some(1), .. } => {
                    Self::new(Class::ByteVec, None)
                }
                _ => Self::new(Class::Vec, None),
            },
            _ => Self::UNKNOWN,
        }
    }

    pub fn may_be_vec(self) -> bool {
        matches!(self.class, Class::Vec | Class::ByteVec | Class::Unknown)
    }

    pub fn is_integer(self) -> bool {
        matches!(self.class, Class::Signed | Class::Unsigned)
    }
}

fn literal(expr: &Expr) -> Option<usize> {
    match expr {
        Expr::Lit(literal) if let Lit::Int(number) = &literal.lit => number.base10_parse().ok(),
        Expr::Group(group) => literal(&group.expr),
        _ => None,
    }
}
