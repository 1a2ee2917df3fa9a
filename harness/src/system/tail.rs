//! The last bytes of a stream that a thread keeps draining, so that its writer never blocks.

use std::io::Read;
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

const KEPT_BYTES: usize = 4096;
/// How long to wait for the end of a stream that some process may still hold open.
const PATIENCE: Duration = Duration::from_millis(200);

pub(crate) struct Tail {
    bytes: Arc<Mutex<Vec<u8>>>,
    /// Disconnects when the stream has ended.
    reading: Receiver<()>,
}

impl Tail {
    pub(crate) fn of(mut stream: impl Read + Send + 'static) -> Self {
        let (bytes, (still_reading, reading)) = (Arc::<Mutex<Vec<u8>>>::default(), mpsc::channel());
        let shared = Arc::clone(&bytes);
        thread::spawn(move || {
            let mut chunk = [0; KEPT_BYTES];
            while let (Ok(count @ 1..), Ok(mut kept)) = (stream.read(&mut chunk), shared.lock()) {
                kept.extend_from_slice(&chunk[..count]);
                let surplus = kept.len().saturating_sub(KEPT_BYTES);
                kept.drain(..surplus);
            }
            drop(still_reading);
        });
        Self { bytes, reading }
    }

    /// The last words of a writer that has ended.
    pub(crate) fn text(&self) -> String {
        self.reading.recv_timeout(PATIENCE).ok();
        let kept = self.bytes.lock().map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        kept.unwrap_or_default()
    }
}
