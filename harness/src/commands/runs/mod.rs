//! The commands that plan and run scenarios.

pub(super) mod check;
pub(super) mod reproduce;
pub(super) mod run;
pub(super) mod slurm;
