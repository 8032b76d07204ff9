//! TLS: nothing is sent to a server that has not been verified, and nothing in plain.

use std::sync::Arc;
use std::time::Duration;

use ibmi_formats::simulator::Simulator;
use ibmi_host::test_server::TestServer;
use ibmi_host::{ErrorKind, Host};
use rcgen::{BasicConstraints, CertificateParams, CertifiedIssuer, DnType, IsCa, KeyPair};
use rustls::pki_types::PrivatePkcs8KeyDer;
use rustls::version::{TLS12, TLS13};
use rustls::{ServerConfig, ServerConnection, StreamOwned, SupportedProtocolVersion};

use crate::support::{PASSWORD, StandIn, assert_fails, attributes, drain, play, sign_on_replies};

type Ca = CertifiedIssuer<'static, KeyPair>;

fn ca(name: &str) -> Ca {
    let mut params = CertificateParams::default();
    params.distinguished_name.push(DnType::CommonName, name);
    params.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
    CertifiedIssuer::self_signed(params, KeyPair::generate().unwrap()).unwrap()
}

fn named(name: &str) -> CertificateParams {
    CertificateParams::new([name.into()]).unwrap()
}

/// Its result is the number of requests that it was sent.
#[allow(deprecated, reason = "the provider that the crate uses")]
fn server(
    ca: &Ca,
    params: &CertificateParams,
    version: &'static SupportedProtocolVersion,
) -> StandIn<usize> {
    let key = KeyPair::generate().unwrap();
    let chain = vec![params.signed_by(&key, ca).unwrap().into()];
    let config =
        ServerConfig::builder_with_provider(rustls::crypto::ring::default_provider().into())
            .with_protocol_versions(&[version])
            .unwrap()
            .with_no_client_auth()
            .with_single_cert(chain, PrivatePkcs8KeyDer::from(key.serialize_der()).into())
            .unwrap();
    StandIn::start(|socket| {
        let mut stream = StreamOwned::new(ServerConnection::new(Arc::new(config)).unwrap(), socket);
        play(&mut stream, &sign_on_replies(attributes(0, 37, 11))).len()
    })
}

#[test]
fn both_versions_work() {
    let ca = ca("ours");
    for version in [&TLS12, &TLS13] {
        let server = server(&ca, &named("127.0.0.1"), version);
        server.host.clone().ca_certificates(ca.pem()).connect("ME", PASSWORD).unwrap();
        assert_eq!(server.finish(), 3);
    }
}

#[test]
fn a_server_that_is_not_verified_gets_no_request() {
    let ours = ca("ours");
    let mut expired = named("127.0.0.1");
    expired.not_after = rcgen::date_time_ymd(2001, 1, 1);
    for version in [&TLS12, &TLS13] {
        for (issuer, params, kind, words) in [
            (&ca("other"), &named("127.0.0.1"), ErrorKind::UnknownCa, "give it as the CA file"),
            (&ca("ours"), &named("127.0.0.1"), ErrorKind::UnknownCa, "unknown CA"),
            (&ours, &named("other.example"), ErrorKind::InvalidCertificate, "other.example"),
            (&ours, &expired, ErrorKind::InvalidCertificate, "expired"),
        ] {
            let server = server(issuer, params, version);
            let host = server.host.clone().ca_certificates(ours.pem());
            assert_fails(host.connect("ME", PASSWORD), kind, words);
            assert_eq!(server.finish(), 0);
        }
    }
}

#[test]
fn the_default_is_tls_with_the_systems_roots() {
    let server = TestServer::builder().user("ME", PASSWORD).start(Simulator::default()).unwrap();
    let host = Host::new("127.0.0.1").port(server.address().port());
    assert_fails(host.connect("ME", PASSWORD), ErrorKind::UnknownCa, "unknown CA");
    assert_fails(host.plain().connect("ME", PASSWORD), ErrorKind::Tls, "speaks TLS");
    assert_eq!(server.sign_on_attempts(), 0);
}

#[test]
fn there_is_no_fall_back_to_plain() {
    let builder = TestServer::builder().plain().user("ME", PASSWORD);
    let server = builder.start(Simulator::default()).unwrap();
    let host = server.host().ca_certificates(ca("ours").pem());
    assert_fails(host.connect("ME", PASSWORD), ErrorKind::Tls, "the port for TLS");
    assert_eq!(server.sign_on_attempts(), 0);
}

#[test]
fn the_timeout_covers_the_handshake() {
    let server = StandIn::start(|mut stream| drain(&mut stream));
    let host = server.host.clone().ca_certificates(ca("ours").pem());
    let result = host.timeout(Duration::from_millis(300)).connect("ME", PASSWORD);
    assert_fails(result, ErrorKind::Timeout, "TLS handshake");
    server.finish();
}

#[test]
fn a_ca_file_is_read_as_it_was_saved() {
    let (ours, folder) = (ca("ours"), tempfile::tempdir().unwrap());
    let windows = format!("\u{FEFF}{}", ours.pem().replace('\n', "\r\n"));
    for content in [
        ours.der().to_vec(),
        format!("A bundle\n{}\n{}", ca("other").pem(), ours.pem()).into(),
        ours.pem().replace('\n', " \n  ").into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.into(),
    ] {
        let path = folder.path().join("ca");
        std::fs::write(&path, content).unwrap();
        let server = server(&ours, &named("127.0.0.1"), &TLS13);
        server.host.clone().ca_file(path).connect("ME", PASSWORD).unwrap();
        assert_eq!(server.finish(), 3);
    }
}
