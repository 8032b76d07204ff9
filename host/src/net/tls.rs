//! The CAs to trust, the handshake, and its failures by name.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use rustls::crypto::CryptoProvider;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, ServerName};
use rustls::{CertificateError, ClientConfig, ClientConnection, RootCertStore};

use super::Security;
use super::socket::Socket;
use crate::{Error, ErrorKind, Result};

/// Far more than a bundle of every public CA.
const LARGEST_CA_FILE: u64 = 16 << 20;

/// It is named, so that it does not matter which others the program has linked.
#[allow(deprecated, reason = "ring has no post-quantum key exchange, but it builds quickly")]
pub(crate) fn provider() -> Arc<CryptoProvider> {
    rustls::crypto::ring::default_provider().into()
}

/// The client's side of TLS, unless the connection is to be plain.
pub(super) fn prepare(
    name: ServerName<'static>,
    security: &Security,
) -> Result<Option<ClientConnection>> {
    let roots = match security {
        Security::Plain => return Ok(None),
        Security::SystemRoots => system_roots(),
        Security::CaFile(path) => roots_in_file(path)?,
        Security::CaCertificates(content) => roots_in(content)
            .map_err(|cause| Error::invalid(format_args!("the CA certificates: {cause}")))?,
    };
    let builder = ClientConfig::builder_with_provider(provider());
    let connection = builder.with_safe_default_protocol_versions().and_then(|builder| {
        let config = builder.with_root_certificates(roots).with_no_client_auth();
        ClientConnection::new(Arc::new(config), name)
    });
    connection.map(Some).map_err(|error| Error::local("set up TLS", error))
}

/// A CA that cannot be read is not trusted, which shows as an unknown CA if it matters.
fn system_roots() -> RootCertStore {
    let mut roots = RootCertStore::empty();
    roots.add_parsable_certificates(rustls_native_certs::load_native_certs().certs);
    roots
}

fn roots_in_file(path: &Path) -> Result<RootCertStore> {
    let mut content = Vec::new();
    File::open(path)
        .and_then(|file| file.take(LARGEST_CA_FILE).read_to_end(&mut content))
        .map_err(|error| format!("{error}; check the path"))
        .and_then(|_| roots_in(&content))
        .map_err(|cause| Error::invalid(format_args!("the CA file {}: {cause}", path.display())))
}

fn roots_in(content: &[u8]) -> std::result::Result<RootCertStore, String> {
    let mut roots = RootCertStore::empty();
    if roots.add(CertificateDer::from(content)).is_ok() {
        return Ok(roots);
    }
    // PEM is ASCII. Dropping all else undoes a byte order mark and UTF-16, which Windows adds.
    let ascii: Vec<u8> = content.iter().copied().filter(|byte| (1..0x80).contains(byte)).collect();
    let lines = ascii.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii);
    let pem = lines.collect::<Vec<_>>().join(&b'\n');
    for certificate in CertificateDer::pem_slice_iter(&pem) {
        // The parser's own error may quote a line, which could be part of a private key.
        certificate.ok().and_then(|certificate| roots.add(certificate).ok()).ok_or_else(|| {
            format!("certificate {} is damaged; export it again", roots.len().saturating_add(1))
        })?;
    }
    if roots.is_empty() {
        return Err("no certificate found; export the CA's certificate as PEM or DER".into());
    }
    Ok(roots)
}

pub(super) fn shake_hands(
    tls: &mut ClientConnection,
    socket: &mut Socket,
    peer: &str,
) -> Result<()> {
    while tls.is_handshaking() {
        if let Err(error) = tls.complete_io(socket) {
            let (kind, what) = name_failure(&error, socket);
            return Err(Error::new(kind, format_args!("{peer} {what}")));
        }
    }
    Ok(())
}

fn name_failure(error: &io::Error, socket: &Socket) -> (ErrorKind, String) {
    const CHECK_THE_PORT: &str =
        "check that this is the port for TLS, and that the server offers TLS 1.2 or 1.3";
    match error.get_ref().and_then(|inner| inner.downcast_ref()) {
        Some(rustls::Error::InvalidCertificate(cause)) => name_certificate_failure(cause),
        _ if error.kind() == io::ErrorKind::TimedOut => (
            ErrorKind::Timeout,
            format!(
                "did not finish the TLS handshake within the timeout of {:?}; {CHECK_THE_PORT}",
                socket.deadline.timeout
            ),
        ),
        _ => (ErrorKind::Tls, format!("failed the TLS handshake: {error}; {CHECK_THE_PORT}")),
    }
}

fn name_certificate_failure(cause: &CertificateError) -> (ErrorKind, String) {
    use CertificateError as Cause;
    let advice = match cause {
        // A bad signature comes from another CA with the same name as a trusted one.
        Cause::UnknownIssuer | Cause::BadSignature => {
            let what = "has a certificate from an unknown CA, which is not trusted; export the \
                        CA's certificate from Digital Certificate Manager, and give it as the CA \
                        file";
            return (ErrorKind::UnknownCa, what.into());
        }
        Cause::NotValidForName | Cause::NotValidForNameContext { .. } => {
            "connect by a host name that is among its subject alternative names"
        }
        Cause::Expired
        | Cause::ExpiredContext { .. }
        | Cause::NotValidYet
        | Cause::NotValidYetContext { .. } => "check this machine's clock, or have it renewed",
        _ => "the server needs a certificate of its own, signed by a CA that you trust",
    };
    let cause: &dyn Display = if let Cause::Other(inner) = cause { inner } else { cause };
    (
        ErrorKind::InvalidCertificate,
        format!("has a certificate that is not valid: {cause}; {advice}"),
    )
}
