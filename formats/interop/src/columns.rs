//! The database's column types convert as in JTOpen, in both directions.

use std::fmt::Display;
use std::str::FromStr;

use arbitrary::Unstructured;
use ibmi_layout::date_format::{
    Cymd, DateFormat, Dmy, Eur, Hms, Iso, Jis, Jul, LongJul, Mdy, TimeFormat, Usa, Ymd,
};
use ibmi_layout::{
    Codec, Date, DecFloat16, DecFloat34, FieldType, Graphic, NumericDate, Time, Timestamp, VarChar,
    VarGraphic, Zoned, check,
};

use crate::Tally;
use crate::java::Java;

const CASES: u64 = 500;

fn seeded<T: FieldType>() -> impl Iterator<Item = T> {
    let draw = |seed| Codec::default().generate(&mut Unstructured::new(&check::noise(seed, 512)));
    (0..CASES).map(move |seed| draw(seed).unwrap())
}

/// `column` is JTOpen's type, format and separator.
fn compare<T: FieldType + Display + FromStr>(
    java: &mut Java,
    tally: &mut Tally,
    column: [&str; 3],
    values: impl Iterator<Item = T>,
) {
    let (codec, column) = (Codec::default(), column.join("\t"));
    for value in values {
        let (bytes, text) = (hex::encode(codec.encode(&value).unwrap()), value.to_string());
        let answer = java.ask(&format!("column\t{column}\t{bytes}\t{text}"));
        let [their_bytes, their_text] = &answer.rows[0][..] else { panic!("{:?}", answer.rows) };
        tally.same(&format!("{column}: the bytes of {text}"), their_bytes, &bytes);
        // Java leaves out the trailing zeros of a timestamp.
        let theirs = their_text.parse().map_or(their_text.clone(), |value: T| value.to_string());
        tally.same(&format!("{column}: the value of {bytes}"), &theirs, &text);
    }
}

fn is_comparable(date: &impl Display, format: &str) -> bool {
    let year = &date.to_string()[..4];
    match format {
        // Java's calendar is the Julian one until 1582, which has more leap days.
        "LONGJUL" => year > "1582",
        // JTOpen writes 2000 as 100, as we do, and reads that as 2100.
        "CYMD" => !year.ends_with("00"),
        _ => true,
    }
}

fn date<F: DateFormat, const DIGITS: usize>(
    java: &mut Java,
    tally: &mut Tally,
    format: &str,
    separators: &str,
) {
    for separator in separators.chars() {
        let dates = seeded::<Date<F>>().filter(|date| is_comparable(date, format));
        let dates = dates.map(|date| date.with_separator(separator).unwrap());
        compare(java, tally, ["date", format, &separator.to_string()], dates);
    }
    // In EBCDIC, a date without separators is a zoned number.
    let dates = seeded::<NumericDate<Zoned<DIGITS, 0>, F>>().filter(|date| date.date().is_some());
    let dates = dates.filter(|date| is_comparable(date, format));
    compare(java, tally, ["date", format, ""], dates);
}

pub fn dates(java: &mut Java, tally: &mut Tally) {
    let any = "/-., ";
    date::<Iso, 8>(java, tally, "ISO", "-");
    date::<Usa, 8>(java, tally, "USA", "/");
    date::<Eur, 8>(java, tally, "EUR", ".");
    date::<Jis, 8>(java, tally, "JIS", "-");
    date::<Mdy, 6>(java, tally, "MDY", any);
    date::<Dmy, 6>(java, tally, "DMY", any);
    date::<Ymd, 6>(java, tally, "YMD", any);
    date::<Jul, 5>(java, tally, "JUL", any);
    date::<Cymd, 7>(java, tally, "CYMD", any);
    date::<LongJul, 7>(java, tally, "LONGJUL", any);
}

fn time<F: TimeFormat>(java: &mut Java, tally: &mut Tally, format: &str, separators: &str) {
    for separator in separators.chars() {
        let times = seeded::<Time<F>>().filter(|time| !time.is_end_of_day());
        let times = times.map(|time| time.with_separator(separator).unwrap());
        compare(java, tally, ["time", format, &separator.to_string()], times);
    }
}

