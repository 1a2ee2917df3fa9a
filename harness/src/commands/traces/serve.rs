//! `roundbench serve`.

use crate::measure::protocol::{Reply, Request};
use crate::measure::read_output;
use crate::model::Catalog;
use crate::text::names;
use anyhow::Result;
use rounders::registry::Algorithm;
use rounders::{DynamicMatching, net_changes};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::time::Instant;

const EXAMPLE: &str = "Example:
  printf 'init n=2 left=1 epsilon=0.1 edges=0\\nupdate 0 1 0.5\\n' | roundbench serve hierarchical";

#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(in crate::commands) struct Arguments {
    /// An algorithm from `roundbench list`
    algorithm: String,
}

pub(in crate::commands) fn execute(arguments: &Arguments, catalog: &Catalog) -> Result<()> {
    let mut server = Server { algorithm: catalog.find(&arguments.algorithm)?, instance: None };
    let (mut input, mut out) = (io::stdin().lock(), BufWriter::new(io::stdout().lock()));
    while let Some(request) = Request::read(&mut input)? {
        let written = match request.and_then(|request| server.answer(request)) {
            Ok(reply) => writeln!(out, "{reply}"),
            Err(cause) => writeln!(out, "error {}", names::printable(&cause)),
        };
        match written.and_then(|()| out.flush()) {
            // Nobody is left to serve, though the input may never end.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => break,
            written => written?,
        }
    }
    Ok(())
}

struct Server<'a> {
    algorithm: &'a Algorithm,
    instance: Option<Box<dyn DynamicMatching>>,
}

impl Server<'_> {
    fn answer(&mut self, request: Request) -> Result<Reply, String> {
        let begun = Instant::now();
        let (instance, work_before) = match request {
            Request::Init(config, x) => {
                let fresh =
                    (self.algorithm.init)(&config, &x).map_err(|error| error.to_string())?;
                (self.instance.insert(fresh), 0)
            }
            Request::Update(update) => {
                let instance = self.instance.as_mut().ok_or("`init` must come first")?;
                let work_before = instance.work();
                instance.update(update).map_err(|error| error.to_string())?;
                (instance, work_before)
            }
        };
        let mut reply = Reply::default();
        read_output(instance.as_mut(), &mut reply.output);
        reply.nanoseconds = Some(begun.elapsed().as_nanos() as u64);
        reply.work = Some(instance.work() - work_before);
        reply.output.changes = net_changes(&reply.output.changes);
        Ok(reply)
    }
}
