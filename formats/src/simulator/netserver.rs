//! QZLSOLST.

use alloc::vec;
use alloc::vec::Vec;

use ibmi_layout::{Char, IbmiLayout};

use super::{Answer, Release, Simulator, SimulatorError, failure, matches};
use crate::call::{Arguments, ProgramCall};
use crate::qzlsolst::{
    Format, ListInformation, Request, Session, Zlsl0100, Zlsl0101, Zlsl0300, Zlsl0400, Zlsl0600,
    Zlsl0700, Zlsl0800, ignores_user,
};

/// The data of CPFB688.
#[derive(IbmiLayout)]
struct NotOpened {
    #[layout(at = 0)]
    api: Char<10>,
    #[layout(at = 10)]
    reason: i32,
    #[layout(at = 14)]
    format: Char<8>,
}

pub(super) fn qzlsolst(system: &mut Simulator, call: &ProgramCall) -> Answer {
    match system.format_in(call, 3).as_str() {
        "ZLSL0100" => system
            .list(call, |system, request| system.shares_for(request).map(basic_share).collect()),
        "ZLSL0101" => system.list(call, |system, request| {
            system.shares_for(request).map(|share| system.release.share(share.clone())).collect()
        }),
        "ZLSL0800" => system.list(call, |system, request| {
            let named = |share: &Zlsl0101| Zlsl0800 {
                share_name: share.share_name.clone(),
                device_type: share.device_type,
            };
            system.shares_for(request).map(named).collect()
        }),
        "ZLSL0200" => system.list(call, |system, _| vec![system.configuration.base.clone()]),
        "ZLSL0201" => system.list(call, |system, _| {
            vec![system.release.configuration(system.configuration.clone())]
        }),
        "ZLSL0300" => system.list(call, |system, request| {
            let wanted = system
                .sessions
                .iter()
                .filter(|session| request.selects(session, &session.user_profile_name));
            wanted.map(|session| system.release.session(session.clone())).collect()
        }),
        "ZLSL0400" => system.list(call, Simulator::statistics_for),
        "ZLSL0600" => system.list(call, |system, request| {
            let is_wanted = |connection: &&Zlsl0600| {
                request.selects(&system.session_of(connection), &connection.user_name)
            };
            system.connections.iter().filter(is_wanted).cloned().collect()
        }),
        "ZLSL0700" => system.list(call, |system, request| {
            let wanted = system
                .connections
                .iter()
                .filter(|connection| matches(&request.qualifier, &connection.share_name));
            wanted.map(|connection| system.to_share(connection)).collect()
        }),
        // Any other name is refused as not being this one.
        _ => system.list(call, |system, _| system.disabled_users.clone()),
    }
}

impl Simulator {
    fn list<T: Format>(
        &mut self,
        call: &ProgramCall,
        select: fn(&mut Self, &Request<T>) -> Vec<T>,
    ) -> Answer {
        let request = match Request::<T>::from_call(call, &self.codec) {
            Ok(request) if request.qualifier != "*EXPANDED" || self.release >= Release::V6R1 => {
                request
            }
            Err(error) if error.parameter() == Arguments::FORMAT => {
                return Err(self.not_opened(call, 1));
            }
            _ => return Err(self.not_opened(call, 2)),
        };
        let records = select(self, &request);
        let returned = most_that_fit(&records, request.receiver_len, |first| {
            self.codec.encode_entries(first)
        })?;
        let information = ListInformation {
            total_records: records.len().try_into().unwrap_or(i32::MAX),
            record_length: self.record_length::<T>(),
            date_and_time_created: Some(self.now),
            ..ListInformation::describing(&returned)
        };
        // JTOpen 9.4 reads a later release's longer ZLSL0201 from a receiver of the old size, and
        // does not look at the count. So the start of the next record fills the receiver.
        let one_more = records.get(..=returned.count()).unwrap_or(&records);
        let one_more = self.codec.encode_entries(one_more)?;
        let receiver = [&returned, one_more.get(returned.len()..).unwrap_or_default()].concat();
        Ok(vec![(0, receiver), (2, self.codec.encode(&information)?)])
    }

