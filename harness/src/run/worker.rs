//! The process that runs one cell, and what it and its supervisor say to each other.
//!
//! The supervisor writes a [`Job`], and later one line when timing may begin. The worker writes
//! [`Message`]s. When its input closes, the supervisor is gone, and the worker ends too.

use crate::measure::measure;
use crate::model::{Catalog, Cell, Record};
use crate::system::{heap, machine};
use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::mpsc;
use std::thread;

/// Starts each message, since an entered algorithm may print lines of its own.
pub(super) const MARK: &str = "\u{1}roundbench ";

#[derive(Serialize, Deserialize)]
pub(super) struct Job {
    pub cell: Cell,
    /// Where the trace of a fault goes.
    pub failure: PathBuf,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Message {
    /// The play is over, and the worker waits to be timed.
    Played,
    Done(Box<Record>),
    OverMemory,
    /// The fault is not the cell's: a full disk, say. Nothing is stored for it.
    Error(String),
}

fn send(message: &Message) -> Result<()> {
    let mut out = io::stdout().lock();
    writeln!(out, "\n{MARK}{}", serde_json::to_string(message)?)?;
    Ok(out.flush()?)
}

pub(crate) fn work(catalog: &Catalog) -> Result<()> {
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || {
        io::stdin().lines().map_while(Result::ok).try_for_each(|line| sender.send(line)).ok();
        machine::kill_group(std::process::id());
        std::process::exit(1);
    });
    let Job { cell, failure } =
        serde_json::from_str(&lines.recv()?).context("a worker takes one job")?;
    if !cell.limits.bytes.is_none_or(heap::limit_to) {
        return send(&Message::OverMemory);
    }
    let await_turn = || drop(send(&Message::Played).map(|()| lines.recv()));
    send(&match measure(&cell, catalog, Some(&failure), await_turn) {
        Ok(record) => Message::Done(Box::new(record)),
        Err(error) => Message::Error(format!("{error:#}")),
    })
}
