//! The fixed parts of requests and replies, and the items that have fields. Offsets count from the
//! end of the header, or of the item's head.

use ibmi_layout::{Char, IbmiLayout, QualifiedName};

use crate::Release;

/// Code points in the frames that start a job.
pub(crate) const USER: u16 = 0x1104;
pub(crate) const SUBSTITUTE: u16 = 0x1105;
pub(crate) const JOB_NAME: u16 = 0x111F;

/// Those in the frames that run a command.
pub(crate) const COMMAND_IN_JOB_CCSID: u16 = 0x1101;
pub(crate) const TAGGED_COMMAND: u16 = 0x1104;

/// `F001`
#[derive(IbmiLayout)]
pub(crate) struct SeedReply {
    #[layout(at = 0)]
    pub(crate) return_code: u32,
    #[layout(at = 4)]
    pub(crate) seed: [u8; 8],
}

/// `7002`
#[derive(IbmiLayout)]
pub(crate) struct StartRequest {
    #[layout(at = 0)]
    pub(crate) scheme: u8,
    #[layout(at = 1)]
    pub(crate) send_reply: u8,
}

/// Text after its CCSID, where 0 is the job's: a job's name or a command.
#[derive(IbmiLayout)]
pub(crate) struct TaggedText {
    #[layout(at = 0)]
    pub(crate) ccsid: u32,
    #[layout(at = 4, len = rest, ccsid = ccsid)]
    pub(crate) text: String,
}

/// `1001`
#[derive(IbmiLayout)]
pub(crate) struct AttributesRequest {
    #[layout(at = 0)]
    pub(crate) client_ccsid: u32,
    #[layout(at = 4)]
    pub(crate) language: Char<4>,
    #[layout(at = 8)]
    pub(crate) client_version: u32,
    #[layout(at = 12)]
    pub(crate) client_level: u16,
}

/// `8001`
#[derive(IbmiLayout)]
pub(crate) struct AttributesReply {
    #[layout(at = 0)]
    pub(crate) return_code: u16,
    #[layout(at = 2)]
    pub(crate) ccsid: u32,
    #[layout(at = 6)]
    pub(crate) language: Char<4>,
    #[layout(at = 10)]
    pub(crate) release: ReleaseFields,
    #[layout(at = 14)]
    pub(crate) datastream_level: u16,
}

#[derive(IbmiLayout)]
pub(crate) struct ReleaseFields(#[layout(at = 0)] u16, #[layout(at = 2)] u8, #[layout(at = 3)] u8);

impl From<ReleaseFields> for Release {
    fn from(ReleaseFields(version, release, modification): ReleaseFields) -> Self {
        Self { version, release, modification }
    }
}

impl From<Release> for ReleaseFields {
    fn from(Release { version, release, modification }: Release) -> Self {
        Self(version, release, modification)
    }
}

/// `1003`
#[derive(IbmiLayout)]
pub(crate) struct CallRequest {
    #[layout(at = 0)]
    pub(crate) program: QualifiedName,
    #[layout(at = 20)]
    pub(crate) message_option: u8,
    #[layout(at = 21)]
    pub(crate) parameter_count: u16,
}

/// `8002`, `8003` and `9003`
#[derive(IbmiLayout)]
pub(crate) struct Outcome {
    #[layout(at = 0)]
    pub(crate) return_code: u16,
    /// Of the parameters with output after a call that succeeded, and otherwise of the messages.
    #[layout(at = 2)]
    pub(crate) count: u16,
}

/// The return codes of an [`Outcome`] after which the job goes on.
pub(crate) mod outcome {
    pub(crate) const TOO_LONG: u16 = 0x0303;
    pub(crate) const COMMAND_FAILED: u16 = 0x0400;
    pub(crate) const COMMAND_CCSID: u16 = 0x0401;
    pub(crate) const PROGRAM_NOT_FOUND: u16 = 0x0500;
    pub(crate) const PROGRAM_FAILED: u16 = 0x0501;
}

/// The return codes of a sign-on that concern the user's profile.
pub(crate) mod sign_on {
    pub(crate) const DISABLED: u32 = 0x0002_0002;
    pub(crate) const WRONG_PASSWORD: u32 = 0x0003_000B;
    pub(crate) const LAST_WRONG_PASSWORD: u32 = 0x0003_000C;
    pub(crate) const EXPIRED: u32 = 0x0003_000D;
}
