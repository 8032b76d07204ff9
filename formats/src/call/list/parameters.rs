//! The parameters that only lists have.

use alloc::vec::Vec;
use core::ops::Range;

use crate::call::{Parameter, ParameterList, RequestError};

/// The size of an open list's information.
const LIST_INFORMATION_LEN: usize = 80;

impl ParameterList<'_> {
    /// For a [`ListRequest`](super::ListRequest): adds the 80 bytes that describe an open list.
    pub fn list_information(&mut self) {
        self.places.list_information = Some(self.next_index());
        self.push(Parameter::new_output(LIST_INFORMATION_LEN));
    }

    /// For a [`ListRequest`](super::ListRequest): adds the qualified name of a user space, which
    /// the client makes in QTEMP.
    pub fn user_space(&mut self) {
        self.places.user_space = Some(self.next_index());
        self.push(Parameter::new_input(Vec::new()));
    }

    /// For a list in a user space that can be continued: adds the continuation handle. It is blank
    /// in the first call, and then what these bytes of the list's header section hold.
    ///
    /// # Errors
    ///
    /// If the CCSID has no blank.
    pub fn continuation_handle(
        &mut self,
        in_header_section: Range<usize>,
    ) -> Result<(), RequestError> {
        let width = in_header_section.len();
        self.places.continuation_handle = Some((self.next_index(), in_header_section));
        self.text("continuation handle", width, "")
    }
}
