//! How much memory is free, and how much a set of processes takes.

use super::proc;
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

/// What this process could still take: the least that the machine and its control groups leave.
pub(crate) fn free() -> Option<u64> {
    let machine = proc::read("meminfo").and_then(|text| proc::bytes(&text, "MemAvailable"));
    let groups = HIERARCHIES.iter().filter_map(Hierarchy::room);
    machine.into_iter().chain(groups).min()
}

/// The names that one version of control groups gives to things.
struct Hierarchy {
    file_system: &'static str,
    /// Version 2 has one hierarchy for all controllers, and names none.
    controller: &'static str,
    limits: &'static [&'static str],
    usage: &'static str,
    /// The lines of memory.stat that count cached files, which are given up on demand.
    cached: [&'static str; 2],
}

const HIERARCHIES: [Hierarchy; 2] = [
    Hierarchy {
        file_system: "cgroup",
        controller: "memory",
        limits: &["memory.limit_in_bytes"],
        usage: "memory.usage_in_bytes",
        cached: ["total_active_file", "total_inactive_file"],
    },
    Hierarchy {
        file_system: "cgroup2",
        controller: "",
        limits: &["memory.max", "memory.high"],
        usage: "memory.current",
        cached: ["active_file", "inactive_file"],
    },
];

impl Hierarchy {
    /// A limit binds every group below it, so each group up to the top has a say.
    fn room(&self) -> Option<u64> {
        let (top, own) = self.own_group()?;
        own.ancestors().filter_map(|group| self.room_in(&top.join(group))).min()
    }

    /// Where the hierarchy is mounted, and this process's group below that place.
    fn own_group(&self) -> Option<(PathBuf, PathBuf)> {
        let is_named_in = |list: &str| list.split(',').any(|name| name == self.controller);
        let groups = proc::read("self/cgroup")?;
        let mut groups = groups.lines().filter_map(|line| line.split_once(':')?.1.split_once(':'));
        let (_, own) = groups.find(|(controllers, _)| is_named_in(controllers))?;
        proc::read("self/mountinfo")?.lines().find_map(|line| {
            let (mount, kind) = line.split_once(" - ")?;
            let (file_system, options) = kind.split(' ').next().zip(kind.split(' ').nth(2))?;
            let fits = file_system == self.file_system
                && (self.controller.is_empty() || is_named_in(options));
            // A container has only its own part of the hierarchy mounted.
            let (part, place) = mount.split(' ').nth(3).zip(mount.split(' ').nth(4))?;
            let below = Path::new(own).strip_prefix(part).ok().filter(|_| fits)?;
            Some((place.into(), below.to_owned()))
        })
    }

    fn room_in(&self, group: &Path) -> Option<u64> {
        let read = |file: &str| fs::read_to_string(group.join(file)).unwrap_or_default();
        let number = |file: &str| read(file).trim().parse::<u64>().ok();
        let limit = self.limits.iter().filter_map(|file| number(file)).min()?;
        let stat = read("memory.stat");
        let cached = stat.lines().filter_map(|line| line.split_once(' '));
        let cached = cached.filter(|(name, _)| self.cached.contains(name));
        let cached: u64 = cached.filter_map(|(_, bytes)| bytes.parse::<u64>().ok()).sum();
        Some(limit.saturating_sub(number(self.usage).unwrap_or(0).saturating_sub(cached)))
    }
}

/// The memory of `processes`, each listed after its parent: what they have resident together, or
/// the most that one of them has ever had.
///
/// A page that they share counts once. Finding those is slow, so a figure that is at most
/// `exact_above` may count them again.
pub(super) fn taken_by(processes: &[u32], exact_above: u64) -> Option<u64> {
    let (mut peak, mut resident, mut seen) = (None, Vec::new(), HashSet::new());
    for &id in processes {
        let Some(status) = proc::read(&format!("{id}/status")) else { continue };
        let sizes = ["VmSize", "VmRSS", "VmHWM"].map(|key| proc::bytes(&status, key));
        let [_, Some(now), most] = sizes else { continue };
        let parent = proc::field(&status, "PPid").and_then(|id| id.parse::<u32>().ok());
        // Between vfork and exec, a child shows its parent's memory as its own.
        if !seen.contains(&(parent, sizes)) {
            resident.push((id, now));
        }
        seen.insert((Some(id), sizes));
        peak = peak.max(most);
    }
    let mut together: u64 = resident.iter().map(|(_, bytes)| bytes).sum();
    if resident.len() > 1 && together > exact_above {
        let share = |id| proc::bytes(&proc::read(&format!("{id}/smaps_rollup"))?, "Pss");
        let whole = |id| proc::bytes(&proc::read(&format!("{id}/status"))?, "VmRSS");
        together = resident.iter().filter_map(|&(id, _)| share(id).or_else(|| whole(id))).sum();
    }
    peak.map(|peak| peak.max(together))
}
