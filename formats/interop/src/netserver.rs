//! `ISeriesNetServer` reads what the simulator holds, and asks as our requests do.

use std::collections::BTreeSet;

use ibmi_formats::call::{Request as _, Settings};
use ibmi_formats::qzlsolst::{
    DeviceType, Flag, Format, LogonType, Permissions, Request, SpooledFileType, TextConversion,
    Zlsl0101, Zlsl0201, Zlsl0300, Zlsl0600, Zlsl0700,
};
use ibmi_formats::simulator::Release;
use ibmi_layout::Codec;

use crate::java::{Java, question_of};
use crate::{Tally, state};

/// What all the getters of one Java object give. Codes are the values of JTOpen's constants.
type Row = BTreeSet<String>;

macro_rules! row {
    ($($getter:ident: $value:expr),+ $(,)?) => {
        Row::from([$(format!("{}={}", stringify!($getter), $value)),+])
    };
}

fn file_share(share: &Zlsl0101) -> Row {
    let extensions: Vec<_> =
        share.file_extensions.iter().map(|entry| entry.file_extension.as_str()).collect();
    row! {
        getName: share.share_name, getDescription: share.text_description, getPath: share.path_name,
        getPermissions: if share.permissions == Permissions::ReadOnly { 1 } else { 2 }, getMaximumNumberOfUsers: share.maximum_users,
        getCurrentNumberOfUsers: share.current_users,
        getTextConversionEnablement: if share.enable_text_conversion == TextConversion::On { 1 } else { 2 },
        getCcsidForTextConversion: share.ccsid_used_for_text_conversion,
        getFileExtensions: format!("[{}]", extensions.join(", ")),
    }
}

fn print_share(share: &Zlsl0101) -> Row {
    let (queue, file) = (&share.qualified_output_queue, &share.qualified_printer_file);
    row! {
        getName: share.share_name, getDescription: share.text_description, getPrintDriver: share.print_driver_type,
        getOutputQueueName: queue.name, getOutputQueueLibrary: queue.library,
        getPrinterFileName: file.name, getPrinterFileLibrary: file.library,
        isPublished: share.publish_print_share == Flag::Yes,
        getSpooledFileType: if share.spooled_file_type == SpooledFileType::Afp { 2 } else { 3 },
    }
}

fn session(session: &Zlsl0300) -> Row {
    row! {
        getName: session.workstation_name, getID: session.session_identifier, getUserName: session.user_profile_name,
        getNumberOfConnections: session.number_of_connections, getNumberOfFilesOpen: session.number_of_files_open,
        getAge: session.session_time, getIdleTime: session.session_idle_time,
        isPasswordEncrypted: session.encrypted_password == Flag::Yes, isGuest: session.logon_type == LogonType::Guest,
    }
}

/// JTOpen's resource type says what `name` is: 0 a workstation, and 1 a share.
fn connection(connection: &Zlsl0600, name: &str, resource_type: i32) -> Row {
    row! {
        getName: name, getResourceType: resource_type, getID: connection.connection_id,
        getSessionID: connection.session_identifier, getAge: connection.connection_time,
        getNumberOfFilesOpen: connection.number_of_files_open,
        getConnectionType: i32::from(connection.connection_type == DeviceType::OutputQueue),
        getUserName: connection.user_name, getNumberOfUsers: connection.number_of_connection_users,
    }
}

/// The values are those of [`state::system`].
fn configuration() -> Row {
    let pairs = [
        ("getCCSID", "850", "1252"),
        ("getIdleTimeout", "600", "900"),
        ("getOpportunisticLockTimeout", "30", "45"),
        ("getBrowsingInterval", "720000", "360000"),
        ("isWINSServer", "true", "false"),
        ("getGuestUserProfile", "GUEST", "VISITOR"),
        ("getName", "QSERVER", "QNEXT"),
        ("getDomainName", "OFFICE", "FACTORY"),
        ("getDescription", "Today's text", "Tomorrow's text"),
        ("getWINSPrimaryAddress", "192.0.2.1", "192.0.2.2"),
        ("getWINSSecondaryAddress", "192.0.2.3", "192.0.2.4"),
        ("getWINSScopeID", "north", "south"),
        ("isAllowSystemName", "false", "true"),
        ("getAuthenticationMethod", "1", "2"),
        ("isLogonServer", "true", "false"),
        ("getMessageAuthentication", "2", "1"),
        ("getMinimumMessageSeverity", "20", "40"),
        ("getLANManagerAuthentication", "0", "1"),
    ];
    let both =
        |(getter, now, pending)| [format!("{getter}={now}"), format!("{getter}Pending={pending}")];
    pairs.into_iter().flat_map(both).collect()
}

