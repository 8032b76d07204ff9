//! Open lists and lists in a user space, as iterators that page and clean up.

mod open;
mod page;
mod pages;
mod parameters;
mod space;

use alloc::vec::{self, Vec};
use core::iter::FusedIterator;

use ibmi_layout::IbmiLayout;
pub use page::Page;
pub use pages::Pages;

use super::parameter_list::Built;
use super::{
    Arguments, CallError, Client, ParameterList, ProgramCall, RequestError, Settings, Transport,
};
use crate::error_code::ErrorCode;

/// A question to an API that answers with an open list, or with a list in a user space.
///
/// The parameters say which it is: add either the [receiver](ParameterList::receiver) and the
/// [list information](ParameterList::list_information), or the
/// [user space](ParameterList::user_space). [`Client::list`] does the rest.
///
/// ```
/// use ibmi_formats::call::{ListRequest, ParameterList, RequestError};
/// use ibmi_layout::{Char, IbmiLayout};
///
/// #[derive(IbmiLayout)]
/// struct Library {
///     #[layout(at = 0)]
///     name: Char<10>,
/// }
///
/// struct Libraries;
///
/// impl ListRequest for Libraries {
///     type Entry = Library;
///
///     fn program(&self) -> &str {
///         "QUSLOBJ"
///     }
///
///     fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
///         list.user_space();
///         list.text("format name", 8, "OBJL0100")?;
///         list.text("object and library name", 20, "*ALL      QSYS")?;
///         list.text("object type", 10, "*LIB")?;
///         list.error_code()
///     }
/// }
///
/// # let mut system = ibmi_formats::simulator::Simulator::default();
/// # let mut object = ibmi_formats::qusrobjd::Objd0400::default();
/// # (object.object_name, object.object_library_name, object.object_type) = ("QGPL".into(), "QSYS".into(), "*LIB".into());
/// # system.objects.push(object);
/// # let mut client = ibmi_formats::call::Client::new(system);
/// let libraries = client.list(&Libraries)?.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(libraries[0].name, "QGPL");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait ListRequest {
    /// One entry of the list.
    type Entry: IbmiLayout;

    /// The program's name.
    fn program(&self) -> &str;

    /// The program's library. Without one, finding the program is up to the transport.
    fn library(&self) -> Option<&str> {
        None
    }

    /// Adds the parameters, in order. For an open list's number of records to return, pass -1.
    ///
    /// # Errors
    ///
    /// If the API's reference forbids a value.
    fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError>;

    /// The call that makes the list. The name of a user space is still empty in it.
    ///
    /// # Errors
    ///
    /// As [`Self::parameters`].
    fn to_call(&self, settings: &Settings) -> Result<ProgramCall, RequestError> {
        build(self, settings).map(|built| built.call)
    }
}

fn build(
    request: &(impl ListRequest + ?Sized),
    settings: &Settings,
) -> Result<Built, RequestError> {
    let mut list = ParameterList::new(settings, page_len(settings));
    request.parameters(&mut list)?;
    let built = list.finish(request.program(), request.library());
    match (built.places.receiver.and(built.places.list_information), built.places.user_space) {
        (Some(_), None) | (None, Some(_)) => Ok(built),
        _ => Err(RequestError::new(
            Arguments::PARAMETER_LIST,
            "a list needs either a receiver and list information, or a user space",
        )),
    }
}

/// The least receiver that QGYGTLE takes.
const LEAST_PAGE: usize = 8;

fn page_len(settings: &Settings) -> usize {
    settings.page_len.min(settings.largest_receiver).max(LEAST_PAGE)
}

type Outcome<T, V> = Result<V, CallError<<T as Transport>::Error>>;

