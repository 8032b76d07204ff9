//! From a buffer to JSON and back, with serde.

use ibmi_layout::{Char, Cyymmdd, IbmiLayout, Packed};
use serde::{Deserialize, Serialize};

#[derive(IbmiLayout, Serialize, Deserialize)]
struct Order {
    #[layout(at = 0)]
    customer: Char<4>,
    #[layout(at = 4)]
    total: Packed<5, 2>,
    #[layout(at = 7)]
    date: Cyymmdd,
    #[layout(at = 14)]
    #[serde(with = "ibmi_layout::serde::hex")]
    key: [u8; 2],
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = b"\xC1\xC3\xD4\xC5\x12\x34\x5F\xF1\xF2\xF4\xF0\xF2\xF2\xF9\xBE\xEF";
    let json = serde_json::to_string(&Order::decode(bytes)?)?;
    assert_eq!(json, r#"{"customer":"ACME","total":"123.45","date":"2024-02-29","key":"BEEF"}"#);
    assert_eq!(serde_json::from_str::<Order>(&json)?.encode()?, bytes);
    println!("{json}");
    Ok(())
}
