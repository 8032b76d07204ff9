//! The protocol without I/O: it makes the bytes of each request, and takes those of the reply.
//!
//! [`Connection`](crate::Connection) drives this over a blocking socket, and async code can drive
//! it over any stream. TLS and timeouts are then yours to provide.
//!
//! ```
//! use ibmi_host::protocol::{FrameReader, SignOn, Step};
//!
//! type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
//! # struct Stream(std::net::TcpStream);
//! # impl Stream {
//! #     async fn write_all(&mut self, bytes: &[u8]) -> std::io::Result<()> {
//! #         std::io::Write::write_all(&mut self.0, bytes)
//! #     }
//! #     async fn read(&mut self, room: &mut [u8]) -> std::io::Result<usize> {
//! #         std::io::Read::read(&mut self.0, room)
//! #     }
//! # }
//!
//! async fn exchange(stream: &mut Stream, request: &[u8], mut reader: FrameReader) -> Result<Vec<u8>> {
//!     stream.write_all(request).await?;
//!     loop {
//!         let count = stream.read(reader.room()).await?;
//!         if let Some(frame) = reader.advance(count)? {
//!             return Ok(frame);
//!         }
//!     }
//! }
//!
//! async fn run(mut stream: Stream, password: String) -> Result<()> {
//!     let mut sign_on = SignOn::new("ME", password)?;
//!     let mut session = loop {
//!         let reply = exchange(&mut stream, sign_on.request(), sign_on.reader()).await?;
//!         match sign_on.receive(&reply)? {
//!             Step::Again(next) => sign_on = next,
//!             Step::Done(session) => break session,
//!         }
//!     };
//!     let pending = session.command("CHKOBJ QSYS/QSYSOPR *MSGQ")?;
//!     let reply = exchange(&mut stream, pending.request(), pending.reader()).await?;
//!     assert_eq!(pending.receive(&reply)?, []);
//!     Ok(stream.write_all(&session.end()?).await?)
//! }
//! # use ibmi_host::test_server::{Answer, Failure, Handler, TestServer};
//! # struct Agreeable;
//! # impl Handler for Agreeable {
//! #     fn call(&mut self, _: &ibmi_formats::call::ProgramCall) -> Answer { Ok(vec![]) }
//! #     fn command(&mut self, _: &str) -> std::result::Result<Vec<ibmi_host::Message>, Failure> { Ok(vec![]) }
//! # }
//! # let server = TestServer::builder().plain().user("ME", "secret").start(Agreeable)?;
//! # let stream = Stream(std::net::TcpStream::connect(server.address())?);
//! # let mut context = std::task::Context::from_waker(std::task::Waker::noop());
//! # let poll = std::pin::pin!(run(stream, "secret".into())).poll(&mut context);
//! # assert!(matches!(poll, std::task::Poll::Ready(Ok(()))), "{poll:?}");
//! # Result::Ok(())
//! ```

mod refusal;
mod session;
mod sign_on;

pub use session::{Pending, Session};
pub use sign_on::{SignOn, Step};

pub use crate::wire::reader::FrameReader;

/// The default limit: twice the largest space, which is 16 MiB.
pub(crate) const LARGEST_FRAME: usize = 32 << 20;
