//! Accepting connections, with a thread for each.

use std::collections::BTreeMap;
use std::net::{Ipv4Addr, Shutdown, SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::lock;
use crate::{Error, Result};

/// The open connections by number, or `None` once the server has stopped.
type Open = Arc<Mutex<Option<BTreeMap<u64, TcpStream>>>>;

#[derive(Debug)]
pub(super) struct Listener {
    pub(super) address: SocketAddr,
    open: Open,
    thread: Option<JoinHandle<()>>,
}

/// Closes a connection when its thread ends, also by a panic.
struct Registration(Open, u64);

impl Drop for Registration {
    fn drop(&mut self) {
        lock(&self.0).as_mut().and_then(|open| open.remove(&self.1));
    }
}

impl Listener {
    /// `serve` gets each connection and its number, from 1.
    pub(super) fn start(
        port: u16,
        serve: impl Fn(TcpStream, u64) + Send + Sync + 'static,
    ) -> Result<Self> {
        let failed = |error| {
            let cause = format!("{error}; choose another port");
            Error::local(&format!("listen on 127.0.0.1 port {port}"), cause)
        };
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(failed)?;
        let address = listener.local_addr().map_err(failed)?;
        let open: Open = Arc::new(Mutex::new(Some(BTreeMap::new())));
        let shared = Arc::clone(&open);
        let thread = thread::Builder::new()
            .spawn(move || accept(&listener, &shared, &Arc::new(serve)))
            .map_err(|error| Error::local("start a thread", error))?;
        Ok(Self { address, open, thread: Some(thread) })
    }
}

fn accept(
    listener: &TcpListener,
    open: &Open,
    serve: &Arc<impl Fn(TcpStream, u64) + Send + Sync + 'static>,
) {
    for (socket, number) in listener.incoming().zip(1..) {
        let pair = socket.and_then(|socket| {
            socket.set_nodelay(true)?;
            Ok((socket.try_clone()?, socket))
        });
        let socket = match (&mut *lock(open), pair) {
            (None, _) => return,
            (Some(open), Ok((handle, socket))) => {
                open.insert(number, handle);
                Some(socket)
            }
            (Some(_), Err(_)) => None,
        };
        let Some(socket) = socket else {
            // Without a free descriptor every try fails at once, until a connection ends.
            thread::sleep(Duration::from_millis(10));
            continue;
        };
        let (serve, registration) = (Arc::clone(serve), Registration(Arc::clone(open), number));
        // Without a thread the connection is dropped, which its client reports.
        let thread = thread::Builder::new().spawn(move || {
            let _registration = registration;
            serve(socket, number);
        });
        drop(thread);
    }
}

/// A handler may be stuck on purpose, so only the thread that accepts is waited for.
impl Drop for Listener {
    fn drop(&mut self) {
        // That thread owns the port until it sees this, so the connection that wakes it is ours.
        let mut open = lock(&self.open);
        let wakes = TcpStream::connect_timeout(&self.address, Duration::from_secs(1));
        for socket in open.take().unwrap_or_default().values() {
            socket.shutdown(Shutdown::Both).ok();
        }
        drop(open);
        if let (Ok(_), Some(thread)) = (wakes, self.thread.take()) {
            thread.join().ok();
        }
    }
}
