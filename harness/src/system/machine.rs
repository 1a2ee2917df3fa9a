//! The processor, and where programs are.

use super::proc;
use std::path::{Path, PathBuf};
use std::{env, fs, io, thread};

/// The cores that this process may use, which a control group may limit.
pub(crate) fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

pub(crate) fn cpu_name() -> String {
    let info = proc::read("cpuinfo").unwrap_or_default();
    proc::field(&info, "model name").unwrap_or(env::consts::ARCH).to_owned()
}

/// This program's executable. With /proc it stays the same even if a rebuild replaces the file.
pub(crate) fn this_program() -> io::Result<PathBuf> {
    let own = PathBuf::from("/proc/self/exe");
    if own.exists() {
        return Ok(own);
    }
    env::current_exe().or_else(|error| {
        let called = PathBuf::from(env::args_os().next().unwrap_or_default());
        let is_bare = called.components().count() == 1;
        if is_bare { on_the_path(&called, Path::new("")).ok_or(error) } else { Ok(called) }
    })
}

/// The file that the command `name` runs when it is started in `folder`.
pub(crate) fn on_the_path(name: &Path, folder: &Path) -> Option<PathBuf> {
    let places = env::var_os("PATH").unwrap_or_else(|| "/bin:/usr/bin".into());
    let mut files = env::split_paths(&places).map(|place| folder.join(place).join(name));
    files.find(|file| fs::metadata(file).is_ok_and(|file| file.is_file() && is_executable(&file)))
}

#[cfg(unix)]
fn is_executable(file: &fs::Metadata) -> bool {
    std::os::unix::fs::MetadataExt::mode(file) & 0o111 != 0
}

#[cfg(not(unix))]
fn is_executable(_file: &fs::Metadata) -> bool {
    true
}
