//! The last words of a child process.

use crate::text::names;
use std::io::Read;
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

const TAIL_BYTES: usize = 4096;

/// The last bytes of a stream that a thread keeps draining, so that its writer never blocks.
pub(crate) struct Tail {
    bytes: Arc<Mutex<Vec<u8>>>,
    reader: Option<JoinHandle<()>>,
}

pub(crate) fn tail_of(mut stream: impl Read + Send + 'static) -> Tail {
    let bytes: Arc<Mutex<Vec<u8>>> = Arc::default();
    let shared = Arc::clone(&bytes);
    let reader = thread::spawn(move || {
        let mut chunk = [0; TAIL_BYTES];
        while let (Ok(count @ 1..), Ok(mut kept)) = (stream.read(&mut chunk), shared.lock()) {
            kept.extend_from_slice(&chunk[..count]);
            let surplus = kept.len().saturating_sub(TAIL_BYTES);
            kept.drain(..surplus);
        }
    });
    Tail { bytes, reader: Some(reader) }
}

impl Tail {
    fn so_far(&self) -> String {
        self.bytes
            .lock()
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
            .unwrap_or_default()
    }

    /// Waits for the stream to end.
    pub(crate) fn all(&mut self) -> String {
        self.reader.take().map(JoinHandle::join);
        self.so_far()
    }

    pub(crate) fn last_line(&self) -> Option<String> {
        self.so_far().lines().rfind(|line| !line.trim().is_empty()).map(names::shortened)
    }
}
