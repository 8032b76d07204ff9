//! A request, whatever the type of its answer.

use std::cell::Cell;

use ibmi_formats::call::{
    ApiError, CallError, Client, ListRequest, Page, Pages, ParameterList, Reply, Request,
    RequestError, Settings,
};
use ibmi_host::Connection;

use crate::catalogue::Catalogued;
use crate::values::Record;

/// Makes a format's request, or says which words it takes.
pub type Parser = fn(&[String]) -> Result<Question, &'static str>;

pub type Outcome<T> = Result<T, CallError<ibmi_host::Error>>;

pub struct Question {
    pub request: AnyRequest,
    /// The seconds for which the API itself may wait, as part of an ordinary answer.
    pub wait: u16,
}

pub enum AnyRequest {
    Single(Box<dyn Single>),
    Paged(Box<dyn Paged>),
}

impl Question {
    pub fn new(request: impl Request + 'static) -> Self {
        Self::described_by(None, request)
    }

    /// For a list whose information is in the parameter with this index.
    pub fn described_by(list_information: Option<usize>, request: impl Request + 'static) -> Self {
        let request = Keeping { request, list_information, last: Cell::default() };
        Self { request: AnyRequest::Single(Box::new(request)), wait: 0 }
    }

    pub fn paged(request: impl ListRequest<Entry: Catalogued> + 'static) -> Self {
        Self { request: AnyRequest::Paged(Box::new(request)), wait: 0 }
    }

    pub fn check(&self, settings: &Settings) -> Result<(), RequestError> {
        match &self.request {
            AnyRequest::Single(request) => request.to_call(settings).map(drop),
            AnyRequest::Paged(request) => request.check(settings),
        }
    }
}

/// The bytes of a reply.
#[derive(Default)]
pub struct Output {
    pub receiver: Vec<u8>,
    pub list_information: Vec<u8>,
}

/// A request whose answer is taken from the bytes of its last reply, as `decode` would take it.
pub trait Single: Request<Output = ()> {
    /// `None` if the API never filled the receiver.
    fn last_output(&self) -> Option<Output>;
}

struct Keeping<R> {
    request: R,
    list_information: Option<usize>,
    last: Cell<Option<Output>>,
}

impl<R: Request> Single for Keeping<R> {
    fn last_output(&self) -> Option<Output> {
        self.last.take()
    }
}

impl<R: Request> Request for Keeping<R> {
    type Output = ();

    fn read(&self, reply: &Reply<'_>) -> ibmi_layout::Result<()> {
        let list_information = self.list_information.map_or(&[][..], |index| reply.output(index));
        let (receiver, list_information) = (reply.receiver().into(), list_information.into());
        self.last.set(Some(Output { receiver, list_information }));
        self.request.read(reply).map(drop)
    }

    fn program(&self) -> &str {
        self.request.program()
    }

    fn library(&self) -> Option<&str> {
        self.request.library()
    }

    fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        self.request.parameters(list)
    }

    fn first_receiver_len(&self) -> usize {
        self.request.first_receiver_len()
    }

    fn needed_len(&self, reply: &Reply<'_>) -> Option<usize> {
        self.request.needed_len(reply)
    }

    fn is_too_small(&self, error: &ApiError) -> bool {
        self.request.is_too_small(error)
    }

    fn is_repeatable(&self) -> bool {
        self.request.is_repeatable()
    }
}

/// A request for a list that comes in pages.
pub trait Paged {
    fn check(&self, settings: &Settings) -> Result<(), RequestError>;
    fn pages<'c>(&self, client: &'c mut Client<Connection>) -> Outcome<Pages<'c, Connection>>;
    fn records(&self, page: &Page) -> ibmi_layout::Result<Vec<Record>>;
}

impl<R: ListRequest<Entry: Catalogued>> Paged for R {
    fn check(&self, settings: &Settings) -> Result<(), RequestError> {
        self.to_call(settings).map(drop)
    }

    fn pages<'c>(&self, client: &'c mut Client<Connection>) -> Outcome<Pages<'c, Connection>> {
        client.pages(self)
    }

    fn records(&self, page: &Page) -> ibmi_layout::Result<Vec<Record>> {
        let entries = page.entries::<R::Entry>()?;
        Ok(entries.into_iter().map(|entry| Box::new(entry) as Record).collect())
    }
}
