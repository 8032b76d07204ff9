//! Macros that declare a layout's types, and bridge them.

macro_rules! structure {
    (#[$attributes:meta] $name:ident[$($parameters:tt)*] $view:ident[$($arguments:tt)*] { $(#[$field_attributes:meta] $field:ident: $type:ty, $(skip $skipped:ident,)?)+ }) => {
        #[derive(IbmiLayout)]
        #[$attributes]
        pub struct $name<$($parameters)*> { $(#[$field_attributes] $field: $type, $(#[layout(skip)] $skipped: char,)?)+ }

        impl Bridge for $name<$($arguments)*> {
            fn make(value: &Value) -> Self {
                let [$($field),+] = value.parts() else { panic!() };
                Self { $($field: Bridge::make($field), $($skipped: '!',)?)+ }
            }

            fn value(&self) -> Value {
                $($(assert_eq!(self.$skipped, char::default());)?)+
                Value::Parts(Vec::from([$(self.$field.value()),+]))
            }
        }

        impl Viewed for $view<'_, $($arguments)*> {
            fn viewed(self) -> Result<Value> {
                Ok(Value::Parts(Vec::from([$(self.$field()?.viewed()?),+])))
            }
        }
    };
}
pub(crate) use structure;

macro_rules! coded {
    ($name:ident: $repr:ty { $($index:literal $variant:ident = $($code:literal)|+,)+ $(; $last:literal $other:ident)? }) => {
        #[derive(IbmiLayout)]
        #[layout(repr = $repr)]
        pub enum $name { $(#[layout(code = $($code)|+)] $variant,)+ $(#[layout(other)] $other($repr))? }

        scalar!([] $name,
            |value| match value.variant() {
                $(($index, ..) => Self::$variant,)+
                $(($last, code, _) => Self::$other(Bridge::make(code)),)?
                _ => panic!(),
            },
            |own| match own {
                $(Self::$variant => Value::of_variant($index, Value::None, Value::None),)+
                $(Self::$other(code) => Value::of_variant($last, code.value(), Value::None),)?
            }
        );
    };
}
pub(crate) use coded;

macro_rules! union {
    ($name:ident $view:ident: $repr:ty {
        $($index:literal $variant:ident = $($code:literal)|+($payload:ty),)+ $(; $last:literal $other:ident($rest:ty))?
    }) => {
        #[derive(IbmiLayout)]
        #[layout(repr = $repr)]
        #[allow(clippy::large_enum_variant, reason = "the payloads are random")]
        pub enum $name { $(#[layout(code = $($code)|+)] $variant($payload),)+ $(#[layout(other)] $other($repr, $rest))? }

        impl Bridge for $name {
            fn make(value: &Value) -> Self {
                match value.variant() {
                    $(($index, _, payload) => Self::$variant(Bridge::make(payload)),)+
                    $(($last, code, payload) => Self::$other(Bridge::make(code), Bridge::make(payload)),)?
                    _ => panic!(),
                }
            }

            fn value(&self) -> Value {
                match self {
                    $(Self::$variant(payload) => Value::of_variant($index, Value::None, payload.value()),)+
                    $(Self::$other(code, payload) => Value::of_variant($last, code.value(), payload.value()),)?
                }
            }
        }

        impl Viewed for $view<'_> {
            fn viewed(self) -> Result<Value> {
                Ok(match self {
                    $(Self::$variant(payload) => Value::of_variant($index, Value::None, payload.viewed()?),)+
                    $(Self::$other(code, payload) => Value::of_variant($last, code.viewed()?, payload.viewed()?),)?
                })
            }
        }
    };
}
pub(crate) use union;
