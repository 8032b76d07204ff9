//! The owner of a list on the system, and the one place that cleans it up.

use core::iter::FusedIterator;

use ibmi_layout::Schema;

use super::open::OpenList;
use super::space::UserSpace;
use super::{Built, Outcome, Page};
use crate::call::{CallError, Client, Transport};

#[derive(Debug)]
enum Source {
    Open(OpenList),
    Space(UserSpace),
}

/// How far a list has been read.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Progress {
    pub(super) read: usize,
    pub(super) total: usize,
}

/// The pages of a list, from [`Client::pages`]. After an error, there are no more.
#[derive(Debug)]
pub struct Pages<'c, T: Transport> {
    client: &'c mut Client<T>,
    /// `None` once it has been cleaned up.
    source: Option<Source>,
    progress: Progress,
}

impl<'c, T: Transport> Pages<'c, T> {
    pub(super) fn start(
        client: &'c mut Client<T>,
        built: Built,
        entry: &'static Schema,
    ) -> Outcome<T, Self> {
        // Whatever exists on the system has an owner before anything more can fail.
        let source = if built.places.user_space.is_some() {
            Source::Space(UserSpace::create(client, built, entry)?)
        } else {
            Source::Open(OpenList::open(client, &built)?)
        };
        let mut pages = Self { client, source: Some(source), progress: Progress::default() };
        match &mut pages.source {
            Some(Source::Open(list)) => list.begin(pages.client, &mut pages.progress)?,
            Some(Source::Space(space)) => space.fill(pages.client, &mut pages.progress)?,
            None => {}
        }
        Ok(pages)
    }

    /// How many entries the list is known to have. That grows while it is being built or continued.
    #[must_use]
    pub fn total(&self) -> usize {
        self.progress.total
    }

    /// The client, for other calls between two pages.
    pub fn client(&mut self) -> &mut Client<T> {
        self.client
    }

    /// Cleans up now, as dropping does.
    ///
    /// # Errors
    ///
    /// If that fails, which dropping cannot tell.
    pub fn close(mut self) -> Result<(), CallError<T::Error>> {
        self.clean_up()
    }

    fn clean_up(&mut self) -> Outcome<T, ()> {
        match self.source.take() {
            Some(Source::Open(list)) => list.close(self.client),
            Some(Source::Space(space)) => space.delete(self.client),
            None => Ok(()),
        }
    }

    /// Cleans up where another error is the one to report, or none can be.
    pub(super) fn abandon(&mut self) {
        self.clean_up().ok();
    }
}

impl<T: Transport> Iterator for Pages<'_, T> {
    type Item = Result<Page, CallError<T::Error>>;

    fn next(&mut self) -> Option<Self::Item> {
        let page = match self.source.as_mut()? {
            Source::Open(list) => list.next_page(self.client, &mut self.progress),
            Source::Space(space) => space.next_page(self.client, &mut self.progress),
        };
        match page {
            Ok(Some(page)) => {
                self.progress.read = self.progress.read.saturating_add(page.count);
                Some(Ok(page))
            }
            Ok(None) => self.clean_up().err().map(Err),
            Err(error) => {
                self.abandon();
                Some(Err(error))
            }
        }
    }
}

impl<T: Transport> FusedIterator for Pages<'_, T> {}

impl<T: Transport> Drop for Pages<'_, T> {
    fn drop(&mut self) {
        self.abandon();
    }
}
