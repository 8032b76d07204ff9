//! Any reply of a host server gives a value or an error, within the limits.
//!
//! The input is the stage at which the reply arrives, a choice of settings, the password level,
//! and the reply from its template's length on. With the top bit of the settings set, the rest is
//! instead the whole stream, header and length included.

#![no_main]

use ibmi_formats::call::{Parameter, ProgramCall};
use ibmi_host::protocol::{FrameReader, Pending, SignOn, Step};
use ibmi_host::{ErrorKind, Result};

const LARGEST_FRAME: usize = 2048;
const ROOMS: [usize; 3] = [1000, 0, 8];
const CCSIDS: [u16; 4] = [37, 290, 5035, 1200];

/// A frame whose header answers `request`.
fn answer(request: &[u8], password_level: u8, rest: &[u8]) -> Vec<u8> {
    let len = u32::try_from(16 + rest.len()).unwrap().to_be_bytes();
    [&len, &[0, password_level][..], &request[6..16], rest].concat()
}

fn read(mut reader: FrameReader, mut stream: &[u8], piece: usize) -> Result<Vec<u8>> {
    let all = stream;
    loop {
        let count = reader.room().len().min(stream.len()).min(piece);
        reader.room()[..count].copy_from_slice(stream.split_off(..count).unwrap());
        if let Some(frame) = reader.advance(count)? {
            assert_eq!([&frame, stream].concat(), all);
            return Ok(frame);
        }
    }
}

struct Input<'i> {
    stage: u8,
    settings: u8,
    password_level: u8,
    rest: &'i [u8],
}

impl Input<'_> {
    fn reply_to(&self, request: &[u8], reader: FrameReader) -> Result<Vec<u8>> {
        // Level 4 takes ten thousand rounds of hashing, and reads its reply as the others do.
        let level = if self.password_level == 4 { 3 } else { self.password_level };
        let framed = answer(request, level, self.rest);
        let stream = if self.settings & 0x80 == 0 { &framed } else { self.rest };
        read(reader, stream, 1 << (self.settings >> 2 & 15))
    }

    fn complete<T>(&self, pending: Pending<'_, T>) -> Result<T> {
        let reply = self.reply_to(pending.request(), pending.reader())?;
        assert!(reply.len() <= LARGEST_FRAME);
        pending.receive(&reply)
    }

    fn run(&self) -> Result<()> {
        let ccsid = CCSIDS[usize::from(self.settings % 4)];
        let proper = [
            "000cf001000000001122334455667788".into(),
            "0004f00200000000".into(),
            format!("001080010000{ccsid:08x}f2f9f2f400070500000b"),
        ];
        let mut step = Step::Again(SignOn::new("ME", "secret")?.largest_frame(LARGEST_FRAME));
        for (proper, stage) in proper.iter().zip(0..) {
            let Step::Again(sign_on) = step else { panic!("a sign-on has three exchanges") };
            let reply = if stage == self.stage {
                self.reply_to(sign_on.request(), sign_on.reader())?
            } else {
                answer(sign_on.request(), 2, &hex::decode(proper).unwrap())
            };
            step = sign_on.receive(&reply)?;
        }
        let Step::Done(mut session) = step else { panic!("a sign-on has three exchanges") };
        let parameters = vec![
            Parameter::new_output(ROOMS[0]),
            Parameter::new_input(vec![1]),
            Parameter::new_input_output(vec![0; ROOMS[2]]),
        ];
        let result = match self.stage {
            3 => self.complete(session.call(&ProgramCall::new("P", parameters))?).map(|outputs| {
                assert_eq!(outputs.len(), ROOMS.len());
                assert!(outputs.iter().zip(ROOMS).all(|(output, room)| output.len() <= room));
            }),
            4 => self.complete(session.command("GO")?).map(drop),
            _ => Ok(()),
        };
        match &result {
            Err(error) if error.kind() == ErrorKind::Refused => {}
            Err(error) => assert_eq!(session.is_usable(), error.return_code().is_some()),
            Ok(()) => assert!(session.is_usable()),
        }
        result
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [stage, settings, password_level, ref rest @ ..] = *input else { return };
    if let Err(error) = (Input { stage: stage % 5, settings, password_level, rest }).run() {
        let printed = format!("{error} {error:?}");
        assert!(!printed.contains(char::is_control), "{error:?}");
    }
});
