//! Playing updates that were fixed beforehand.

use crate::model::Oblivious;
use rounders::Update;

pub(crate) struct Replay(pub(crate) std::vec::IntoIter<Update>);

impl Oblivious for Replay {
    fn next(&mut self) -> Option<Update> {
        self.0.next()
    }
}
