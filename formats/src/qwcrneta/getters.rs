//! The 37 documented attributes: their lengths, and their values as types.

#![expect(clippy::option_option, reason = "outside: the data is as documented; inside: it is set")]

use alloc::string::String;
use alloc::vec::Vec;

use ibmi_layout::{Char, QualifiedName};

use super::{
    AddToCluster, AlertCreation, AlertHoldCount, AlertLogging, AttributeData, Compression,
    FocalPoint, InformationStatus, JobAction, NetworkAttributes, NetworkNodeServer, NodeType,
    PathSwitchTimers, Reading, RequestAccess,
};
use crate::YesNo;
use crate::coded::Coded;

impl NetworkAttributes {
    fn read<T>(&self, name: &str, convert: fn(&AttributeData) -> Option<T>) -> Reading<T> {
        let Some(attribute) = self.get(name) else {
            return Reading::Absent;
        };
        let is_empty = match &attribute.data {
            AttributeData::Character(text) => text.is_empty(),
            AttributeData::Binary(data) => data.0.is_empty(),
            AttributeData::NoData(bytes) | AttributeData::Other(_, bytes) => bytes.is_empty(),
        };
        match convert(&attribute.data) {
            _ if attribute.information_status == InformationStatus::Locked => Reading::Locked,
            _ if is_empty => Reading::Unavailable,
            Some(value) => Reading::Available(value),
            None => Reading::Unexpected(attribute.data.clone()),
        }
    }
}

fn number(data: &AttributeData) -> Option<i32> {
    match data {
        AttributeData::Binary(data) => data.number(),
        _ => None,
    }
}

fn numeric_code<T: Coded<Repr = i32>>(data: &AttributeData) -> Option<T> {
    number(data).map(T::from_raw)
}

/// Text in parts of these widths, each trimmed. `None` if there is more text than that.
fn parts<const N: usize>(data: &AttributeData, widths: [usize; N]) -> Option<[String; N]> {
    let AttributeData::Character(text) = data else {
        return None;
    };
    let mut chars = text.trim_end_matches([' ', '\0']).chars();
    let parts = widths.map(|width| {
        chars.by_ref().take(width).collect::<String>().trim_end_matches([' ', '\0']).into()
    });
    chars.next().is_none().then_some(parts)
}

fn text(data: &AttributeData) -> Option<String> {
    parts(data, [usize::MAX]).map(|[text]| text)
}

fn code<T: Coded<Repr = Char<10>>>(data: &AttributeData) -> Option<T> {
    parts(data, [10]).map(|[code]| T::from_raw(code.into()))
}

fn is_set(name: &str) -> bool {
    !matches!(name, "" | "*NONE")
}

fn text_if_set(data: &AttributeData) -> Option<Option<String>> {
    text(data).map(|text| is_set(&text).then_some(text))
}

fn qualified(data: &AttributeData) -> Option<QualifiedName> {
    parts(data, [10, 10]).map(|[name, library]| QualifiedName::new(name, library))
}

fn qualified_if_set(data: &AttributeData) -> Option<Option<QualifiedName>> {
    qualified(data).map(|qualified| is_set(&qualified.name).then_some(qualified))
}

fn focal_point(data: &AttributeData) -> Option<Option<FocalPoint>> {
    let [first, second] = parts(data, [8, 8])?;
    Some((is_set(&first) || is_set(&second)).then_some(FocalPoint { first, second }))
}

fn access(data: &AttributeData) -> Option<RequestAccess> {
    qualified(data).map(|program| match program.name.as_str() {
        "*REJECT" => RequestAccess::Reject,
        "*OBJAUT" => RequestAccess::ObjectAuthority,
        "*REGFAC" => RequestAccess::RegistrationFacility,
        _ => RequestAccess::ExitProgram(program),
    })
}

fn timers(data: &AttributeData) -> Option<PathSwitchTimers> {
    let [network, high, medium, low] = parts(data, [10; 4])?.map(|timer| timer.as_str().into());
    Some(PathSwitchTimers { network, high, medium, low })
}

/// How `*NONE` reads back is not known, so it ends the list as a blank does.
fn servers(data: &AttributeData) -> Option<Vec<NetworkNodeServer>> {
    let names = parts(data, [9, 8, 9, 8, 9, 8, 9, 8, 9, 8])?;
    let used = names
        .as_chunks()
        .0
        .iter()
        .take_while(|[network_id, _]| is_set(network_id) && !network_id.starts_with(' '));
    let server = |[network_id, control_point_name]: [String; 2]| NetworkNodeServer {
        network_id,
        control_point_name,
    };
    Some(used.cloned().map(server).collect())
}

