//! Packed, zoned and floating decimals, from a sign and digits in text.

/// The sign's half-byte and exactly `len` digits, if they are enough.
fn split(number: &str, len: usize) -> Option<(u8, Vec<u8>)> {
    let digits = format!("{:0>len$}", number.trim_start_matches('-'));
    let sign = if number.starts_with('-') { 0xD } else { 0xF };
    (digits.len() == len).then(|| (sign, digits.bytes().map(|digit| digit - b'0').collect()))
}

pub fn packed(number: &str, len: usize) -> Option<Vec<u8>> {
    let (sign, digits) = split(number, len)?;
    let halves = [vec![0; 1 - len % 2], digits, vec![sign]].concat();
    Some(halves.chunks(2).map(|pair| 16 * pair[0] + pair[1]).collect())
}

pub fn zoned(number: &str, len: usize) -> Option<Vec<u8>> {
    let (sign, digits) = split(number, len)?;
    let zones = [vec![0xF; len - 1], vec![sign]].concat();
    Some(digits.iter().zip(zones).map(|(digit, zone)| 16 * zone + digit).collect())
}

/// The bits of the exponent that follow the combination, and the exponent's bias.
pub fn exponent_of(digits: usize) -> (usize, i32) {
    if digits == 16 { (8, 398) } else { (12, 6176) }
}

/// Three digits in ten bits. An 8 or a 9 needs only its last bit.
#[expect(clippy::many_single_char_names, reason = "the standard names the bits so")]
fn declet(digits: &[u8]) -> String {
    let [a, b, c] = [0, 1, 2].map(|index| format!("{:03b}", digits[index] % 8));
    let ((a_top, r), (b_top, u), (c_top, y)) = (a.split_at(2), b.split_at(2), c.split_at(2));
    match [0, 1, 2].map(|index| digits[index] >= 8) {
        [false, false, false] => format!("{a}{b}0{c}"),
        [false, false, true] => format!("{a}{b}100{y}"),
        [false, true, false] => format!("{a}{c_top}{u}101{y}"),
        [true, false, false] => format!("{c_top}{r}{b}110{y}"),
        [true, true, false] => format!("{c_top}{r}00{u}111{y}"),
        [true, false, true] => format!("{b_top}{r}01{u}111{y}"),
        [false, true, true] => format!("{a_top}{r}10{u}111{y}"),
        [true, true, true] => format!("00{r}11{u}111{y}"),
    }
}

/// IEEE 754's densely packed decimal, from `-750E-2`, `Infinity`, `NaN` or `sNaN`.
pub fn floating(number: &str, len: usize) -> Option<Vec<u8>> {
    let (width, bias) = exponent_of(len);
    let unsigned = match number.trim_start_matches('-') {
        "Infinity" => "11110".into(),
        "NaN" => "111110".into(),
        "sNaN" => "111111".into(),
        finite => {
            let (digits, exponent) = finite.split_once('E')?;
            let (_, digits) = split(digits, len)?;
            let exponent = format!("{:01$b}", exponent.parse::<i32>().ok()? + bias, width + 2);
            let (top, rest) = exponent.split_at(2);
            let combination = match digits[0] {
                first @ ..8 => format!("{top}{first:03b}"),
                first => format!("11{top}{}", first - 8),
            };
            combination + rest + &digits[1..].chunks(3).map(declet).collect::<String>()
        }
    };
    let size = if len == 16 { 8 } else { 16 };
    let binary = format!("{}{unsigned:0<127}", u8::from(number.starts_with('-')));
    (0..size).map(|byte| u8::from_str_radix(&binary[8 * byte..][..8], 2).ok()).collect()
}
