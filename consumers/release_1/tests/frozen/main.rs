//! Programs and data of the first release, which every later one must take.

mod calls;
mod catalogue;
mod command;
mod features;
mod stored;
mod values;
mod views;

fn bytes(text: &str) -> Vec<u8> {
    hex::decode(text.replace([' ', '\n'], "")).unwrap()
}
