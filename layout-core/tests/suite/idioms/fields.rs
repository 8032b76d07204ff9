use ibmi_layout::{Char, Dts, Hhmmss, Packed, Ucs2};

use crate::support::{Bytes, hex, layout, reads, reads_and_writes};

#[test]
fn bit_fields() {
    layout! {
        #[layout(receiver, size = 14)]
        struct Fild0100 {
            #[layout(at = 8, bit = 2)] logical: bool,
            #[layout(at = 8, bit = 4)] source: bool,
            #[layout(at = 8, bit = 6)] keyed: bool,
            #[layout(at = 9, bits = 0..2)] checks: u8,
            #[layout(at = 9, bits = 6..=7)] graphic: u16,
        }
    }
    let value = Fild0100 { logical: true, source: false, keyed: true, checks: 2, graphic: 1 };
    reads_and_writes(&Bytes::receiver(14).raw(8, &[0x22, 0x81]), &value);
    reads(&Bytes::receiver(14).raw(8, &[0xF7, 0xBD]), &value);
}

#[test]
fn unicode_text() {
    layout! {
        struct Directory {
            #[layout(at = 0)] special: Ucs2<6>,
            #[layout(offset = at(12), chars = at(16), ccsid = 13488)] in_characters: String,
            #[layout(offset = at(20), len = at(24), ccsid = 13488)] in_bytes: String,
        }
    }
    let bytes = hex("002A004E004F004E00450020 0000001C 00000002 00000020 00000002 006F03A9 00E9");
    reads_and_writes(
        &bytes,
        &Directory { special: "*NONE".into(), in_characters: "oΩ".into(), in_bytes: "é".into() },
    );
}

#[test]
fn packed_decimals_also_as_byte_counts() {
    layout! {
        #[layout(bytes_returned = at(0, Packed<7, 0>), bytes_available = at(4, Packed<7, 0>))]
        struct Sender { #[layout(at = 8)] job: Char<10>, #[layout(at = 34)] user: Char<10> }
        struct Fldl0100 { #[layout(at = 460)] wide: Packed<31, 0> }
    }
    let bytes =
        Bytes::new().raw(0, &hex("0000044F 0000044F")).padded(8, 10, "JOB").padded(34, 10, "ANN");
    reads_and_writes(&bytes, &Sender { job: "JOB".into(), user: "ANN".into() });
    let wide = "-1234567890123456789012345678901".parse().unwrap();
    reads_and_writes(
        &Bytes::new().raw(460, &hex("1234567890123456789012345678901D")),
        &Fldl0100 { wide },
    );
}

#[test]
fn pointers() {
    layout! {
        struct Rsnm0200 { #[layout(at = 0)] entry: [u8; 16], #[layout(at = 16)] counter: i32 }
    }
    reads_and_writes(
        &Bytes::new().raw(0, &[0x80; 16]).ints(16, &[2]),
        &Rsnm0200 { entry: [0x80; 16], counter: 2 },
    );
}

#[test]
fn fixed_arrays_also_with_a_count_of_those_in_use() {
    layout! {
        struct Scdl0100 { #[layout(at = 101)] time: Hhmmss, #[layout(at = 117)] days: [Char<10>; 5], #[layout(at = 167)] recovery: Char<10> }
        struct Conditions { #[layout(at = 4, count = at(0), capacity = 3)] used: Vec<i16>, #[layout(follows)] after: i16 }
    }
    let bytes = Bytes::new()
        .text(101, "233000")
        .padded(117, 50, "1         *LAST")
        .padded(167, 10, "*SBMRLS");
    let days = ["1", "*LAST", "", "", ""].map(Char::from);
    reads_and_writes(
        &bytes,
        &Scdl0100 { time: "23:30:00".parse().unwrap(), days, recovery: "*SBMRLS".into() },
    );
    reads_and_writes(
        &hex("00000002 0001 0002 0000 0009"),
        &Conditions { used: vec![1, 2], after: 9 },
    );
}

#[test]
fn conventions_inside_one_field() {
    layout! {
        struct Usri0100 {
            #[layout(at = 46, blank_is_none)] password_changed: Option<Dts>,
            #[layout(at = 54)] no_password: YesNo,
            #[layout(at = 56)] expires_after: Interval,
        }
        #[layout(repr = Char<1>)]
        enum YesNo { #[layout(code = "Y")] Yes, #[layout(code = 'N')] No }
        #[layout(repr = i32)]
        enum Interval { #[layout(code = -1)] NoMaximum, #[layout(code = 0)] SystemValue, #[layout(other)] Days(i32) }
    }
    let bytes = Bytes::new().padded(46, 8, "").text(54, "N").ints(56, &[-1]);
    let value = Usri0100 {
        password_changed: None,
        no_password: YesNo::No,
        expires_after: Interval::NoMaximum,
    };
    reads_and_writes(&bytes, &value);
    reads_and_writes(
        &bytes.ints(56, &[90]),
        &Usri0100 { expires_after: Interval::Days(90), ..value },
    );
}
