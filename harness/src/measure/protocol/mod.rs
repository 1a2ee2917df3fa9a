//! The line protocol that `serve` and outside programs speak. A saved trace is its requests.

mod reply;
mod request;
mod token;

pub(crate) use reply::Reply;
pub(crate) use request::{Request, write_init, write_update};

#[cfg(test)]
mod tests;
