//! The one list of formats. Requests, the command, the tests and the fuzz targets follow from it.

/// Calls `$callback!` with any tokens after a semicolon, and then with every API and its formats.
///
/// | Kind | The format is |
/// |---|---|
/// | `receiver` | One value |
/// | `keyed` | One value, of an API that has no format names |
/// | `records`, `record` | QZLSOLST's records, of which there are many or one |
/// | `open_list`, `user_space` | The entries of such a list |
///
/// It is exported for this project's other packages only, and may change in any release.
#[doc(hidden)]
#[macro_export]
macro_rules! __with_catalogue {
    ($callback:path $(; $($arguments:tt)*)?) => {
        $callback! {
            $($($arguments)*)?
            qgyoljob "QGYOLJOB" (feature = "qgyoljob") {
                open_list Oljb0100 "OLJB0100" "Jobs";
            }
            qusrjobi "QUSRJOBI" (feature = "qusrjobi") {
                receiver Jobi0100 "JOBI0100" "A job's priority";
                receiver Jobi0150 "JOBI0150" "That, and its limits";
                receiver Jobi0200 "JOBI0200" "What a job is doing";
                receiver Jobi0300 "JOBI0300" "A job's queues";
                receiver Jobi0400 "JOBI0400" "A job's attributes";
                receiver Jobi0500 "JOBI0500" "What a job logs";
                receiver Jobi0600 "JOBI0600" "A job's user and subsystem";
                receiver Jobi0700 "JOBI0700" "A job's library list";
            }
            quslobj "QUSLOBJ" (feature = "quslobj") {
                user_space Objl0100 "OBJL0100" "Objects";
                user_space Objl0200 "OBJL0200" "Objects, with their texts";
                user_space Objl0300 "OBJL0300" "Those, and owners and dates";
                user_space Objl0400 "OBJL0400" "Those, and how they were made";
            }
            qusrobjd "QUSROBJD" (feature = "qusrobjd") {
                receiver Objd0100 "OBJD0100" "An object's owner and dates";
                receiver Objd0200 "OBJD0200" "That, and its text and source";
                receiver Objd0300 "OBJD0300" "That, and how it was made and saved";
                receiver Objd0400 "OBJD0400" "That, and its size, use and journal";
            }
            qsyrusri "QSYRUSRI" (feature = "qsyrusri") {
                receiver Usri0100 "USRI0100" "A user's sign-ons and password";
                receiver Usri0200 "USRI0200" "A user's authority";
                receiver Usri0300 "USRI0300" "A whole user profile";
            }
            qmhrtvm "QMHRTVM" (feature = "qmhrtvm") {
                receiver Rtvm0100 "RTVM0100" "A message's text and help";
                receiver Rtvm0200 "RTVM0200" "Those, and its severity and default reply";
                receiver Rtvm0300 "RTVM0300" "Those, and its variables";
                receiver Rtvm0400 "RTVM0400" "A whole message description";
            }
            qwcrsval "QWCRSVAL" (feature = "qwcrsval") {
                keyed SystemValues "QWCRSVAL" "System values";
            }
            qwcrssts "QWCRSSTS" (feature = "qwcrssts") {
                receiver Ssts0100 "SSTS0100" "Counts of users and batch jobs";
                receiver Ssts0200 "SSTS0200" "The use of processors and storage";
                receiver Ssts0300 "SSTS0300" "Memory pools";
            }
            qdcrnwsd "QDCRNWSD" () {
                receiver Nwsd0100 "NWSD0100" "Any network server description";
                receiver Nwsd0110 "NWSD0110" "That, and the operating system";
                receiver Nwsd0200 "NWSD0200" "A *LANSERVER server";
                receiver Nwsd0300 "NWSD0300" "A *NETWARE server";
                receiver Nwsd0400 "NWSD0400" "A *BASE server";
                receiver Nwsd0500 "NWSD0500" "An *AIX server";
                receiver Nwsd0600 "NWSD0600" "An *IXSVR or *WINDOWSNT server";
                receiver Nwsd0700 "NWSD0700" "A *GUEST partition";
                receiver Nwsd0800 "NWSD0800" "An *ISCSI server";
            }
            qfpadrni "QFPADRNI" () {
                receiver Drni0100 "DRNI0100" "A server's software versions";
                receiver Drni0200 "DRNI0200" "A server's load";
            }
            qitdrsts "QITDRSTS" () {
                receiver Rsts0100 "RSTS0100" "A remote server's state";
            }
            qwcrneta "QWCRNETA" () {
                keyed NetworkAttributes "QWCRNETA" "Network attributes";
            }
            qzlsolst "QZLSOLST" () {
                records Zlsl0100 "ZLSL0100" "Shares";
                records Zlsl0101 "ZLSL0101" "Shares, with text conversion";
                record Zlsl0200 "ZLSL0200" "The configuration";
                record Zlsl0201 "ZLSL0201" "The configuration, with security";
                records Zlsl0300 "ZLSL0300" "Sessions";
                record Zlsl0400 "ZLSL0400" "Statistics";
                records Zlsl0600 "ZLSL0600" "Connections of a session";
                records Zlsl0700 "ZLSL0700" "Connections to a share";
                records Zlsl0800 "ZLSL0800" "Names and types of shares";
                records Zlsl0900 "ZLSL0900" "Disabled users";
            }
        }
    };
}

macro_rules! name_format {
    (keyed $($rest:tt)*) => {};
    ($kind:ident $module:ident $type:ident $name:literal) => {
        impl crate::$module::Format for crate::$module::$type {
            const NAME: &'static str = $name;
        }
    };
}

macro_rules! name_formats {
    ($($module:ident $api:literal ($($condition:meta)?) {
        $($kind:ident $type:ident $name:literal $summary:literal;)+
    })+) => {$(
        $(#[cfg($condition)])?
        const _: () = { $(name_format!($kind $module $type $name);)+ };
    )+};
}

__with_catalogue!(name_formats);
