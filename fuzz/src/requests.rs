//! Requests for each API, for the target that fuzzes calls.

use std::convert::Infallible;

use ibmi_formats::call::{Client, ListRequest, ProgramCall, Request, Settings, Transport};
use ibmi_formats::{
    qdcrnwsd, qfpadrni, qgyoljob, qitdrsts, qmhrtvm, qsyrusri, quslobj, qusrjobi, qusrobjd,
    qwcrneta, qwcrssts, qwcrsval, qzlsolst,
};
use ibmi_layout::QualifiedName;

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

    fn is_paged(&self) -> bool {
        false
    }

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

struct Paged<R>(R);

impl<R: ListRequest + Send + Sync> Question for Paged<R> {
    fn first_call(&self, settings: &Settings) -> ProgramCall {
        self.0.to_call(settings).unwrap()
    }

    fn is_paged(&self) -> bool {
        true
    }

    fn ask(
        &self,
        settings: &Settings,
        reply: &mut dyn FnMut(&ProgramCall) -> Vec<Vec<u8>>,
    ) -> Result<(), String> {
        let mut client = Client::new(Replies(reply));
        client.settings = settings.clone();
        let entries = client.list(&self.0);
        entries
            .and_then(|mut entries| entries.try_for_each(|entry| entry.map(drop)))
            .map_err(|error| error.to_string())
    }
}

/// They suit [`system`](crate::samples::system). Small receivers make the client call again.
pub fn all() -> Vec<Box<dyn Question>> {
    macro_rules! questions {
        ($($request:expr),+ $(,)?) => { vec![$(Box::new($request)),+] };
    }
    let (orders, messages) =
        (|| QualifiedName::new("ORDERS", "MYLIB"), || QualifiedName::new("MESSAGES", "*LIBL"));
    questions![
        Paged(qgyoljob::Request::<qgyoljob::Oljb0100>::all()),
        Paged(quslobj::Request::<quslobj::Objl0100>::new(orders(), "*ALL")),
        Paged(quslobj::Request::<quslobj::Objl0400>::new(orders(), "*FILE")),
        qusrjobi::Request::<qusrjobi::Jobi0400>::new("123456/ANN/PAYROLL"),
        qusrjobi::Request::<qusrjobi::Jobi0600>::current(),
        qusrjobi::Request::<qusrjobi::Jobi0700>::current().receiver_len(8),
        qusrobjd::Request::<qusrobjd::Objd0400>::new(orders(), "*FILE"),
        qsyrusri::Request::<qsyrusri::Usri0300>::current(),
        qmhrtvm::Request::<qmhrtvm::Rtvm0200>::new("USR0001", messages()).receiver_len(60),
        qmhrtvm::Request::<qmhrtvm::Rtvm0400>::new("USR0001", messages()).replacement_text("A"),
        qwcrsval::Request::new(["QCCSID", "QUSRLIBL"]).receiver_len(28),
        qwcrssts::Request::<qwcrssts::Ssts0300>::reset(),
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
