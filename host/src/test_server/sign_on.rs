//! The server's side of a connection, up to its first call.
//!
//! One port serves the remote command server and the sign-on server, which JTOpen asks first. The
//! first frame says which is meant. `None` is the end of the connection, for whatever reason.

use ibmi_layout::{Codec, FieldType};

use super::profiles::Attempt;
use super::{Handler, System, lock, requests};
use crate::net::{Duplex, read_frame};
use crate::protocol::{FrameReader, LARGEST_FRAME};
use crate::wire::frame::{Frame, Header, Item, REMOTE_COMMAND_SERVER, request};
use crate::wire::substitute::Seeds;
use crate::wire::templates::{
    AttributesReply, AttributesRequest, JOB_NAME, ReleaseFields, SUBSTITUTE, SeedReply, TaggedText,
    USER,
};
use crate::wire::{self, decode};

const SIGN_ON_SERVER: u16 = 0xE009;

/// Its requests.
const EXCHANGE_SIGN_ON_ATTRIBUTES: u16 = 0x7003;
const SIGN_ON: u16 = 0x7004;

/// Its code points.
const RELEASE: u16 = 0x1101;
const LEVEL: u16 = 0x1102;
const SEED: u16 = 0x1103;
const USER_CCSID: u16 = 0x1114;
const PASSWORD_LEVEL: u16 = 0x1119;

const SEED_OUT_OF_RANGE: u32 = 0x0001_0004;

pub(super) struct Conversation<'c> {
    stream: &'c mut dyn Duplex,
    system: &'c System,
    job_number: u64,
    pub(super) codec: Codec,
}

pub(super) fn serve(
    stream: &mut dyn Duplex,
    system: &System,
    number: u64,
    handler: &mut dyn Handler,
) {
    let mut conversation =
        Conversation { stream, system, job_number: number % 1_000_000, codec: handler.codec() };
    conversation.run(handler);
}

impl Conversation<'_> {
    fn run(&mut self, handler: &mut dyn Handler) -> Option<()> {
        let first = self.receive()?;
        match (first.header.server, first.header.id) {
            (REMOTE_COMMAND_SERVER, request::EXCHANGE_SEEDS) => {
                self.start_job(&first)?;
                self.exchange_attributes()?;
                requests::serve(self, handler)
            }
            (SIGN_ON_SERVER, EXCHANGE_SIGN_ON_ATTRIBUTES) => self.be_the_sign_on_server(first),
            _ => None,
        }
    }

    pub(super) fn receive(&mut self) -> Option<Frame> {
        Frame::read(&read_frame(self.stream, FrameReader::new(LARGEST_FRAME)).ok()?.ok()?).ok()
    }

    fn receive_only(&mut self, id: u16) -> Option<Frame> {
        self.receive().filter(|frame| frame.header.id == id)
    }

    pub(super) fn send(
        &mut self,
        header: Header,
        template: &impl FieldType,
        items: &[Item],
    ) -> Option<()> {
        let frame = header.write(&self.codec.encode(template).ok()?, items).ok()?;
        self.stream.write_all(&frame).and_then(|()| self.stream.flush()).ok()
    }

    fn start_job(&mut self, request: &Frame) -> Option<()> {
        let header =
            Header { password_level: self.system.password_level, ..reply_to(request.header) };
        let seeds = self.seeds_for(header, request.template(&self.codec).ok()?)?;
        self.send(header, &SeedReply { return_code: 0, seed: seeds.server }, &[])?;
        let request = self.receive_only(request::START_SERVER)?;
        self.authenticate(&request, seeds, self.job_name("QZRCSRVS")?)
    }

    fn exchange_attributes(&mut self) -> Option<()> {
        let request = self.receive_only(request::EXCHANGE_ATTRIBUTES)?;
        let AttributesRequest { language, .. } = request.template(&self.codec).ok()?;
        let attributes = AttributesReply {
            return_code: 0,
            ccsid: self.codec.ccsid().into(),
            language,
            release: self.system.release.into(),
            datastream_level: self.system.datastream_level,
        };
        self.send(reply_to(request.header), &attributes, &[])
    }

    fn be_the_sign_on_server(&mut self, mut request: Frame) -> Option<()> {
        let mut seeds = None;
        loop {
            let header = reply_to(request.header);
            match request.header.id {
                EXCHANGE_SIGN_ON_ATTRIBUTES => {
                    let client = decode(request.first(SEED).ok()??).ok()?;
                    let server = seeds.insert(self.seeds_for(header, client)?).server;
                    // JTOpen reads the first two at fixed offsets.
                    let items = [
                        self.item(RELEASE, &ReleaseFields::from(self.system.release))?,
                        self.item(LEVEL, &self.sign_on_level())?,
                        self.item(SEED, &server)?,
                        self.item(PASSWORD_LEVEL, &self.system.password_level)?,
                        self.job_name("QZSOSIGN")?,
                    ];
                    self.send(header, &0_u32, &items)?;
                }
                SIGN_ON => {
                    let ccsid = self.item(USER_CCSID, &u32::from(self.codec.ccsid()))?;
                    self.authenticate(&request, seeds?, ccsid)?;
                }
                _ => return None,
            }
            request = self.receive()?;
        }
    }

    /// The levels that were recorded on 7.3, 7.5 and 7.6.
    fn sign_on_level(&self) -> u16 {
        match (self.system.release.version, self.system.release.release) {
            (..=6, _) | (7, ..=4) => 10,
            (7, 5) => 15,
            _ => 18,
        }
    }

    fn seeds_for(&mut self, reply: Header, client: [u8; 8]) -> Option<Seeds> {
        if !(1..0xE0 << 56).contains(&u64::from_be_bytes(client)) {
            self.send(reply, &SEED_OUT_OF_RANGE, &[])?;
            return None;
        }
        Some(Seeds { server: wire::random_seed().ok()?, client })
    }

    /// Answers a request with a credential: with `welcome` if it is right, and else with the end.
    fn authenticate(&mut self, request: &Frame, seeds: Seeds, welcome: Item) -> Option<()> {
        let attempt = Attempt {
            scheme: request.template(&self.codec).ok()?,
            user: request.first(USER).ok()??,
            substitute: request.first(SUBSTITUTE).ok()??,
            seeds,
        };
        let code = lock(&self.system.profiles).check(&attempt);
        let welcome = (code == 0).then_some(welcome);
        self.send(reply_to(request.header), &code, welcome.as_slice())?;
        welcome.map(drop)
    }

    fn job_name(&self, name: &str) -> Option<Item> {
        let text = format!("{:06}/QUSER/{name}", self.job_number);
        self.item(JOB_NAME, &TaggedText { ccsid: 0, text })
    }

    fn item(&self, code: u16, value: &impl FieldType) -> Option<Item> {
        Some(Item { code, data: self.codec.encode(value).ok()? })
    }
}

pub(super) fn reply_to(request: Header) -> Header {
    Header { id: request.reply_id(), password_level: 0, ..request }
}
