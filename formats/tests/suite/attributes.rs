//! The typed getters of QWCRNETA.

use ibmi_formats::YesNo;
use ibmi_formats::qwcrneta::Reading::{Absent, Available, Locked, Unavailable, Unexpected};
use ibmi_formats::qwcrneta::{
    AddToCluster, AlertCreation, AlertHoldCount, AlertLogging, Attribute, AttributeData,
    Compression, JobAction, NetworkAttributes, NodeType, RequestAccess,
};
use ibmi_layout::{IbmiLayout, QualifiedName};

use crate::support::{ebcdic, hex};

fn text(name: &str, text: &str) -> NetworkAttributes {
    [Attribute::character(name, text)].into_iter().collect()
}

fn number(name: &str, number: i32) -> NetworkAttributes {
    [Attribute::binary(name, number)].into_iter().collect()
}

#[test]
fn names_and_numbers() {
    macro_rules! check {
        ($make:ident($given:expr) => $expected:expr; $($getter:ident)+) => {$(
            assert_eq!($make(&stringify!($getter).to_uppercase(), $given).$getter(), Available($expected));
        )+};
    }
    check!(text("AB") => "AB".into(); dftcnnlst dftmode dftnettype lclcpname lcllocname lclnetid nwsdomain sysname);
    check!(text("AB") => Some("AB".into()); alrctld mdmcntryid pndsysname);
    check!(text("\0\0") => None; alrctld mdmcntryid pndsysname alrftr alrbckfp alrrqsfp);
    check!(text("*NONE") => None; alrctld alrftr alrbckfp alrrqsfp);
    check!(text("*YES") => YesNo::Yes; alrdftfp alrprifp alwanynet alwhprtwr alwvrtappn);
    check!(text("QUEUE     LIB") => QualifiedName::new("QUEUE", "LIB"); msgq outq);
    check!(text("FILTER    LIB") => Some(QualifiedName::new("FILTER", "LIB")); alrftr);
    check!(text("*OBJAUT") => RequestAccess::ObjectAuthority; ddmacc pcsacc);
    check!(text("*REJECT") => RequestAccess::Reject; ddmacc);
    check!(text("*REGFAC") => RequestAccess::RegistrationFacility; pcsacc);
    check!(text("EXIT      LIB") => RequestAccess::ExitProgram(QualifiedName::new("EXIT", "LIB")); ddmacc pcsacc);
    check!(text("*RCV") => AlertLogging::Received; alrlogsts);
    check!(text("*UNATTEND") => AlertCreation::Unattended; alrsts);
    check!(text("*RQSAUT") => AddToCluster::AfterAuthentication; alwaddclu);
    check!(text("*NEW") => JobAction::Other("*NEW".into()); jobacn);
    check!(text("*BEXNODE") => NodeType::BranchExtender; nodetype);
    check!(number(200) => 200; maxhop maxintssn rar vrtautodev);
    check!(number(-1) => Compression::Request; dtacpr dtacprinm);
    check!(number(9600) => Compression::Other(9600); dtacpr);
    check!(number(-2) => AlertHoldCount::NoMaximum; alrhldcnt);
}

#[test]
fn composite_attributes_are_split() {
    let focal_point = text("ALRBCKFP", "CPNAME12NET").alrbckfp().available().flatten().unwrap();
    assert_eq!((&*focal_point.first, &*focal_point.second), ("CPNAME12", "NET"));
    let timers =
        text("HPRPTHTMR", "1         2         *NONE     10").hprpthtmr().available().unwrap();
    assert_eq!(
        [timers.network, timers.high, timers.medium, timers.low].map(|timer| timer.number()),
        [Some(1), Some(2), None, Some(10)]
    );
    let servers = text("NETSERVER", "*LCLNETID*ANY    APPN     NODE2                    STALE")
        .netserver()
        .available()
        .unwrap();
    let names: Vec<_> =
        servers.iter().map(|server| (&*server.network_id, &*server.control_point_name)).collect();
    assert_eq!(names, [("*LCLNETID", "*ANY"), ("APPN", "NODE2")]);
    assert_eq!(text("NETSERVER", "*NONE").netserver(), Available(vec![]));
}

#[test]
fn locked_absent_and_odd_attributes_differ() {
    let entries = [
        ebcdic("MAXHOP    BL"),
        hex("00000000"),
        ebcdic("RAR         "),
        hex("00000000"),
        ebcdic("DTACPR    C "),
        hex("00000001 C1"),
    ];
    let attributes = NetworkAttributes::decode(
        &[hex("00000003 00000010 00000020 00000030"), entries.concat()].concat(),
    )
    .unwrap();
    assert_eq!(
        (attributes.maxhop(), attributes.rar(), attributes.maxintssn()),
        (Locked, Unavailable, Absent)
    );
    assert_eq!(attributes.dtacpr(), Unexpected(AttributeData::Character("A".into())));
    assert!(matches!(text("MSGQ", &"X".repeat(21)).msgq(), Unexpected(_)));
}
