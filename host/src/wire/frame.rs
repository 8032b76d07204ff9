//! A frame: a header, a template of fixed fields, and then items up to its end.

use ibmi_layout::{Codec, FieldType, IbmiLayout};

use super::{decode, encode};
use crate::{Error, Result};

pub(crate) const HEADER_LEN: usize = 20;
const ITEM_HEAD_LEN: usize = 6;

pub(crate) const REMOTE_COMMAND_SERVER: u16 = 0xE008;

/// The IDs of requests.
pub(crate) mod request {
    pub(crate) const EXCHANGE_SEEDS: u16 = 0x7001;
    pub(crate) const START_SERVER: u16 = 0x7002;
    pub(crate) const EXCHANGE_ATTRIBUTES: u16 = 0x1001;
    pub(crate) const RUN_COMMAND: u16 = 0x1002;
    pub(crate) const CALL_PROGRAM: u16 = 0x1003;
    pub(crate) const END: u16 = 0x1004;
}

#[derive(IbmiLayout, Clone, Copy, Debug, Default)]
pub(crate) struct Header {
    #[layout(at = 4)]
    pub(crate) client_attributes: u8,
    #[layout(at = 5)]
    pub(crate) password_level: u8,
    #[layout(at = 6)]
    pub(crate) server: u16,
    #[layout(at = 12)]
    pub(crate) correlation: u32,
    #[layout(at = 16)]
    pub(crate) template_len: u16,
    #[layout(at = 18)]
    pub(crate) id: u16,
}

/// It has no `Debug`, because its body may hold a credential.
#[derive(IbmiLayout)]
pub(crate) struct Frame {
    #[layout(extends)]
    pub(crate) header: Header,
    // A refusal may end inside its template, so the two parts are not told apart until needed.
    #[layout(at = 20, len = rest)]
    body: Vec<u8>,
}

#[derive(IbmiLayout)]
#[layout(entry_len = at(0, u32))]
struct Counted {
    #[layout(extends)]
    frame: Frame,
}

#[derive(IbmiLayout)]
#[layout(entry_len = at(0, u32))]
pub(crate) struct Item {
    #[layout(at = 4)]
    pub(crate) code: u16,
    #[layout(at = 6, len = rest)]
    pub(crate) data: Vec<u8>,
}

/// The template of a frame that has none.
pub(crate) const NO_TEMPLATE: &[u8; 0] = &[];

impl Header {
    pub(crate) fn request(id: u16, correlation: u32) -> Self {
        Self { server: REMOTE_COMMAND_SERVER, correlation, id, ..Self::default() }
    }

    /// The ID of the reply to this request: `7001` is answered by `F001`, and `1001` by `8001`.
    pub(crate) fn reply_id(self) -> u16 {
        if self.id & 0x4000 == 0 { self.id ^ 0x9000 } else { self.failure_id() }
    }

    /// The ID that a reply may have instead: a failed `1003` is answered by `9003`.
    pub(crate) fn failure_id(self) -> u16 {
        self.id | 0x8000
    }

    pub(crate) fn write(self, template: &[u8], items: &[Item]) -> Result<Vec<u8>> {
        let codec = Codec::default();
        let template_len = template.len().try_into().map_err(Error::invalid)?;
        let mut body = template.to_vec();
        for item in items {
            body.extend(encode(item, &codec)?);
        }
        encode(&Counted { frame: Frame { header: Self { template_len, ..self }, body } }, &codec)
    }

    /// Reads the reply to this request, and refuses any other frame.
    pub(crate) fn read_reply(self, bytes: &[u8]) -> Result<Frame> {
        let frame = Frame::read(bytes)?;
        let Header { server, correlation, id, .. } = frame.header;
        if server != self.server {
            Err(Error::malformed(format_args!("it comes from server {server:04X}")))
        } else if ![self.reply_id(), self.failure_id()].contains(&id) {
            Err(Error::malformed(format_args!("{id:04X} is no answer to {:04X}", self.id)))
        } else if correlation != self.correlation {
            Err(Error::malformed(format_args!(
                "it answers request {correlation}, not {}",
                self.correlation
            )))
        } else {
            Ok(frame)
        }
    }
}

impl Frame {
    pub(crate) fn read(bytes: &[u8]) -> Result<Self> {
        let stated: u32 = decode(bytes)?;
        if usize::try_from(stated) != Ok(bytes.len()) {
            let len = bytes.len();
            return Err(Error::malformed(format_args!("it has {len} bytes and states {stated}")));
        }
        decode(bytes).map(|Counted { frame }| frame)
    }

    /// The template, or only its first fields.
    pub(crate) fn template<T: FieldType>(&self, codec: &Codec) -> Result<T> {
        codec.decode(&self.body).map_err(Error::malformed)
    }

    /// Each item's code point and data. An error is the last entry.
    pub(crate) fn items(&self) -> impl Iterator<Item = Result<(u16, &[u8])>> {
        let first = self.body.get(self.header.template_len.into()..);
        let mut rest = Some(first.ok_or_else(|| Error::malformed("it ends inside its template")));
        std::iter::from_fn(move || match rest.take()? {
            Ok([]) => None,
            bytes => Some(bytes.and_then(split_item).map(|(code, data, after)| {
                rest = Some(Ok(after));
                (code, data)
            })),
        })
    }

    /// The data of the items with one code point. Others are skipped, as a later release may add them.
    pub(crate) fn all(&self, wanted: u16) -> impl Iterator<Item = Result<&[u8]>> {
        self.items().filter_map(move |item| {
            item.map(|(code, data)| (code == wanted).then_some(data)).transpose()
        })
    }

    pub(crate) fn first(&self, wanted: u16) -> Result<Option<&[u8]>> {
        self.all(wanted).next().transpose()
    }
}

/// The first item's code point and data, and what follows it.
fn split_item(bytes: &[u8]) -> Result<(u16, &[u8], &[u8])> {
    let item = Item::view(bytes).and_then(|item| Ok((item.code()?, item.data()?)));
    let (code, data) = item.map_err(Error::malformed)?;
    let stated = usize::try_from(decode::<u32>(bytes)?).unwrap_or(usize::MAX);
    match bytes.get(stated..) {
        Some(after) if stated >= ITEM_HEAD_LEN => Ok((code, data, after)),
        _ => Err(Error::malformed(format_args!(
            "an item states {stated} bytes, where {} remain",
            bytes.len()
        ))),
    }
}