macro_rules! attributes {
    ($($name:literal $length:literal $getter:ident: $type:ty = $convert:ident, $doc:literal;)+) => {
        /// The name and the length of each documented attribute.
        pub(crate) const DOCUMENTED: [(&str, usize); 37] = [$(($name, $length)),+];

        /// Typed getters. Text is trimmed, and `None` stands for `*NONE` or for nothing set.
        impl NetworkAttributes {$(
            #[doc = concat!($name, ": ", $doc)]
            #[must_use]
            pub fn $getter(&self) -> Reading<$type> {
                self.read($name, $convert)
            }
        )+}
    };
}

attributes! {
    "ALRBCKFP" 16 alrbckfp: Option<FocalPoint> = focal_point, "the backup focal point for alerts.";
    "ALRCTLD" 10 alrctld: Option<String> = text_if_set, "the controller for alerts, unless there is a focal point.";
    "ALRDFTFP" 10 alrdftfp: YesNo = code, "whether this system is the default focal point for alerts.";
    "ALRFTR" 20 alrftr: Option<QualifiedName> = qualified_if_set, "the filter for alerts.";
    "ALRHLDCNT" 4 alrhldcnt: AlertHoldCount = numeric_code, "how many alerts are held before sending.";
    "ALRLOGSTS" 7 alrlogsts: AlertLogging = code, "which alerts are logged.";
    "ALRPRIFP" 10 alrprifp: YesNo = code, "whether this system is a primary focal point for alerts.";
    "ALRRQSFP" 16 alrrqsfp: Option<FocalPoint> = focal_point, "the focal point to ask for.";
    "ALRSTS" 10 alrsts: AlertCreation = code, "which alerts are created.";
    "ALWADDCLU" 10 alwaddclu: AddToCluster = code, "who may add this system to a cluster.";
    "ALWANYNET" 10 alwanynet: YesNo = code, "whether internet sockets may run over SNA.";
    "ALWHPRTWR" 10 alwhprtwr: YesNo = code, "whether APPN traffic may use the HPR transport tower.";
    "ALWVRTAPPN" 10 alwvrtappn: YesNo = code, "whether APPC may use virtual APPN controllers.";
    "DDMACC" 20 ddmacc: RequestAccess = access, "what decides on incoming DDM and DRDA requests.";
    "DFTCNNLST" 10 dftcnnlst: String = text, "the default ISDN connection list. Obsolete.";
    "DFTMODE" 8 dftmode: String = text, "the default mode.";
    "DFTNETTYPE" 10 dftnettype: String = text, "the type of ISDN network. Obsolete.";
    "DTACPR" 4 dtacpr: Compression = numeric_code, "compression as an SNA end node.";
    "DTACPRINM" 4 dtacprinm: Compression = numeric_code, "compression as an intermediate node.";
    "HPRPTHTMR" 40 hprpthtmr: PathSwitchTimers = timers, "how long an HPR path switch may take.";
    "JOBACN" 10 jobacn: JobAction = code, "what happens to job streams that arrive by SNADS.";
    "LCLCPNAME" 8 lclcpname: String = text, "the local control point.";
    "LCLLOCNAME" 8 lcllocname: String = text, "the default local location.";
    "LCLNETID" 8 lclnetid: String = text, "the local network.";
    "MAXHOP" 4 maxhop: i32 = number, "the most hops for a SNADS entry that starts here.";
    "MAXINTSSN" 4 maxintssn: i32 = number, "the most APPC sessions that pass through this node.";
    "MDMCNTRYID" 2 mdmcntryid: Option<String> = text_if_set, "the country or region of internal modems.";
    "MSGQ" 20 msgq: QualifiedName = qualified, "the queue for messages that arrive by SNADS.";
    "NETSERVER" 85 netserver: Vec<NetworkNodeServer> = servers, "up to five nodes that serve this end node.";
    "NODETYPE" 8 nodetype: NodeType = code, "the kind of APPN node.";
    "NWSDOMAIN" 8 nwsdomain: String = text, "the LAN Server domain of integrated servers.";
    "OUTQ" 20 outq: QualifiedName = qualified, "the fallback queue for spooled files that arrive by SNADS.";
    "PCSACC" 20 pcsacc: RequestAccess = access, "what decides on incoming Client Access requests.";
    "PNDSYSNAME" 8 pndsysname: Option<String> = text_if_set, "the name that the system is going to have.";
    "RAR" 4 rar: i32 = number, "how reluctant this node is to carry further routes, 0 to 255.";
    "SYSNAME" 8 sysname: String = text, "the system's name.";
    "VRTAUTODEV" 4 vrtautodev: i32 = number, "the most APPC devices made automatically on a virtual controller.";
}

/// The length of a documented attribute's data.
pub(crate) fn length_of(name: &str) -> Option<usize> {
    DOCUMENTED.into_iter().find_map(|(known, length)| (known == name).then_some(length))
}
