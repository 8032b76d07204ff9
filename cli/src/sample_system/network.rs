//! Network servers, network attributes and NetServer.

use ibmi_formats::qdcrnwsd::{
    ConnectionType, Nwsd0100, Nwsd0200, Nwsd0300, Nwsd0400, Nwsd0500, Nwsd0600, Nwsd0700, Nwsd0800,
    OperatingSystem,
};
use ibmi_formats::qfpadrni::{Drni0100, Drni0200, ServicePack};
use ibmi_formats::qitdrsts::{Rsts0100, ServerStatus};
use ibmi_formats::qwcrneta::Attribute;
use ibmi_formats::qzlsolst::{
    DeviceType, FileExtension, Flag, LogonType, Permissions, SpooledFileType, TextConversion,
    Zlsl0101, Zlsl0200, Zlsl0300, Zlsl0400, Zlsl0600, Zlsl0900,
};
use ibmi_formats::simulator::{Description, Simulator};
use ibmi_layout::QualifiedName;

pub fn system() -> Simulator {
    let server = || String::from("WINSRV1");
    let version = made!(Drni0100 {
        server_operating_system_version: "5.2",
        server_operating_system_build_id: "3790",
        iseries_integration_version: "V5R4M0",
        service_packs: [made!(ServicePack { iseries_integration_service_pack: "SI20001" })],
    });
    let load = made!(Drni0200 { connected_users: 42, processor_used: 35, paging_file_used: 12 });
    let status = made!(Rsts0100 { remote_network_server_status_code: ServerStatus::Running });
    let attributes = [
        Attribute::character("SYSNAME", "DEMO01  "),
        Attribute::character("LCLNETID", "APPN    "),
        Attribute::character("LCLCPNAME", "DEMO01  "),
        Attribute::binary("MAXHOP", 16),
    ];
    made!(Simulator {
        descriptions: descriptions(),
        server_versions: [(server(), version)],
        server_loads: [(server(), load)],
        remote_statuses: [(server(), status)],
        network_attributes.attributes: attributes,
        shares: shares(),
        configuration.base: made!(Zlsl0200 {
            server_name: "QDEMO01",
            pending_server_name: "QDEMO01",
            domain_name: "EXAMPLE",
            pending_domain_name: "EXAMPLE",
            idle_timeout: 6000,
            pending_idle_timeout: 6000,
        }),
        sessions: [session(1041, "PC1", "SALES01", 5400), session(1058, "PC2", "CLERK02", 310)],
        statistics: made!(Zlsl0400 { file_opens: 18230, session_starts: 412, unknown_users: 2 }),
        connections: [connection(1041, "SALES01"), connection(1058, "CLERK02")],
        disabled_users: [made!(Zlsl0900 { iseries_netserver_user_name: "OLDUSER" })],
    })
}

fn descriptions() -> [Description; 7] {
    let base = |name: &str, text: &str, connection_type: ConnectionType| {
        made!(Nwsd0100 {
            network_server_name: name,
            text_description: text,
            network_server_connection_type: connection_type,
        })
    };
    let withdrawn = |name| base(name, "A withdrawn kind of server", ConnectionType::default());
    [
        made!(Nwsd0200 { base: withdrawn("LANSRV1") }).into(),
        made!(Nwsd0300 { base: withdrawn("NETWARE1") }).into(),
        made!(Nwsd0400 { base: withdrawn("BASE1") }).into(),
        made!(Nwsd0500 { base: withdrawn("AIX1") }).into(),
        made!(Nwsd0600 { base: base("IXS1", "Mail server", ConnectionType::Ixsvr) }).into(),
        made!(Nwsd0700 {
            base: base("LINUX1", "Linux test partition", ConnectionType::Guest),
            detail.server_operating_system: OperatingSystem::LinuxPpc,
        })
        .into(),
        made!(Nwsd0800 {
            base.base: base("WINSRV1", "File server, second floor", ConnectionType::Iscsi),
            base.server_operating_system: OperatingSystem::Win32,
            detail.tcpip_host_name: "winsrv1",
            detail.tcpip_domain_name: "example.com",
        })
        .into(),
    ]
}

fn shares() -> [Zlsl0101; 3] {
    let folder = |name: &str, path: &str, text: &str, permissions: Permissions, users: i32| {
        made!(Zlsl0101 {
            share_name: name,
            device_type: DeviceType::Disk,
            permissions: permissions,
            maximum_users: -1,
            current_users: users,
            path_name: path,
            text_description: text,
        })
    };
    let mut public =
        folder("PUBLIC", "/home/public", "Files for everyone", Permissions::ReadWrite, 2);
    public.enable_text_conversion = TextConversion::On;
    public.ccsid_used_for_text_conversion = 819;
    public.file_extensions =
        ["TXT", "CSV"].map(|name| made!(FileExtension { file_extension: name })).into();
    let printer = made!(Zlsl0101 {
        share_name: "PRINTER1",
        device_type: DeviceType::OutputQueue,
        spooled_file_type: SpooledFileType::Automatic,
        qualified_output_queue: QualifiedName::new("PRT01", "QUSRSYS"),
        text_description: "Second floor",
    });
    [public, folder("REPORTS", "/reports", "Monthly figures", Permissions::ReadOnly, 0), printer]
}

fn session(identifier: i64, workstation: &str, user: &str, seconds: i32) -> Zlsl0300 {
    made!(Zlsl0300 {
        session_identifier: identifier,
        workstation_name: workstation,
        user_profile_name: user,
        number_of_connections: 1,
        number_of_sessions: 1,
        session_time: seconds,
        logon_type: LogonType::User,
        encrypted_password: Flag::Yes,
    })
}

fn connection(session: i16, user: &str) -> Zlsl0600 {
    made!(Zlsl0600 {
        connection_id: session % 100,
        connection_type: DeviceType::Disk,
        number_of_connection_users: 1,
        user_name: user,
        share_name: "PUBLIC",
        session_identifier: session,
    })
}
