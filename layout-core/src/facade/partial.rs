//! The result of decoding data that may be cut.

/// What arrived whole, and whether that is everything.
///
/// ```
/// use ibmi_layout::Codec;
///
/// let arrived = Codec::default().entries_partial::<i16>(&[0, 1, 0, 2, 0], 3, 2)?;
/// assert_eq!(arrived.value, [1, 2]);
/// assert!(!arrived.is_complete());
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Partial<T> {
    /// The value, without the entries and optional fields that are cut off.
    pub value: T,
    complete: bool,
}

impl<T> Partial<T> {
    /// Pairs a value with whether it is complete, for code that knows more than the buffer says.
    pub fn new(value: T, complete: bool) -> Self {
        Self { value, complete }
    }

    /// Whether nothing is left out, so that strict decoding gives the same value.
    #[must_use]
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// Converts the value.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Partial<U> {
        Partial::new(convert(self.value), self.complete)
    }
}
