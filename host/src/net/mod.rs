//! A blocking stream of frames, plain or with TLS.

pub(crate) mod tls;

mod socket;

use std::fmt;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::time::Duration;

use rustls::{ClientConnection, StreamOwned};
use socket::{Deadline, Socket};

use crate::wire::reader::{AFTER_A_LOSS, FrameReader};
use crate::{Error, ErrorKind, Result};

/// A farewell is a courtesy, and must not hold up a `drop`.
const TIME_TO_CLOSE: Duration = Duration::from_secs(1);

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Security {
    SystemRoots,
    CaFile(PathBuf),
    CaCertificates(Vec<u8>),
    Plain,
}

/// The certificates stay out, because a PEM file may hold a private key beside them.
impl fmt::Debug for Security {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SystemRoots => f.write_str("SystemRoots"),
            Self::CaFile(path) => f.debug_tuple("CaFile").field(path).finish(),
            Self::CaCertificates(_) => f.write_str("CaCertificates(..)"),
            Self::Plain => f.write_str("Plain"),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Stream {
    channel: Channel,
    /// The host and the port, for errors.
    peer: String,
    pub(crate) timeout: Duration,
}

#[derive(Debug)]
enum Channel {
    Plain(Socket),
    Tls(Box<StreamOwned<ClientConnection, Socket>>),
}

pub(crate) trait Duplex: Read + Write {}

impl<T: Read + Write> Duplex for T {}

impl Stream {
    /// With TLS, this returns only once the server's certificate and name are verified.
    pub(crate) fn open(
        host: &str,
        port: u16,
        security: &Security,
        timeout: Duration,
    ) -> Result<Self> {
        let name = socket::host_name(host)?;
        let tls = tls::prepare(name.clone(), security)?;
        let peer = format!("{host} port {port}");
        let mut socket = Socket::connect(&name, port, &peer, Deadline::after(timeout))?;
        let channel = match tls {
            Some(mut tls) => {
                tls::shake_hands(&mut tls, &mut socket, &peer)?;
                Channel::Tls(Box::new(StreamOwned::new(tls, socket)))
            }
            None => Channel::Plain(socket),
        };
        Ok(Self { channel, peer, timeout })
    }

    /// Sends a request and reads its reply, all within one timeout.
    pub(crate) fn exchange(&mut self, request: &[u8], reader: FrameReader) -> Result<Vec<u8>> {
        let frame = self.send(request, self.timeout).and_then(|stream| read_frame(stream, reader));
        let Self { peer, timeout, .. } = self;
        frame.map_err(|error| match error.kind() {
            io::ErrorKind::TimedOut => Error::new(
                ErrorKind::Timeout,
                format_args!(
                    "{peer} did not answer within the timeout of {timeout:?}; the request may \
                     still run and is not repeated, so see whether its QZRCSRVS job waits for a \
                     message, or raise the timeout"
                ),
            ),
            _ => Error::new(
                ErrorKind::ConnectionLost,
                format_args!("the connection to {peer} broke: {error}; {AFTER_A_LOSS}"),
            ),
        })?
    }

    /// Before there is a job, the advice about a request that may have run does not apply.
    pub(crate) fn while_signing_on(&self, error: Error) -> Error {
        let what = match error.kind() {
            ErrorKind::Timeout => {
                format!("did not answer the sign-on within the timeout of {:?}", self.timeout)
            }
            ErrorKind::ConnectionLost => {
                "closed the connection during the sign-on, so its reply was cut short".into()
            }
            _ => return error,
        };
        let port = match self.channel {
            Channel::Plain(_) => "plain port, not the one for TLS",
            Channel::Tls(_) => "port",
        };
        Error::new(
            error.kind(),
            format_args!(
                "{} {what}; check that this is the remote command server's {port}, and that the \
                 server is in order",
                self.peer
            ),
        )
    }

    /// Sends a last frame. Nobody is left to hear of a failure.
    pub(crate) fn close_with(&mut self, request: &[u8]) {
        if self.send(request, self.timeout.min(TIME_TO_CLOSE)).is_ok()
            && let Channel::Tls(stream) = &mut self.channel
        {
            stream.conn.send_close_notify();
            stream.flush().ok();
        }
    }

    /// Closes the socket now, so that the server's job does not wait for the `drop`.
    pub(crate) fn abandon(&mut self) {
        self.socket().shut_down();
    }

    fn send(&mut self, bytes: &[u8], timeout: Duration) -> io::Result<&mut dyn Duplex> {
        self.socket().deadline = Deadline::after(timeout);
        let stream: &mut dyn Duplex = match &mut self.channel {
            Channel::Plain(socket) => socket,
            Channel::Tls(stream) => stream,
        };
        stream.write_all(bytes)?;
        stream.flush()?;
        Ok(stream)
    }

    fn socket(&mut self) -> &mut Socket {
        match &mut self.channel {
            Channel::Plain(socket) => socket,
            Channel::Tls(stream) => &mut stream.sock,
        }
    }
}

/// The outer error is the stream's, and the inner one the frame's.
pub(crate) fn read_frame(
    stream: &mut dyn Duplex,
    mut reader: FrameReader,
) -> io::Result<Result<Vec<u8>>> {
    loop {
        let count = match stream.read(reader.room()) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            // This is how TLS reports an end without its farewell.
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => 0,
            count => count?,
        };
        if let Some(frame) = reader.advance(count).transpose() {
            return Ok(frame);
        }
    }
}
