//! Signals and process groups. Without them, only a direct child can be ended, by its handle.

/// How a process came to end without saying why.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Death {
    /// It was asked to stop.
    Interrupted,
    Killed,
    Other,
}

pub(crate) use platform::*;

#[cfg(unix)]
mod platform {
    use super::Death;
    use rustix::process::{self, Pid, Signal, WaitId, WaitIdOptions, WaitOptions};
    use signal_hook::consts::{SIGABRT, SIGHUP, SIGINT, SIGSTOP, SIGTERM, SIGTSTP};
    use signal_hook::iterator::Signals;
    use std::os::unix::process::{CommandExt, ExitStatusExt};
    use std::process::{Command, ExitStatus};
    use std::sync::Arc;

    fn pid(process: u32) -> Option<Pid> {
        Pid::from_raw(process.try_into().ok()?)
    }

    /// Makes `command` lead a process group, which Ctrl-C passes by.
    pub(crate) fn lead_a_group(command: &mut Command) {
        command.process_group(0);
    }

    pub(crate) fn kill(process: u32) {
        pid(process).map(|id| process::kill_process(id, Signal::KILL));
    }

    /// Kills the group that `leader` leads, if there is one.
    pub(crate) fn kill_group(leader: u32) {
        pid(leader).map(|id| process::kill_process_group(id, Signal::KILL));
    }

    /// From now on, a descendant whose parent dies becomes a child of this process.
    pub(crate) fn adopt_orphans() {
        #[cfg(target_os = "linux")]
        process::set_child_subreaper(Some(process::getpid())).ok();
    }

    /// If this process is suspended when its parent dies, it is continued, and can notice.
    pub(crate) fn wake_when_orphaned() {
        #[cfg(target_os = "linux")]
        process::set_parent_process_death_signal(Some(Signal::CONT)).ok();
    }

    /// Takes the status of a child that has ended, so that it leaves the table of processes.
    pub(crate) fn reap(child: u32) {
        pid(child).map(|id| process::waitpid(Some(id), WaitOptions::NOHANG));
    }

    /// Whether someone has suspended `child`. One that stopped to wait for the terminal is stuck.
    pub(crate) fn is_suspended(child: u32) -> bool {
        let peek = WaitIdOptions::STOPPED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        let stop = pid(child).and_then(|id| process::waitid(WaitId::Pid(id), peek).ok()?);
        matches!(stop.and_then(|stop| stop.stopping_signal()), Some(SIGSTOP | SIGTSTP))
    }

    /// Whether `child` has been suspended and continued since the last call.
    pub(crate) fn was_continued(child: u32) -> bool {
        let take = WaitIdOptions::CONTINUED | WaitIdOptions::NOHANG;
        pid(child).and_then(|id| process::waitid(WaitId::Pid(id), take).ok()?).is_some()
    }

    /// Lets `clean_up` run before this process dies of a request to stop.
    pub(crate) fn on_interruption(clean_up: fn()) {
        let Ok(mut signals) = Signals::new([SIGHUP, SIGINT, SIGTERM]) else { return };
        std::thread::spawn(move || {
            for signal in signals.forever() {
                clean_up();
                signal_hook::low_level::emulate_default_handler(signal).ok();
            }
        });
    }

    /// Rust says when an allocation fails, and then aborts. This makes it exit with `status`.
    pub(crate) fn exit_instead_of_aborting(status: u8) {
        let always = Arc::new(true.into());
        signal_hook::flag::register_conditional_shutdown(SIGABRT, status.into(), always).ok();
    }

    pub(crate) fn death(status: ExitStatus) -> Death {
        // A shell tells of its child's signal by adding 128.
        let signal = status.signal().or(status.code().map(|code| code - 128));
        match signal.and_then(Signal::from_named_raw) {
            Some(Signal::INT | Signal::TERM | Signal::HUP | Signal::XFSZ) => Death::Interrupted,
            Some(Signal::KILL) => Death::Killed,
            _ => Death::Other,
        }
    }
}

#[cfg(not(unix))]
mod platform {
    pub(crate) fn lead_a_group(_command: &mut std::process::Command) {}
    pub(crate) fn kill(_process: u32) {}
    pub(crate) fn kill_group(_leader: u32) {}
    pub(crate) fn adopt_orphans() {}
    pub(crate) fn wake_when_orphaned() {}
    pub(crate) fn reap(_child: u32) {}
    pub(crate) fn on_interruption(_clean_up: fn()) {}
    pub(crate) fn exit_instead_of_aborting(_status: u8) {}

    pub(crate) fn is_suspended(_child: u32) -> bool {
        false
    }

    pub(crate) fn was_continued(_child: u32) -> bool {
        false
    }

    pub(crate) fn death(_status: std::process::ExitStatus) -> super::Death {
        super::Death::Other
    }
}
