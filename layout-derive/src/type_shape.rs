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
    OtherText,
    String,
    ByteVec,
    Vec,
    Array,
    /// A decimal, a date or a qualified name.
    Value,
    /// A type that no layout can have, and what to write instead.
    Unfit(&'static str),
    Unknown,
}

impl Class {
    pub fn advice(self) -> Option<&'static str> {
        if let Self::Unfit(advice) = self { Some(advice) } else { None }
    }
}

const SIZELESS: &str =
    "this type has no fixed width: write `i32` for a BINARY(4), or `i16`, `i64`, `u32` and so on";
const TOO_WIDE: &str = "IBM i has no BINARY(16): write `Packed<P, S>` or `Zoned<P, S>` for a decimal, or `[u8; 16]` for a pointer";
const CHARACTER: &str = "write `Char<1>` for a CHAR(1), or derive an enum with its codes";
const BORROWED_TEXT: &str =
    "a layout owns its text: write `Char<N>`, or `String` with `len`; to borrow, call `view`";
const BORROWED_LIST: &str = "a layout owns its data: write `[T; N]`, or `Vec<T>` with `len` or `count`; to borrow, call `view`";
const TUPLE: &str =
    "a tuple does not say where its parts are: derive a struct with `at = N` on each field";
const NESTED_OPTION: &str =
    "only a whole field can be an `Option`: remove the inner one, or wrap it in a derived struct";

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
                let entry = Self::inside(&array.elem);
                let size = entry
                    .size
                    .zip(literal(&array.len))
                    .and_then(|(size, len)| size.checked_mul(len));
                entry.or(Self::new(Class::Array, size))
            }
            Type::Reference(reference) => Self::of(&reference.elem).if_unsized(),
            Type::Slice(_) => Self::unfit(BORROWED_LIST),
            Type::Tuple(tuple) if !tuple.elems.is_empty() => Self::unfit(TUPLE),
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

    const fn unfit(advice: &'static str) -> Self {
        Self::new(Class::Unfit(advice), None)
    }

    /// The shape of a type inside an `Option`, an array or a `Vec`.
    fn inside(ty: &Type) -> Self {
        Some(Self::of(ty)).filter(|shape| !shape.is_option).unwrap_or(Self::unfit(NESTED_OPTION))
    }

    /// What holds an unfit type is unfit for the same reason.
    fn or(self, holder: Self) -> Self {
        if self.class.advice().is_some() { self } else { holder }
    }

    /// A pointer to a type of the user's may be a `CustomField`, but one to text or a slice cannot.
    fn if_unsized(self) -> Self {
        if let Class::Unfit(BORROWED_TEXT | BORROWED_LIST) = self.class {
            self
        } else {
            Self::UNKNOWN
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
            ("usize" | "isize", None) => Self::unfit(SIZELESS),
            ("i128" | "u128", None) => Self::unfit(TOO_WIDE),
            ("char", None) => Self::unfit(CHARACTER),
            ("str", None) => Self::unfit(BORROWED_TEXT),
            ("Box" | "Rc" | "Arc", Some(GenericArgument::Type(inner))) => {
                Self::of(inner).if_unsized()
            }
            ("Packed" | "Zoned", Some(_))
            | ("Cyymmdd" | "Hhmmss" | "Cyymmddhhmmss" | "Dts" | "QualifiedName", None) => {
                Self::new(Class::Value, None)
            }
            ("String", None) => Self::new(Class::String, None),
            ("Char", Some(_)) => Self::new(Class::Char, width),
            ("Ucs2", Some(_)) => {
                Self::new(Class::OtherText, width.and_then(|width| width.checked_mul(2)))
            }
            ("Option", Some(GenericArgument::Type(inner))) => {
                Self { is_option: true, ..Self::inside(inner) }
            }
            ("Vec", Some(GenericArgument::Type(entry))) => {
                let entry = Self::inside(entry);
                entry.or(Self::new(if entry.is_byte() { Class::ByteVec } else { Class::Vec }, None))
            }
            _ => Self::UNKNOWN,
        }
    }

    pub fn may_be_vec(self) -> bool {
        matches!(self.class, Class::Vec | Class::ByteVec | Class::Value | Class::Unknown)
    }

    pub fn is_byte(self) -> bool {
        (self.class, self.size) == (Class::Unsigned, Some(1))
    }

    pub fn is_integer(self) -> bool {
        matches!(self.class, Class::Signed | Class::Unsigned)
    }
}

/// What an `Option`, a `Vec` or an array holds.
pub fn argument_of(ty: &Type) -> Option<&Type> {
    match ty {
        Type::Group(group) => argument_of(&group.elem),
        Type::Paren(paren) => argument_of(&paren.elem),
        Type::Array(array) => Some(&array.elem),
        Type::Path(path) => match &path.path.segments.last()?.arguments {
            PathArguments::AngleBracketed(arguments)
                if let GenericArgument::Type(inner) = arguments.args.first()? =>
            {
                Some(inner)
            }
            _ => None,
        },
        _ => None,
    }
}

fn literal(expr: &Expr) -> Option<usize> {
    match expr {
        Expr::Lit(literal) if let Lit::Int(number) = &literal.lit => number.base10_parse().ok(),
        Expr::Group(group) => literal(&group.expr),
        _ => None,
    }
}
