//! Printing a list as its pages arrive.

use std::io;

use ibmi_formats::call::{CallError, Client, Page};
use ibmi_host::Connection;
use ibmi_layout::Codec;

use super::Call;
use super::progress::Progress;
use super::question::{Output, Paged};
use super::save::Files;
use crate::catalogue::{Format, space_holding};
use crate::failure::Result;
use crate::table;
use crate::values::Values;

/// The pages so far, for `--save`.
#[derive(Default)]
struct Gathered {
    bytes: Vec<u8>,
    count: usize,
    stride: usize,
    codec: Codec,
}

impl Gathered {
    fn add(&mut self, page: &Page) {
        (self.stride, self.codec) = (page.stride(), *page.codec());
        // The last entry of a page may lack its padding.
        self.bytes.resize(self.count * self.stride, 0);
        self.bytes.extend(page.bytes());
        self.count += page.count();
    }

    /// As the API would have given them in one receiver or user space.
    fn into_output(self, format: &Format) -> Result<Output> {
        let Self { bytes, count, stride, codec } = self;
        Ok(match format.calls.list_kind() {
            Some(kind) => Output {
                list_information: kind.stating(count, stride, bytes.len())?.encode(&codec)?,
                receiver: bytes,
            },
            None => Output {
                receiver: space_holding(&bytes, count, stride, &codec)?,
                ..Output::default()
            },
        })
    }
}

impl Call {
    pub(super) fn print_pages(
        &self,
        request: &dyn Paged,
        mut client: Client<Connection>,
        files: Option<Files>,
    ) -> Result<()> {
        let mut progress = Progress::new();
        let codec = client.settings.codec;
        let mut pages = request.pages(&mut client).map_err(|error| self.failure(error))?;
        let mut read = 0;
        let mut pages = std::iter::from_fn(|| {
            let page = pages.next()?;
            read += page.as_ref().map_or(0, Page::count);
            progress.show(read, pages.total());
            Some(page.map_err(|error| self.failure(error)))
        });
        let Some(files) = files else { return self.print(request, &mut pages) };

        // What is saved says that it is complete, so it must be, whether or not it is all printed.
        let pages = pages.collect::<Result<Vec<_>>>()?;
        drop(progress);
        let mut gathered = Gathered { codec, ..Gathered::default() };
        for page in &pages {
            gathered.add(page);
        }
        let codec = gathered.codec;
        files.write(&gathered.into_output(self.format)?, &codec)?;
        self.print(request, &mut pages.into_iter().map(Ok))
    }

    fn print(
        &self,
        request: &dyn Paged,
        pages: &mut dyn Iterator<Item = Result<Page>>,
    ) -> Result<()> {
        let mut decoded = pages.map(|page| {
            request.records(&page?).map_err(|error| self.failure(CallError::Layout(error)))
        });
        // A list that fails at once leaves no output at all.
        let first = decoded.next().transpose()?;
        let records = first.map(Ok).into_iter().chain(decoded).flat_map(|page| match page {
            Ok(records) => records.into_iter().map(Ok).collect(),
            Err(failure) => vec![Err(io::Error::other(failure))],
        });
        table::print(Values::Many(Box::new(records)), self.format, self.style)
    }
}
