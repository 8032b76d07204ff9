//! The engine's calls for one compiled layout, on the model's values.

use ibmi_layout::{Codec, Explanation, IbmiLayout, Partial, Result};
use ibmi_layout_model::value::Value;

use crate::bridge::{Bridge, Viewed};

type Decode = fn(&Codec, &[u8]) -> Result<Value>;

pub struct Subject {
    pub seed: u64,
    pub encode: fn(&Codec, &Value) -> Result<Vec<u8>>,
    pub update: fn(&Codec, &Value, &mut [u8]) -> Result<()>,
    pub strict: [(&'static str, Decode); 3],
    pub partial: fn(&Codec, &[u8]) -> Result<Partial<Value>>,
    pub explain: for<'a> fn(&Codec, &'a [u8]) -> Explanation<'a>,
    pub nulls: Option<Nulls>,
}

/// The calls for a record with its null map.
pub struct Nulls {
    pub decode: fn(&Codec, &[u8], &[u8]) -> Result<Value>,
    pub encode: fn(&Codec, &Value) -> Result<Mapped>,
    pub update: fn(&Codec, &Value, &mut [u8], &mut [u8]) -> Result<()>,
}

/// A record and its null map.
pub type Mapped = (Vec<u8>, Vec<u8>);

impl Subject {
    pub const fn of<T: IbmiLayout + Bridge>(seed: u64) -> Self
    where
        for<'a> T::View<'a>: Viewed,
    {
        Self {
            seed,
            encode: |codec, value| codec.encode(&T::make(value)),
            update: |codec, value, bytes| codec.update(&T::make(value), bytes),
            strict: [
                ("decode", |codec, bytes| Ok(codec.decode::<T>(bytes)?.value())),
                ("the getters", |codec, bytes| codec.view::<T>(bytes)?.viewed()),
                ("from_view", |codec, bytes| Ok(T::from_view(codec.view::<T>(bytes)?)?.value())),
            ],
            partial: |codec, bytes| {
                let partial = codec.decode_partial::<T>(bytes)?;
                Ok(Partial::new(partial.value.value(), partial.is_complete()))
            },
            explain: Codec::explain::<T>,
            nulls: None,
        }
    }

    pub const fn of_record<T: IbmiLayout + Bridge>(seed: u64) -> Self
    where
        for<'a> T::View<'a>: Viewed,
    {
        let nulls = Nulls {
            decode: |codec, record, map| Ok(codec.decode_with_nulls::<T>(record, map)?.value()),
            encode: |codec, value| codec.encode_with_nulls(&T::make(value)),
            update: |codec, value, record, map| {
                codec.update_with_nulls(&T::make(value), record, map)
            },
        };
        Self { nulls: Some(nulls), ..Self::of::<T>(seed) }
    }
}