struct Comparison<'a> {
    java: &'a mut Java,
    tally: &'a mut Tally,
}

impl Comparison<'_> {
    /// Returns how many calls JTOpen made.
    fn check<T: Format>(
        &mut self,
        question: &str,
        ours: &Request<T>,
        expected: impl Iterator<Item = Row>,
    ) -> usize {
        let (answer, expected) = (self.java.ask(question), expected.collect::<Vec<_>>());
        let what = format!("{question:?} on {:?}", self.java.system.release);
        assert!(!expected.is_empty() && !answer.calls.is_empty(), "{what} compares nothing");
        self.tally.same(&what, &answer.rows.len(), &expected.len());
        for (theirs, expected) in answer.rows.into_iter().zip(&expected) {
            self.tally.same(&what, &theirs.into_iter().collect(), expected);
        }
        let call_of =
            |request: &Request<T>| question_of(&request.to_call(&Settings::default()).unwrap(), 5);
        for call in &answer.calls {
            let parsed = Request::from_call(call, &Codec::default()).map(|parsed| call_of(&parsed));
            self.tally.same(&format!("{what}, parsed"), &parsed, &Ok(call_of(ours)));
            self.tally.same(&format!("{what}, bytes"), &question_of(call, 5), &call_of(ours));
        }
        answer.calls.len()
    }

    fn check_retried<T: Format>(
        &mut self,
        question: &str,
        ours: &Request<T>,
        expected: impl Iterator<Item = Row>,
    ) {
        assert!(self.check(question, ours, expected) > 1, "{question:?} needs a longer list");
    }
}

fn of_workstation<T: Format>(release: Release, name: &str) -> Request<T> {
    if release == Release::V5R4 { Request::new(name) } else { Request::expanded(name) }
}

pub fn compare(java: &mut Java, tally: &mut Tally) {
    let releases = [
        (Release::V5R4, "050400"),
        (Release::V6R1, "060100"),
        (Release::V7R4, "070400"),
        (Release::V7R5, "070500"),
    ];
    for (release, number) in releases {
        let system = state::system(release);
        java.system = system.clone();
        java.ask(&format!("release\t{number}"));
        let mut with = Comparison { java, tally };
        let shares = |kind| system.shares.iter().filter(move |share| share.device_type == kind);
        with.check_retried(
            "file shares",
            &Request::<Zlsl0101>::all(),
            shares(DeviceType::Disk).map(file_share),
        );
        with.check_retried(
            "print shares",
            &Request::<Zlsl0101>::all(),
            shares(DeviceType::OutputQueue).map(print_share),
        );
        let named =
            shares(DeviceType::Disk).filter(|share| share.share_name.starts_with("SHARE14"));
        with.check(
            "file shares named\tSHARE14*",
            &Request::<Zlsl0101>::new("SHARE14*"),
            named.map(file_share),
        );
        with.check("configuration", &Request::<Zlsl0201>::all(), [configuration()].into_iter());

        with.check_retried(
            "sessions",
            &of_workstation::<Zlsl0300>(release, "*ALL"),
            system.sessions.iter().map(session),
        );
        let of_pc3 = system.sessions.iter().filter(|session| session.workstation_name == "PC3");
        with.check(
            "sessions of workstation\tPC3",
            &of_workstation::<Zlsl0300>(release, "PC3"),
            of_pc3.map(session),
        );

        let id = state::FIRST_SESSION + 2;
        let of_pc2 = system.connections.iter().filter(|each| each.session_identifier == id);
        let of_pc2 = of_pc2.map(|each| connection(each, &each.share_name, 1));
        with.check(
            &format!("connections of session\t{id}"),
            &Request::<Zlsl0600>::for_session(id),
            of_pc2.clone(),
        );
        with.check(
            "connections of workstation\tPC2",
            &of_workstation::<Zlsl0600>(release, "PC2"),
            of_pc2,
        );
        let of_share = system.connections.iter().filter(|each| each.share_name == "SHARE1");
        let of_share = of_share.map(|each| {
            connection(each, &format!("PC{}", each.session_identifier - state::FIRST_SESSION), 0)
        });
        with.check_retried(
            "connections of share\tSHARE1",
            &Request::<Zlsl0700>::new("SHARE1"),
            of_share,
        );
    }
}
