//! All integration tests, in one binary. Each connects only to a server that it has started.

mod calls;
mod failures;
mod recordings;
mod replies;
mod server;
mod sign_on;
mod support;
mod tls;
