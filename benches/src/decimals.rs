//! Packed and zoned decimals for the peers, which bring none: one step for each byte, with checks.

fn signed(number: i64, sign: u8) -> Result<i64, &'static str> {
    match sign {
        0xB | 0xD => Ok(-number),
        0xA..=0xF => Ok(number),
        _ => Err("no sign"),
    }
}

fn digit(half: u8) -> Result<i64, &'static str> {
    if half <= 9 { Ok(half.into()) } else { Err("no digit") }
}

pub fn unpack<const N: usize>(bytes: [u8; N]) -> Result<i64, &'static str> {
    let mut number = 0;
    for byte in &bytes[..N - 1] {
        number = 100 * number + 10 * digit(byte >> 4)? + digit(byte & 0xF)?;
    }
    signed(10 * number + digit(bytes[N - 1] >> 4)?, bytes[N - 1] & 0xF)
}

pub fn unzone<const N: usize>(bytes: [u8; N]) -> Result<i64, &'static str> {
    let mut number = 0;
    for byte in bytes {
        number = 10 * number + digit(byte & 0xF)?;
    }
    signed(number, bytes[N - 1] >> 4)
}

fn take_digit(rest: &mut u64) -> u8 {
    let digit = u8::try_from(*rest % 10).unwrap();
    *rest /= 10;
    digit
}

fn sign_of(number: i64) -> u8 {
    if number < 0 { 0xD } else { 0xF }
}

pub fn pack<const N: usize>(number: i64) -> Result<[u8; N], &'static str> {
    let (mut bytes, mut rest) = ([0; N], number.unsigned_abs());
    bytes[N - 1] = take_digit(&mut rest) << 4 | sign_of(number);
    for byte in bytes[..N - 1].iter_mut().rev() {
        *byte = take_digit(&mut rest) | take_digit(&mut rest) << 4;
    }
    if rest == 0 { Ok(bytes) } else { Err("too large") }
}

pub fn zone<const N: usize>(number: i64) -> Result<[u8; N], &'static str> {
    let (mut bytes, mut rest) = ([0; N], number.unsigned_abs());
    for byte in bytes.iter_mut().rev() {
        *byte = 0xF0 | take_digit(&mut rest);
    }
    bytes[N - 1] = sign_of(number) << 4 | bytes[N - 1] & 0xF;
    if rest == 0 { Ok(bytes) } else { Err("too large") }
}
