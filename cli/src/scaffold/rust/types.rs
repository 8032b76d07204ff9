//! The Rust types of fields, and how many bytes they take.

/// The size of the largest user space. No offset, size or count in a source may be greater.
pub const LARGEST_FIELD: usize = 16 << 20;

/// The most levels of structs. The compiler and a codec's default limit allow more.
pub const DEEPEST: usize = 20;

/// A longer array would strain the stack, so it becomes a `Vec` of constant length.
const LARGEST_ARRAY: usize = 16 << 10;

const MOST_DIGITS: usize = 63;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Integer {
        size: usize,
        is_signed: bool,
    },
    Float(usize),
    Bool,
    Char(usize),
    Bytes(usize),
    /// Another type of `ibmi-layout`, with its generic arguments.
    Library {
        name: &'static str,
        arguments: String,
        size: usize,
    },
    /// `String`
    Text,
    /// `Vec<u8>`
    Data,
    Array(Box<Type>, usize),
    List(Box<Type>),
    Struct(Shape),
}

/// What others must know of a finished struct.
#[derive(Clone, Debug, PartialEq)]
#[expect(clippy::struct_excessive_bools, reason = "independent facts")]
pub struct Shape {
    pub name: String,
    /// The fewest bytes that it takes.
    pub least_size: usize,
    /// Whether it always takes just those.
    pub is_sized: bool,
    /// Whether it says where the next entry of a list starts.
    pub chains: bool,
    /// Whether it points at data past its own end.
    pub locates: bool,
    /// Whether some of that data is found from its own start.
    pub displaces: bool,
    /// Its levels of structs.
    pub depth: usize,
}

impl Type {
    pub const BINARY_4: Self = Self::Integer { size: 4, is_signed: true };

    pub fn integer(size: usize, is_signed: bool) -> Option<Self> {
        matches!(size, 1 | 2 | 4 | 8).then_some(Self::Integer { size, is_signed })
    }

    pub fn float(size: usize) -> Option<Self> {
        matches!(size, 4 | 8).then_some(Self::Float(size))
    }

    pub fn packed(digits: usize, scale: usize) -> Option<Self> {
        Self::decimal("Packed", digits, scale, digits / 2 + 1)
    }

    pub fn zoned(digits: usize, scale: usize) -> Option<Self> {
        Self::decimal("Zoned", digits, scale, digits)
    }

    fn decimal(name: &'static str, digits: usize, scale: usize, size: usize) -> Option<Self> {
        ((1..=MOST_DIGITS).contains(&digits) && scale <= digits)
            .then(|| Self::library(name, format!("{digits}, {scale}"), size))
    }

    pub fn library(name: &'static str, arguments: impl Into<String>, size: usize) -> Self {
        Self::Library { name, arguments: arguments.into(), size }
    }

    pub fn ucs2(characters: usize) -> Self {
        Self::library("Ucs2", Self::literal(characters), 2 * characters)
    }

    pub fn list(self) -> Self {
        Self::List(Box::new(self))
    }

    /// The size, if it is constant.
    pub fn size(&self) -> Option<usize> {
        match self {
            Self::Text | Self::Data | Self::List(_) => None,
            Self::Struct(shape) => shape.is_sized.then_some(shape.least_size),
            _ => Some(self.least_size()),
        }
    }

    pub fn least_size(&self) -> usize {
        match self {
            Self::Integer { size, .. }
            | Self::Library { size, .. }
            | Self::Float(size)
            | Self::Char(size)
            | Self::Bytes(size) => *size,
            Self::Bool => 1,
            Self::Text | Self::Data | Self::List(_) => 0,
            Self::Array(element, count) => element.least_size().saturating_mul(*count),
            Self::Struct(shape) => shape.least_size,
        }
    }

    pub fn is_too_large_for_the_stack(&self) -> bool {
        matches!(self, Self::Array(..) | Self::Bytes(_)) && self.least_size() > LARGEST_ARRAY
    }

    /// Whether it can hold an offset, a count, a length or a CCSID.
    pub fn is_whole_number(&self) -> bool {
        match self {
            Self::Integer { .. } => true,
            Self::Library { name: "Packed" | "Zoned", arguments, .. } => arguments.ends_with(", 0"),
            _ => false,
        }
    }

    /// The type inside all arrays and lists.
    pub fn innermost(&self) -> &Self {
        match self {
            Self::Array(element, _) | Self::List(element) => element.innermost(),
            _ => self,
        }
    }

    pub fn shape(&self) -> Option<&Shape> {
        match self.innermost() {
            Self::Struct(shape) => Some(shape),
            _ => None,
        }
    }

    pub fn struct_name(&self) -> Option<&str> {
        self.shape().map(|shape| shape.name.as_str())
    }

    /// The names that the module must import for it.
    pub fn imports(&self) -> Vec<&str> {
        match self.innermost() {
            Self::Char(_) => vec!["Char"],
            Self::Library { name, arguments, .. } => {
                let module = arguments.split_once("::").map(|(module, _)| module);
                module.into_iter().chain([*name]).collect()
            }
            _ => Vec::new(),
        }
    }

    /// `is_shadowed` tells the library's names that the module uses for types of its own.
    pub fn source(&self, is_shadowed: &dyn Fn(&str) -> bool) -> String {
        let library = |name: &str, arguments: &str| {
            let path = if is_shadowed(name) { "ibmi_layout::" } else { "" };
            if arguments.is_empty() {
                format!("{path}{name}")
            } else {
                format!("{path}{name}<{arguments}>")
            }
        };
        match self {
            Self::Integer { size, is_signed: true } => format!("i{}", size * 8),
            Self::Integer { size, is_signed: false } => format!("u{}", size * 8),
            Self::Float(size) => format!("f{}", size * 8),
            Self::Bool => "bool".into(),
            Self::Char(size) => library("Char", &Self::literal(*size)),
            Self::Bytes(size) => format!("[u8; {}]", Self::literal(*size)),
            Self::Library { name, arguments, .. } => library(name, arguments),
            Self::Text => "String".into(),
            Self::Data => "Vec<u8>".into(),
            Self::Array(element, count) => {
                format!("[{}; {}]", element.source(is_shadowed), Self::literal(*count))
            }
            Self::List(element) => format!("Vec<{}>", element.source(is_shadowed)),
            Self::Struct(shape) => shape.name.clone(),
        }
    }

    /// A number as clippy likes it.
    pub fn literal(number: usize) -> String {
        match number {
            ..100_000 => number.to_string(),
            _ => grouped(number),
        }
    }
}

fn grouped(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{}_{:03}", grouped(number / 1000), number % 1000),
    }
}
