//! A value of any layout.

/// Floats and `Dts` are their bits, dates ISO 8601, and a qualified name is two parts. A decimal is
/// its digits without the point: as text if it has over 38, and as in `-750E-2` if it floats.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    None,
    Number(i128),
    Text(String),
    Bytes(Vec<u8>),
    Parts(Vec<Value>),
    /// The variant's index, the code that `other` keeps, and the payload.
    Variant(usize, Box<Value>, Box<Value>),
}

impl Value {
    pub fn number(&self) -> i128 {
        let Self::Number(number) = self else { panic!("{self:?} is no number") };
        *number
    }

    pub fn text(&self) -> &str {
        let Self::Text(text) = self else { panic!("{self:?} is no text") };
        text
    }

    pub fn bytes(&self) -> &[u8] {
        let Self::Bytes(bytes) = self else { panic!("{self:?} are no bytes") };
        bytes
    }

    pub fn parts(&self) -> &[Self] {
        let Self::Parts(parts) = self else { panic!("{self:?} has no parts") };
        parts
    }

    pub fn variant(&self) -> (usize, &Self, &Self) {
        let Self::Variant(index, code, payload) = self else { panic!("{self:?} is no variant") };
        (*index, code, payload)
    }

    pub fn of_variant(index: usize, code: Self, payload: Self) -> Self {
        Self::Variant(index, code.into(), payload.into())
    }

    pub fn of_size(size: usize) -> Self {
        Self::Number(size.try_into().unwrap())
    }

    pub fn size(&self) -> Option<usize> {
        if let Self::Number(number) = self { (*number).try_into().ok() } else { None }
    }

    /// Replaces the part that lies at this address.
    pub fn replace(&mut self, part: *const Self, new: &Self) {
        match self {
            _ if std::ptr::eq(self, part) => *self = new.clone(),
            Self::Parts(parts) => parts.iter_mut().for_each(|own| own.replace(part, new)),
            Self::Variant(_, _, payload) => payload.replace(part, new),
            _ => {}
        }
    }

    /// Whether this is `sent`, less the last entries of lists and some optional fields.
    pub fn is_part_of(&self, sent: &Self) -> bool {
        match (self, sent) {
            (Self::None, _) => true,
            (Self::Parts(own), Self::Parts(sent)) => {
                own.len() <= sent.len()
                    && own.iter().zip(sent).all(|(own, sent)| own.is_part_of(sent))
            }
            (Self::Variant(a, a_code, own), Self::Variant(b, b_code, sent)) => {
                (a, a_code) == (b, b_code) && own.is_part_of(sent)
            }
            _ => self == sent,
        }
    }
}
