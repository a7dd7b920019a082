//! Standard output: buffered for a file or a pipe, and immediate for a terminal.

use super::progress;
use std::cell::Cell;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};

const BUFFER: usize = 32 << 10;

thread_local! {
    /// A session just ends when it cannot write, so the cause is kept for the exit status.
    static FAILURE: Cell<Option<io::Error>> = const { Cell::new(None) };
}

pub struct Screen {
    out: BufWriter<Unbuffered>,
    immediate: bool,
}

impl Screen {
    pub fn open() -> Screen {
        let immediate = io::stdout().is_terminal();
        Screen { out: BufWriter::with_capacity(BUFFER, Unbuffered), immediate }
    }

    /// A failure is ignored: the exit status must tell of an error even if nobody reads about it.
    pub fn write_to_stderr(&mut self, bytes: &[u8]) {
        // Where both streams go to one place, they must arrive in order.
        let _ = self.flush();
        progress::erase();
        let _ = io::stderr().write_all(bytes);
    }

    /// Why output was lost, unless it is only that the reader of a pipe had seen enough.
    pub fn take_failure() -> Option<io::Error> {
        FAILURE.take().filter(|error| error.kind() != ErrorKind::BrokenPipe)
    }
}

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.immediate { Unbuffered.write(bytes) } else { self.out.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

struct Unbuffered;

impl Write for Unbuffered {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        progress::erase();
        let mut stdout = io::stdout().lock();
        match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
            Ok(()) => Ok(bytes.len()),
            Err(error) => {
                let kind = error.kind();
                FAILURE.set(Some(error));
                Err(kind.into())
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
