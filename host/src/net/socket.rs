//! A socket with a deadline, which a server that sends a byte now and then cannot stretch.

use std::io::{self, Read, Write};
use std::net::{Shutdown, SocketAddr, TcpStream, ToSocketAddrs};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use rustls::pki_types::ServerName;

use crate::{Error, ErrorKind, Result};

#[derive(Clone, Copy, Debug)]
pub(super) struct Deadline {
    start: Instant,
    pub(super) timeout: Duration,
}

impl Deadline {
    pub(super) fn after(timeout: Duration) -> Self {
        Self { start: Instant::now(), timeout }
    }

    fn remaining(self) -> io::Result<Duration> {
        let remaining = self.timeout.saturating_sub(self.start.elapsed());
        if remaining.is_zero() { Err(io::ErrorKind::TimedOut.into()) } else { Ok(remaining) }
    }
}

#[derive(Debug)]
pub(super) struct Socket {
    stream: TcpStream,
    pub(super) deadline: Deadline,
}

pub(super) fn host_name(host: &str) -> Result<ServerName<'static>> {
    let bare = host.strip_prefix('[').and_then(|host| host.strip_suffix(']')).unwrap_or(host);
    // The text is not shown, since a URL in its place may hold a password.
    ServerName::try_from(String::from(bare)).map_err(|_| {
        Error::invalid(
            "the host is neither a name nor an IP address; give it without a port or user",
        )
    })
}

impl Socket {
    pub(super) fn connect(
        name: &ServerName<'_>,
        port: u16,
        peer: &str,
        deadline: Deadline,
    ) -> Result<Self> {
        let addresses = resolve(name, port, deadline)?;
        let mut failure = io::Error::from(io::ErrorKind::AddrNotAvailable);
        for (address, left) in addresses.iter().zip((1..=addresses.len()).rev()) {
            // An address that swallows packets must leave time for those after it.
            let share = |time: Duration| time.checked_div(left.try_into().ok()?);
            let stream = deadline.remaining().and_then(|time| {
                let stream = TcpStream::connect_timeout(address, share(time).unwrap_or(time))?;
                stream.set_nodelay(true)?;
                Ok(stream)
            });
            match stream {
                Ok(stream) => return Ok(Self { stream, deadline }),
                // A refusal shows that the host is there, which says more than any other failure.
                Err(_) if failure.kind() == io::ErrorKind::ConnectionRefused => {}
                Err(error) => failure = error,
            }
        }
        Err(not_connected(&failure, peer, deadline.timeout))
    }

    pub(super) fn shut_down(&self) {
        // It fails only if the connection is gone already.
        self.stream.shutdown(Shutdown::Both).ok();
    }
}

fn resolve(name: &ServerName<'_>, port: u16, deadline: Deadline) -> Result<Vec<SocketAddr>> {
    if let ServerName::IpAddress(address) = name {
        return Ok(vec![SocketAddr::new((*address).into(), port)]);
    }
    // The resolver has no timeout of its own, so it is left behind on a thread if it takes too long.
    let (host, (sender, receiver)) = (name.to_str(), mpsc::channel());
    let question = (host.to_string(), port);
    thread::Builder::new()
        .spawn(move || sender.send(question.to_socket_addrs().map(Vec::from_iter)).ok())
        .map_err(|error| Error::local("start a thread", error))?;
    let timeout = deadline.timeout;
    let (kind, cause) = match receiver.recv_timeout(timeout) {
        Ok(Ok(addresses)) => return Ok(addresses),
        Ok(Err(error)) => (ErrorKind::Unreachable, error.to_string()),
        Err(_) => (ErrorKind::Timeout, format!("no answer within the timeout of {timeout:?}")),
    };
    Err(Error::new(
        kind,
        format_args!("cannot find the address of {host}: {cause}; check the name and your DNS"),
    ))
}

fn not_connected(error: &io::Error, peer: &str, timeout: Duration) -> Error {
    match error.kind() {
        io::ErrorKind::ConnectionRefused => Error::new(
            ErrorKind::ConnectionRefused,
            format_args!(
                "{peer} refused the connection; check the port, that the server is started \
                 (STRHOSTSVR *RMTCMD), and for TLS that it has been given a certificate"
            ),
        ),
        io::ErrorKind::TimedOut => Error::new(
            ErrorKind::Timeout,
            format_args!(
                "{peer} did not accept the connection within the timeout of {timeout:?}; check \
                 the host, and that no firewall blocks the port"
            ),
        ),
        _ => Error::new(
            ErrorKind::Unreachable,
            format_args!("cannot reach {peer}: {error}; check the host and your network"),
        ),
    }
}

/// Unix reports a timeout as `WouldBlock`, which TLS would take for a pause.
fn as_timeout(error: io::Error) -> io::Error {
    if error.kind() == io::ErrorKind::WouldBlock { io::ErrorKind::TimedOut.into() } else { error }
}

impl Read for Socket {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.stream.set_read_timeout(Some(self.deadline.remaining()?))?;
        self.stream.read(room).map_err(as_timeout)
    }
}

impl Write for Socket {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.set_write_timeout(Some(self.deadline.remaining()?))?;
        self.stream.write(bytes).map_err(as_timeout)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
