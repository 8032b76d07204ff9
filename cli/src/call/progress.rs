//! How far a long list has come.

use std::io::{self, IsTerminal, Write};

/// One line on standard error, which is overwritten, and wiped when this is dropped.
pub struct Progress {
    is_shown: bool,
    width: usize,
}

impl Progress {
    /// Where the records go to the terminal too, they are the progress, and this would garble them.
    pub fn new() -> Self {
        Self { is_shown: io::stderr().is_terminal() && !io::stdout().is_terminal(), width: 0 }
    }

    pub fn show(&mut self, read: usize, total: usize) {
        if self.is_shown {
            let line = format!("{read} of {total} entries");
            self.width = line.len();
            // A list is not lost for want of its progress.
            let _ = write!(io::stderr(), "\r{line}");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.width > 0 {
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(self.width));
        }
    }
}
