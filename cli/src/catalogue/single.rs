//! A format that is one value.

use std::marker::PhantomData;

use ibmi_layout::{Codec, ErrorKind, Schema};

use super::{Calls, Catalogued, Encoded, Received};
use crate::explain::{self, Parts};
use crate::failure::Result;
use crate::values::Values;
use crate::{json, partial};

struct One<T>(PhantomData<fn() -> T>);

pub const fn one<T: Catalogued>() -> &'static dyn Calls {
    &One::<T>(PhantomData)
}

impl<T: Catalogued> Calls for One<T> {
    fn schema(&self) -> &'static Schema {
        T::SCHEMA
    }

    fn decode<'a>(&self, Received { bytes, codec, .. }: &'a Received) -> Result<Values<'a>> {
        Ok(Values::one(codec.decode::<T>(bytes)?))
    }

    fn decode_partial<'a>(
        &self,
        Received { bytes, codec, .. }: &'a Received,
    ) -> Result<Values<'a>> {
        match codec.decode_partial::<T>(bytes) {
            Ok(arrived) => Ok(Values::one(arrived.value)),
            Err(error) if error.kind() == ErrorKind::Truncated => {
                partial::arrived::<T>(codec, bytes)?.map(Values::one).ok_or_else(|| error.into())
            }
            Err(error) => Err(error.into()),
        }
    }

    fn explain<'a>(&self, Received { bytes, codec, .. }: &'a Received) -> Result<Parts<'a>> {
        Ok(explain::whole(codec.explain::<T>(bytes)))
    }

    fn encode(&self, json: &str, codec: &Codec) -> Result<Encoded> {
        Ok((json::encode(json, codec, |value: &T| codec.encode(value))?, None))
    }
}
