//! A stream of frames, read with binrw, each of which carries a receiver.

use binrw::io::Cursor;
use binrw::{BinRead, BinWrite, binrw};
use ibmi_layout::{Char, IbmiLayout};

#[derive(IbmiLayout, Debug)]
#[layout(receiver)]
struct Libraries {
    #[layout(offset = at(8), count = at(12))]
    names: Vec<Char<10>>,
}

/// The frame is little-endian. The receiver states its own length, and is big-endian as ever.
#[binrw]
#[brw(little, magic = b"RCV")]
struct Frame {
    sequence: u16,
    #[br(parse_with = ibmi_layout::binrw::read)]
    #[bw(write_with = ibmi_layout::binrw::write)]
    receiver: Libraries,
}

fn main() -> binrw::BinResult<()> {
    let mut stream = Cursor::new(Vec::new());
    for (sequence, names) in [(1, vec!["QSYS".into(), "QGPL".into()]), (2, vec!["QTEMP".into()])] {
        Frame { sequence, receiver: Libraries { names } }.write(&mut stream)?;
    }

    stream.set_position(0);
    let (first, second) = (Frame::read(&mut stream)?, Frame::read(&mut stream)?);
    assert_eq!(first.receiver.names, ["QSYS", "QGPL"]);
    assert_eq!(second.receiver.names, ["QTEMP"]);
    println!("frame {}: {:?}", second.sequence, second.receiver);
    Ok(())
}
