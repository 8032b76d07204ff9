//! Keeping a receiver for `decode` and `explain`.

use std::path::{Path, PathBuf};

use ibmi_layout::Codec;

use super::question::Output;
use crate::catalogue::Format;
use crate::failure::{Failure, Result};
use crate::input;
use crate::output::{self, Staged};

/// Where the list information of a saved receiver is.
pub fn list_information_of(receiver: &Path) -> PathBuf {
    receiver.with_added_extension("listinfo")
}

pub struct Files {
    receiver: PathBuf,
    list_information: Option<PathBuf>,
}

impl Files {
    /// Fails now if they could not be written later.
    pub fn new(path: &Path, format: &Format) -> Result<Self> {
        if input::is_standard(path) || path.is_dir() {
            return Err(Failure::Usage("--save needs a file of its own".into()));
        }
        // Nothing can lie beside a device or a pipe.
        let has_a_side = format.calls.list_kind().is_some() && (path.is_file() || !path.exists());
        let list_information = has_a_side.then(|| list_information_of(path));
        for path in std::iter::once(path).chain(list_information.as_deref()) {
            Staged::new(path, Vec::new())?;
        }
        Ok(Self { receiver: path.into(), list_information })
    }

    pub fn write(self, output: &Output, codec: &Codec) -> Result<()> {
        let Output { receiver, list_information } = output;
        let beside = self.list_information.map(|path| Staged::new(&path, list_information.clone()));
        let beside = beside.transpose()?;
        Staged::new(&self.receiver, receiver.clone())?.commit()?;
        beside.map_or(Ok(()), Staged::commit)?;
        // The bytes do not say it, and the wrong CCSID gives wrong letters and no error.
        if codec.ccsid() != Codec::default().ccsid() {
            let (path, ccsid) = (self.receiver.display(), codec.ccsid());
            output::remark("note", &format!("read {path} with --ccsid {ccsid}"));
        }
        Ok(())
    }
}
