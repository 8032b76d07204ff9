//! Meetings of attributes at which an engine easily goes wrong. A run that misses one is too weak.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Situation {
    /// A `String` is shorter than its constant length.
    PaddedString,
    /// Text or bytes are longer than their constant length.
    OverlongString,
    /// A nested struct holds its own located data, and an optional field comes after it.
    LocatedInsideNested,
    /// A decimal slot describes nothing.
    UnusedDecimalSlot,
    /// Data of constant length that counts from a field is `None`.
    NoneFromField,
    /// Of an optional struct, only a slot is past the end.
    NestedSlotLacking,
    /// A nested struct states a length that is less than its fixed part.
    ShortNested,
    /// Aligned data makes a later entry longer than it would be in first place.
    StrideRaised,
    /// A name or an array is `None` as two-byte blanks.
    TwoByteBlanks,
    /// A sibling states a length that is more than a struct needs.
    PaddedToSibling,
    /// An element of an array has a link to the next.
    LinkedElements,
    /// A struct has entries of its own type.
    ListOfItself,
    /// A field's type is a parameter of its struct.
    Generic,
}

impl Situation {
    pub const ALL: [Self; 13] = [
        Self::PaddedString,
        Self::OverlongString,
        Self::LocatedInsideNested,
        Self::UnusedDecimalSlot,
        Self::NoneFromField,
        Self::NestedSlotLacking,
        Self::ShortNested,
        Self::StrideRaised,
        Self::TwoByteBlanks,
        Self::PaddedToSibling,
        Self::LinkedElements,
        Self::ListOfItself,
        Self::Generic,
    ];
}
