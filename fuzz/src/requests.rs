//! A request for each format, for the target that fuzzes calls.

use std::convert::Infallible;

use ibmi_formats::call::{Client, ProgramCall, Request, Settings, Transport};
use ibmi_formats::{qdcrnwsd, qfpadrni, qitdrsts, qwcrneta, qzlsolst};

/// A transport that is a function.
struct Replies<'a>(&'a mut dyn FnMut(&ProgramCall) -> Vec<Vec<u8>>);

impl Transport for Replies<'_> {
    type Error = Infallible;

    fn call(&mut self, call: &ProgramCall) -> Result<Vec<Vec<u8>>, Infallible> {
        Ok(self.0(call))
    }
}

/// A request, whatever its answer's type is.
pub trait Question: Send + Sync {
    fn first_call(&self, settings: &Settings) -> ProgramCall;

    /// Runs a client, and prints its error if it fails.
    fn ask(
        &self,
        settings: &Settings,
        reply: &mut dyn FnMut(&ProgramCall) -> Vec<Vec<u8>>,
    ) -> Result<(), String>;
}

impl<R: Request + Send + Sync> Question for R {
    fn first_call(&self, settings: &Settings) -> ProgramCall {
        self.to_call(settings).unwrap()
    }

    fn ask(
        &self,
        settings: &Settings,
        reply: &mut dyn FnMut(&ProgramCall) -> Vec<Vec<u8>>,
    ) -> Result<(), String> {
        let mut client = Client::new(Replies(reply));
        client.settings = settings.clone();
        client.call(self).map(drop).map_err(|error| error.to_string())
    }
}

/// They suit [`system`](crate::samples::system). Small receivers make the client call again.
pub fn all() -> Vec<Box<dyn Question>> {
    macro_rules! questions {
        ($($request:expr),+ $(,)?) => { vec![$(Box::new($request)),+] };
    }
    questions![
        qdcrnwsd::Request::<qdcrnwsd::Nwsd0100>::new("NWSD0800"),
        qdcrnwsd::Request::<qdcrnwsd::Nwsd0110>::new("NWSD0200"),
        qdcrnwsd::Request::<qdcrnwsd::Nwsd0200>::new("NWSD0200"),
        qdcrnwsd::Request::<qdcrnwsd::Nwsd0300>::new("NWSD0300"),
        qdcrnwsd::Request::<qdcrnwsd::Nwsd0400>::new("NWSD0400"),
        qdcrnwsd::Request::<qdcrnwsd::Nwsd0500>::new("NWSD0500"),
        qdcrnwsd::Request::<qdcrnwsd::Nwsd0600>::new("NWSD0600"),
        qdcrnwsd::Request::<qdcrnwsd::Nwsd0700>::new("NWSD0700"),
        qdcrnwsd::Request::<qdcrnwsd::Nwsd0800>::new("NWSD0800").receiver_len(8),
        qfpadrni::Request::<qfpadrni::Drni0100>::new("SERVER"),
        qfpadrni::Request::<qfpadrni::Drni0200>::new("SERVER").receiver_len(8),
        qitdrsts::Request::<qitdrsts::Rsts0100>::new("SERVER", 60),
        qwcrneta::Request::all(),
        qwcrneta::Request::new(["SYSNAME", "MAXHOP"]).receiver_len(28),
        qzlsolst::Request::<qzlsolst::Zlsl0100>::new("Q*"),
        qzlsolst::Request::<qzlsolst::Zlsl0101>::all().receiver_len(1),
        qzlsolst::Request::<qzlsolst::Zlsl0200>::all(),
        qzlsolst::Request::<qzlsolst::Zlsl0201>::all(),
        qzlsolst::Request::<qzlsolst::Zlsl0300>::expanded("*ALL").receiver_len(200),
        qzlsolst::Request::<qzlsolst::Zlsl0300>::for_session(1),
        qzlsolst::Request::reset(),
        qzlsolst::Request::<qzlsolst::Zlsl0600>::expanded("*ALL"),
        qzlsolst::Request::<qzlsolst::Zlsl0700>::all(),
        qzlsolst::Request::<qzlsolst::Zlsl0800>::all(),
        qzlsolst::Request::<qzlsolst::Zlsl0900>::all(),
    ]
}