impl<T: Transport> Client<T> {
    /// Makes a list on the system, and gives its entries one by one.
    ///
    /// The iterator holds one page at a time, and waits for a list that is still being built. It
    /// closes the open list or deletes the user space once: after the last entry, at an error, or
    /// when it is dropped. A list that cannot be had whole is an error, never a shorter list.
    ///
    /// # Errors
    ///
    /// Any [`CallError`], here or as the iterator's last item.
    pub fn list<R: ListRequest + ?Sized>(
        &mut self,
        request: &R,
    ) -> Result<Entries<'_, T, R::Entry>, CallError<T::Error>> {
        Ok(Entries { pages: self.pages(request)?, page: Vec::new().into_iter() })
    }

    /// Like [`Self::list`], but gives the bytes of each page, to view or to keep.
    ///
    /// # Errors
    ///
    /// Any [`CallError`], here or as the iterator's last item.
    pub fn pages<R: ListRequest + ?Sized>(
        &mut self,
        request: &R,
    ) -> Result<Pages<'_, T>, CallError<T::Error>> {
        let built = build(request, &self.settings).map_err(CallError::Request)?;
        Pages::start(self, built, R::Entry::SCHEMA)
    }

    /// Calls an API that serves lists. It gets the default error code, because the settings' may
    /// have no room for the message that says what to do next.
    fn serve_list(
        &mut self,
        program: &str,
        receiver_len: usize,
        add: &dyn Fn(&mut ParameterList<'_>) -> Result<(), RequestError>,
    ) -> Outcome<T, Vec<Vec<u8>>> {
        let error_code: ErrorCode = Settings::default().error_code;
        let settings = Settings { error_code, ..self.settings.clone() };
        let mut list = ParameterList::new(&settings, receiver_len);
        add(&mut list).and_then(|()| list.error_code()).map_err(CallError::Request)?;
        call_once(&mut self.transport, &list.finish(program, None), &settings)
    }
}

fn call_once<T: Transport>(
    transport: &mut T,
    built: &Built,
    settings: &Settings,
) -> Outcome<T, Vec<Vec<u8>>> {
    let outputs = transport.call(&built.call).map_err(CallError::Transport)?;
    match built.failure(settings, &outputs).map_err(CallError::Layout)? {
        Some(error) => Err(CallError::Api(error)),
        None => Ok(outputs),
    }
}

fn take_output(outputs: &mut [Vec<u8>], index: Option<usize>) -> Vec<u8> {
    index.and_then(|index| outputs.get_mut(index)).map(core::mem::take).unwrap_or_default()
}

/// The entries of a list, from [`Client::list`]. After an error, there are no more.
#[derive(Debug)]
pub struct Entries<'c, T: Transport, E> {
    pages: Pages<'c, T>,
    page: vec::IntoIter<E>,
}

impl<T: Transport, E> Entries<'_, T, E> {
    /// How many entries the list is known to have. That grows while it is being built or continued.
    #[must_use]
    pub fn total(&self) -> usize {
        self.pages.total()
    }

    /// The client, for other calls between two entries.
    pub fn client(&mut self) -> &mut Client<T> {
        self.pages.client()
    }

    /// Cleans up now, as dropping does.
    ///
    /// # Errors
    ///
    /// If that fails, which dropping cannot tell.
    pub fn close(self) -> Result<(), CallError<T::Error>> {
        self.pages.close()
    }
}

impl<T: Transport, E: IbmiLayout> Iterator for Entries<'_, T, E> {
    type Item = Result<E, CallError<T::Error>>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(entry) = self.page.next() {
                return Some(Ok(entry));
            }
            // Frees this page before the next arrives.
            self.page = Vec::new().into_iter();
            match self.pages.next()?.and_then(|page| page.entries().map_err(CallError::Layout)) {
                Ok(entries) => self.page = entries.into_iter(),
                Err(error) => {
                    self.pages.abandon();
                    return Some(Err(error));
                }
            }
        }
    }
}

impl<T: Transport, E: IbmiLayout> FusedIterator for Entries<'_, T, E> {}
