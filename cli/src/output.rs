//! Writing to the terminal and to files.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};

/// Whether a terminal might obey the character, or reorder text by it, instead of showing it.
pub fn is_unsafe_to_show(char: char) -> bool {
    char.is_control() || matches!(char, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The text with each such character spelt out, as in `\n` and `\u{1b}`.
pub fn escaped(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for char in text.chars() {
        if is_unsafe_to_show(char) {
            shown.extend(char.escape_default());
        } else {
            shown.push(char);
        }
    }
    shown
}

/// One line on standard error. Messages can quote the input, so they are escaped.
pub fn remark(label: &str, message: &str) {
    // There is nowhere left to report that this failed.
    let _ = writeln!(io::stderr(), "{label}: {}", escaped(message));
}

pub fn print(bytes: impl AsRef<[u8]>) -> Result<()> {
    stream(|out| out.write_all(bytes.as_ref()))
}

/// Standard output, buffered.
pub type Out = io::BufWriter<io::StdoutLock<'static>>;

/// Writes output as it is made. An error that holds a [`Failure`] is not the output's fault.
pub fn stream(write: impl FnOnce(&mut Out) -> io::Result<()>) -> Result<()> {
    let mut out = io::BufWriter::with_capacity(1 << 16, io::stdout().lock());
    write(&mut out).and_then(|()| out.flush()).map_err(|error| match error.downcast() {
        Ok(failure) => failure,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        Err(error) => Failure::Data(format!("standard output: {error}")),
    })
}

pub fn wants_colour() -> bool {
    use std::io::IsTerminal;
    io::stdout().is_terminal()
        && anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
}

/// A file's new content, written beside it. The file itself changes only by [`Staged::commit`].
pub struct Staged {
    path: PathBuf,
    content: Content,
}

enum Content {
    Temporary(NamedTempFile),
    /// For a device or a pipe, which cannot be replaced.
    Direct(Vec<u8>),
}

impl Staged {
    pub fn new(path: &Path, bytes: Vec<u8>) -> Result<Self> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return Ok(Self { path: path.into(), content: Content::Direct(bytes) });
        }
        // A symbolic link keeps pointing at the file.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let temporary =
            write_beside(&path, &bytes, existing).map_err(|error| failure(&path, &error))?;
        Ok(Self { path, content: Content::Temporary(temporary) })
    }

    pub fn commit(self) -> Result<()> {
        let result = match self.content {
            Content::Temporary(temporary) => {
                temporary.persist(&self.path).map(drop).map_err(|error| error.error)
            }
            Content::Direct(bytes) => fs::write(&self.path, bytes),
        };
        result.map_err(|error| failure(&self.path, &error))
    }
}

fn write_beside(
    path: &Path,
    bytes: &[u8],
    existing: Option<fs::Metadata>,
) -> io::Result<NamedTempFile> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Made as any new file is, so that it gets the usual permissions and not private ones.
    let mut temporary =
        tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    temporary.write_all(bytes)?;
    if let Some(metadata) = existing {
        temporary.as_file().set_permissions(metadata.permissions())?;
    }
    temporary.as_file().sync_all()?;
    Ok(temporary)
}

fn failure(path: &Path, error: &io::Error) -> Failure {
    Failure::Data(format!("{}: {error}", path.display()))
}
