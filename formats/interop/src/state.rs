//! What the simulator holds: long lists, in which neighbouring fields differ.

use ibmi_formats::qzlsolst::{
    AuthenticationMethod, DeviceType, FileExtension, Flag, LanManagerAuthentication, LogonType,
    MessageAuthentication, Permissions, ServerRole, SpooledFileType, Switch, TextConversion,
    Zlsl0101, Zlsl0201, Zlsl0300, Zlsl0600,
};
use ibmi_formats::simulator::{Release, Simulator};
use ibmi_layout::QualifiedName;

/// Too many for JTOpen's first receiver.
const RECORDS: i32 = 1500;

pub const FIRST_SESSION: i64 = 0x0123_4567_0000_0000;

pub fn system(release: Release) -> Simulator {
    let mut system = Simulator::default();
    system.release = release;
    system.shares = (0..RECORDS).map(share).collect();
    system.sessions = (0..RECORDS).map(session).collect();
    system.connections = (0..2 * RECORDS).map(connection).collect();
    system.configuration = configuration();
    system
}

fn flag(is_set: bool) -> Flag {
    if is_set { Flag::Yes } else { Flag::No }
}

fn share(index: i32) -> Zlsl0101 {
    let mut share = Zlsl0101::default();
    share.share_name = format!("SHARE{index}").into();
    share.text_description = format!("Büro [{index}]").into();
    if index % 3 == 0 {
        share.device_type = DeviceType::OutputQueue;
        share.spooled_file_type =
            if index % 2 == 0 { SpooledFileType::Afp } else { SpooledFileType::Scs };
        share.qualified_output_queue = QualifiedName::new(format!("OUTQ{index}"), "QUSRSYS");
        share.qualified_printer_file = QualifiedName::new(format!("PRTF{index}"), "QGPL");
        share.print_driver_type = format!("Driver {index}").into();
        share.publish_print_share = flag(index % 4 == 0);
    } else {
        share.device_type = DeviceType::Disk;
        share.permissions =
            if index % 2 == 0 { Permissions::ReadOnly } else { Permissions::ReadWrite };
        (share.maximum_users, share.current_users) = (index - 2, index % 17);
        share.path_name = format!("/home/größe/{index}");
        share.ccsid_used_for_text_conversion = 1250 + index % 5;
        share.enable_text_conversion =
            if index % 5 == 0 { TextConversion::Mixed } else { TextConversion::On };
        for number in 0..index % 4 {
            let mut extension = FileExtension::default();
            extension.file_extension = format!("E{}", index * number);
            share.file_extensions.push(extension);
        }
    }
    share
}

fn session(index: i32) -> Zlsl0300 {
    let mut session = Zlsl0300::default();
    session.workstation_name = format!("PC{}", index % 7).into();
    session.user_profile_name = format!("USER{index}").into();
    (session.number_of_connections, session.number_of_files_open) = (index + 1, index + 2);
    (session.number_of_sessions, session.session_time) = (index + 3, index + 4);
    session.session_idle_time = index + 5;
    session.logon_type = if index % 2 == 0 { LogonType::Guest } else { LogonType::User };
    session.encrypted_password = flag(index % 3 == 0);
    session.session_identifier = FIRST_SESSION + i64::from(index);
    session
}

fn connection(index: i32) -> Zlsl0600 {
    let mut connection = Zlsl0600::default();
    connection.connection_id = index;
    connection.connection_type =
        if index % 3 == 0 { DeviceType::OutputQueue } else { DeviceType::Disk };
    (connection.number_of_files_open, connection.number_of_connection_users) =
        (index + 1, index + 2);
    connection.connection_time = index + 3;
    connection.user_name = format!("USER{}", index % 5).into();
    connection.share_name = format!("SHARE{}", index % 2).into();
    connection.session_identifier = FIRST_SESSION + i64::from(index % 5);
    connection
}

fn configuration() -> Zlsl0201 {
    let mut all = Zlsl0201::default();
    macro_rules! set {
        ($record:expr; $($now:ident $pending:ident: $first:expr, $second:expr;)+) => {
            $(($record.$now, $record.$pending) = ($first.into(), $second.into());)+
        };
    }
    set! { all.base;
        ccsid pending_ccsid: 850, 1252;
        idle_timeout pending_idle_timeout: 600, 900;
        opportunistic_lock_timeout pending_opportunistic_lock_timeout: 30, 45;
        browsing_interval pending_browsing_interval: 720_000, 360_000;
        wins_enablement pending_wins_enablement: Switch::On, Switch::Off;
        guest_user_profile pending_guest_user_profile: "GUEST", "VISITOR";
        server_name pending_server_name: "QSERVER", "QNEXT";
        domain_name pending_domain_name: "OFFICE", "FACTORY";
        text_description pending_text_description: "Today's text", "Tomorrow's text";
        wins_primary_address pending_wins_primary_address: "192.0.2.1", "192.0.2.2";
        wins_secondary_address pending_wins_secondary_address: "192.0.2.3", "192.0.2.4";
        scope_id pending_scope_id: "north", "south";
    }
    set! { all;
        allow_system_name pending_allow_system_name: Flag::No, Flag::Yes;
        authentication_method pending_authentication_method: AuthenticationMethod::Network, AuthenticationMethod::NetworkOrPasswords;
        server_role pending_server_role: ServerRole::LogonServer, ServerRole::NotLogonServer;
        message_authentication pending_message_authentication: MessageAuthentication::Required, MessageAuthentication::Negotiated;
        minimum_message_severity pending_minimum_message_severity: 20, 40;
        lan_manager_authentication pending_lan_manager_authentication: LanManagerAuthentication::IgnoredIfStrongerIsSent, LanManagerAuthentication::UsedIfStrongerFails;
    }
    all
}
