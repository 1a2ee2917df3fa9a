//! The line protocol that `serve` and outside programs speak. A saved trace is its requests.

mod reply;
mod request;
mod script;
mod token;

pub(crate) use reply::Reply;
pub(crate) use request::{Request, exact, write_init, write_update};
pub(crate) use script::{Script, ScriptError};

#[cfg(test)]
mod tests;
