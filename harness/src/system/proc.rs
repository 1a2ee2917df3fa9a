//! What Linux's /proc tells of processes. Where there is none, it tells nothing.

use std::fs;

pub(super) fn read(file: &str) -> Option<String> {
    Some(String::from_utf8_lossy(&fs::read(format!("/proc/{file}")).ok()?).into_owned())
}

/// The value of the line `key: value` in `text`.
pub(super) fn field<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let mut fields = text.lines().filter_map(|line| line.split_once(':'));
    fields.find(|(name, _)| name.trim() == key).map(|(_, value)| value.trim())
}

pub(super) fn bytes(text: &str, key: &str) -> Option<u64> {
    Some(field(text, key)?.strip_suffix(" kB")?.parse::<u64>().ok()? << 10)
}

/// Whether processes can be followed and weighed here.
pub(crate) fn is_there() -> bool {
    read("self/status").is_some()
}

/// The numbered entries of a folder.
fn ids_in(folder: &str) -> impl Iterator<Item = u32> + use<> {
    let entries = fs::read_dir(format!("/proc/{folder}")).into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok())
}

pub(super) fn children(process: u32) -> Vec<u32> {
    children_of_threads(process, ids_in(&format!("{process}/task")))
}

/// The children of this process that it may have adopted: the kernel gives those to its first thread.
pub(super) fn adopted() -> Vec<u32> {
    let own = std::process::id();
    children_of_threads(own, [own].into_iter())
}

fn children_of_threads(process: u32, threads: impl Iterator<Item = u32>) -> Vec<u32> {
    if read("thread-self/children").is_none() {
        // The kernel was built without those lists.
        let is_child = |&id: &u32| Stat::of(id).is_some_and(|stat| stat.parent == process);
        return ids_in("").filter(is_child).collect();
    }
    let lists: String =
        threads.filter_map(|thread| read(&format!("{process}/task/{thread}/children"))).collect();
    lists.split_whitespace().filter_map(|id| id.parse().ok()).collect()
}

/// A variable of the environment that `process` started with.
pub(super) fn variable(process: u32, name: &str) -> Option<String> {
    let environment = read(&format!("{process}/environ"))?;
    let mut entries = environment.split('\0').filter_map(|entry| entry.split_once('='));
    entries.find(|(key, _)| *key == name).map(|(_, value)| value.to_owned())
}

pub(super) struct Stat {
    /// It has ended, and only waits for its parent to take its status.
    pub has_ended: bool,
    parent: u32,
    pub group: u32,
}

impl Stat {
    pub(super) fn of(process: u32) -> Option<Self> {
        let text = read(&format!("{process}/stat"))?;
        // The name, in brackets, may hold anything. proc(5) numbers the fields after it from 3.
        let fields: Vec<&str> = text.rsplit_once(')')?.1.split_whitespace().collect();
        let number = |field: usize| fields.get(field - 3)?.parse::<u32>().ok();
        let (state, threads) = (*fields.first()?, number(20)?);
        let has_ended = matches!(state, "Z" | "X") && threads <= 1;
        Some(Self { has_ended, parent: number(4)?, group: number(5)? })
    }
}