/// Java has no 24:00:00, and JTOpen's timestamps all have six digits.
pub fn times(java: &mut Java, tally: &mut Tally) {
    time::<Iso>(java, tally, "ISO", ".");
    time::<Usa>(java, tally, "USA", ":");
    time::<Eur>(java, tally, "EUR", ".");
    time::<Jis>(java, tally, "JIS", ":");
    time::<Hms>(java, tally, "HMS", ":., ");
    let stamps = seeded::<Timestamp>().filter(|stamp| !stamp.time().is_end_of_day());
    compare(java, tally, ["timestamp", "", ""], stamps);
}

/// Java has no infinity and no NaN.
pub fn floats(java: &mut Java, tally: &mut Tally) {
    let short = seeded::<DecFloat16>().filter(|float| float.is_finite());
    compare(java, tally, ["decfloat", "16", ""], short);
    let long = seeded::<DecFloat34>().filter(|float| float.is_finite());
    compare(java, tally, ["decfloat", "34", ""], long);
    // Drawn bits seldom make a short number, or one near 1.
    let amounts = || seeded::<Zoned<15, 4>>();
    compare(
        java,
        tally,
        ["decfloat", "16", ""],
        amounts().map(|sum| sum.convert::<DecFloat16>().unwrap()),
    );
    compare(
        java,
        tally,
        ["decfloat", "34", ""],
        amounts().map(|sum| sum.convert::<DecFloat34>().unwrap()),
    );
}

/// Up to 12 of the characters. `column` is JTOpen's kind and length.
fn text<T: FieldType + Display + From<String>>(
    java: &mut Java,
    tally: &mut Tally,
    column: &str,
    (ccsid, characters): (u16, &str),
) {
    let (codec, characters) =
        (Codec::for_ccsid(ccsid).unwrap(), characters.chars().collect::<Vec<_>>());
    let column = format!("{column}\t{ccsid}");
    for seed in 0..CASES {
        let noise = check::noise(seed, 13);
        let picks = noise[1..].iter().take(usize::from(noise[0] % 13));
        let text: String =
            picks.map(|&pick| characters[usize::from(pick) % characters.len()]).collect();
        let bytes = hex::encode(codec.encode(&T::from(text.clone())).unwrap());
        let answer = java.ask(&format!("text column\t{column}\t{bytes}\t{}", hex::encode(&text)));
        let [their_bytes, their_text] =
            [0, 1].map(|index| hex::decode(&answer.rows[0][index]).unwrap());
        tally.same(&format!("{column}: the bytes of {text:?}"), &hex::encode(&their_bytes), &bytes);

        // JTOpen keeps the padding of a column of constant length.
        let (theirs, ours) =
            (String::from_utf8(their_text).unwrap(), codec.decode::<T>(&their_bytes));
        let padding: &[char] = if column.starts_with("var") { &[] } else { &[' ', '\u{3000}'] };
        let trimmed = |text: &str| text.trim_end_matches(padding).to_owned();
        tally.same(&format!("{column}: the value of {bytes}"), &trimmed(&theirs), &trimmed(&text));
        tally.same(
            &format!("{column}: our value"),
            &Ok(trimmed(&text)),
            &ours.map(|ours| ours.to_string()),
        );
    }
}

pub fn texts(java: &mut Java, tally: &mut Tally) {
    for characters in [(37, "Ab1 é$["), (273, "Ab1 Ä§"), (1208, "A é東😀"), (939, "Ab1 東京")]
    {
        text::<VarChar<48>>(java, tally, "varchar\t48", characters);
    }
    for characters in [(1200, "A Ω東😀"), (13488, "A Ω東"), (300, "東京Ａ")] {
        text::<Graphic<24>>(java, tally, "graphic\t24", characters);
        text::<VarGraphic<24>>(java, tally, "vargraphic\t24", characters);
    }
}