    /// Even an empty list states it.
    fn record_length<T: Format>(&self) -> i32 {
        match (T::NAME, self.release) {
            ("ZLSL0100", _) => 1188,
            ("ZLSL0300" | "ZLSL0700", Release::V5R4) => 64,
            ("ZLSL0201", Release::V5R4 | Release::V6R1) => 772,
            ("ZLSL0201", Release::V7R4) => 780,
            _ => T::SCHEMA.size().and_then(|size| size.try_into().ok()).unwrap_or(0),
        }
    }

    fn not_opened(&self, call: &ProgramCall, reason: i32) -> SimulatorError {
        let data =
            NotOpened { api: call.program().into(), reason, format: self.format_in(call, 3) };
        failure("CPFB688", self.codec.encode(&data).unwrap_or_default())
    }

    fn shares_for<T>(&self, request: &Request<T>) -> impl Iterator<Item = &Zlsl0101> {
        self.shares.iter().filter(|share| matches(&request.qualifier, &share.share_name))
    }

    fn statistics_for(&mut self, request: &Request<Zlsl0400>) -> Vec<Zlsl0400> {
        if request.qualifier == "*RESET" {
            let Zlsl0400 { guest_support, date_and_time_started, .. } = self.statistics;
            let date_and_time_reset = Some(self.now);
            self.statistics = Zlsl0400 {
                guest_support,
                date_and_time_started,
                date_and_time_reset,
                ..Zlsl0400::default()
            };
        }
        vec![self.statistics.clone()]
    }

    fn session_of(&self, connection: &Zlsl0600) -> Zlsl0300 {
        let session_identifier = connection.session_identifier;
        let session =
            self.sessions.iter().find(|session| session.session_identifier == session_identifier);
        session.cloned().unwrap_or(Zlsl0300 { session_identifier, ..Zlsl0300::default() })
    }

    fn to_share(&self, connection: &Zlsl0600) -> Zlsl0700 {
        let session = self.release.session(self.session_of(connection));
        Zlsl0700 {
            connection_id: connection.connection_id,
            connection_type: connection.connection_type,
            number_of_files_open: connection.number_of_files_open,
            number_of_connection_users: connection.number_of_connection_users,
            connection_time: connection.connection_time,
            user_name: connection.user_name.clone(),
            workstation_name: session.workstation_name,
            session_identifier: connection.session_identifier,
            workstation_name_type: session.workstation_name_type,
            expanded_workstation_name: session.expanded_workstation_name,
        }
    }
}

impl<T> Request<T> {
    fn selects(&self, session: &Zlsl0300, user: &str) -> bool {
        let expanded =
            session.expanded_workstation_name.as_deref().unwrap_or(&session.workstation_name);
        let (pattern, name) = match &self.session {
            Some(Session::Identifier(wanted)) if self.qualifier == "*SESSID" => {
                return [0, session.session_identifier].contains(wanted);
            }
            None if self.qualifier == "*SESSID" => return true,
            Some(Session::Workstation(workstation)) => (workstation, expanded),
            _ => (&self.qualifier, session.workstation_name.as_str()),
        };
        matches(pattern, name)
            && (ignores_user(pattern)
                || self
                    .session_user
                    .as_deref()
                    .is_none_or(|wanted| ["*ALL", user].contains(&wanted)))
    }
}

fn basic_share(share: &Zlsl0101) -> Zlsl0100 {
    let Zlsl0101 {
        share_name,
        device_type,
        permissions,
        maximum_users,
        current_users,
        spooled_file_type,
        path_name,
        qualified_output_queue,
        print_driver_type,
        text_description,
        ..
    } = share.clone();
    Zlsl0100 {
        share_name,
        device_type,
        permissions,
        maximum_users,
        current_users,
        spooled_file_type,
        path_name,
        qualified_output_queue,
        print_driver_type,
        text_description,
    }
}

/// The encoding of as many leading entries as fit whole.
pub(super) fn most_that_fit<T, B: AsRef<[u8]>>(
    entries: &[T],
    room: usize,
    encode: impl Fn(&[T]) -> ibmi_layout::Result<B>,
) -> ibmi_layout::Result<B> {
    let first = |count: usize| encode(entries.get(..count).unwrap_or(entries));
    let all = first(entries.len())?;
    if all.as_ref().len() <= room {
        return Ok(all);
    }
    let counts: Vec<_> = (1..entries.len()).collect();
    first(
        counts
            .partition_point(|&count| first(count).is_ok_and(|bytes| bytes.as_ref().len() <= room)),
    )
}
