//! What the benchmarks work on. It is the same in every run.

use ibmi_formats::qzlsolst::{Flag, LogonType, Zlsl0101, Zlsl0300};
use ibmi_layout::{Codec, Packed, check, dump};

pub const SESSIONS: usize = 10_000;
pub const SESSION_LEN: usize = 64;

/// Names of 3 to 15 characters. One workstation in fifty has a letter that is not ASCII.
pub fn sessions(count: usize) -> Vec<Zlsl0300> {
    let name = |noise: &[u8], longest: u8| -> String {
        let letters = noise
            .iter()
            .map(|byte| char::from(b"ABCDEFGHIJKLMNOPQRSTUVWXYZ012345"[usize::from(byte % 32)]));
        letters.skip(1).take(usize::from(3 + noise[0] % (longest - 2))).collect()
    };
    let session = |(noise, index): (&[u8; 32], i32)| {
        let mut session = Zlsl0300::default();
        let workstation = name(&noise[..16], 15);
        session.workstation_name =
            if noise[30] < 5 { format!("Ü{}", &workstation[1..]) } else { workstation }.into();
        session.user_profile_name = name(&noise[16..], 10).into();
        (session.number_of_connections, session.number_of_files_open, session.number_of_sessions) =
            (index % 7, index % 50, 1);
        (session.session_time, session.session_idle_time, session.session_identifier) =
            (index, index % 600, i64::from(index) << 20);
        session.logon_type = if noise[28] < 25 { LogonType::Guest } else { LogonType::User };
        session.encrypted_password = if noise[29] < 25 { Flag::No } else { Flag::Yes };
        session
    };
    check::noise(1, 32 * count).as_chunks().0.iter().zip(0..).map(session).collect()
}

pub fn session_bytes(count: usize) -> Vec<u8> {
    Codec::default().encode_entries(&sessions(count)).unwrap().into()
}

/// The sample, in which all twelve lists have entries.
pub fn description() -> Vec<u8> {
    dump::read(include_str!("../../samples/nwsd0800.hex")).unwrap()
}

pub fn shares(count: usize) -> Vec<Zlsl0101> {
    let sample = dump::read(include_str!("../../samples/zlsl0101.hex")).unwrap();
    Codec::default().entries(&sample, 2, 0).unwrap().iter().cycle().take(count).cloned().collect()
}

/// Words and numbers, with one character in about 500 that is not ASCII.
pub fn prose(len: usize) -> String {
    const WORDS: [&str; 8] = [
        "the ",
        "Server ",
        "QSYS/QGPL ",
        "started ",
        "at ",
        "09:41, ",
        "(normal) ",
        "job 104522. ",
    ];
    let noise = check::noise(2, len);
    let words =
        noise.iter().map(|&byte| if byte < 4 { "Büro " } else { WORDS[usize::from(byte % 8)] });
    words.flat_map(str::chars).take(len).collect()
}

pub fn prices(count: usize) -> Vec<Packed<15, 2>> {
    let price = |noise: &[u8; 4]| Packed::from_unscaled(i32::from_be_bytes(*noise).into()).unwrap();
    check::noise(3, 4 * count).as_chunks().0.iter().map(price).collect()
}

pub const ENTRIES: usize = 10_000;

pub const ENGLISH: &[&str] = &[
    "the",
    "order",
    "Customer",
    "payment",
    "of",
    "Q4",
    "warehouse",
    "North",
    "delivery,",
    "invoice",
    "2026",
    "and",
];
pub const RUSSIAN: &[&str] = &[
    "заказ",
    "Клиент",
    "и",
    "оплата",
    "по",
    "счёту",
    "склад,",
    "Северный",
    "доставка",
    "в",
    "2026",
    "товара.",
];
pub const JAPANESE: &[&str] = &[
    "注文は",
    "お客様の",
    "支払いを",
    "倉庫から",
    "配送しました。",
    "請求書、",
    "データベース",
    "サーバーが",
    "東京",
    "A12",
    "在庫を確認して",
    "します。",
];

/// Choices that are the same in every run.
pub struct Dice(std::vec::IntoIter<u8>);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(check::noise(seed, 4 << 20).into_iter())
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.by_ref().take(4).fold(0, |number, byte| number << 8 | usize::from(byte)) % bound
    }

    /// A number of any length up to `digits`. One in ten is negative.
    pub fn number(&mut self, digits: usize) -> i128 {
        let len = 1 + self.below(digits);
        let number =
            (0..len).fold(0, |number, _| 10 * number + i128::try_from(self.below(10)).unwrap());
        if self.below(10) == 0 { -number } else { number }
    }

    pub fn name(&mut self) -> String {
        (0..3 + self.below(8))
            .map(|_| char::from(b"ABCDEFGHIJKLMNOPQRSTUVWXYZ012345"[self.below(32)]))
            .collect()
    }

    /// Words, cut to a length in the range.
    pub fn text(
        &mut self,
        words: &[&str],
        separator: &str,
        lens: std::ops::RangeInclusive<usize>,
    ) -> String {
        let len = *lens.start() + self.below(lens.count());
        let words =
            std::iter::repeat_with(|| [words[self.below(words.len())], separator]).flatten();
        words.flat_map(str::chars).take(len).collect::<String>().trim_end().into()
    }
}
