//! Path flips of mixed lengths through odd cycles.
//!
//! A *ring* is an even number of odd cliques, each linked to the next by one edge. One link, the
//! *gap*, is missing, so a perfect matching must hold every second link. A *flip* moves the gap on
//! by one link. The only way back to a perfect matching then leads round the whole ring, through
//! a blossom at every clique. No two rings have the same length, so no phase repairs two.

use crate::inputs::shuffle;
use crate::inputs::x_min::{degree_at, one_over, requested_x_min, too_few_vertices};
use crate::model::{Adversary, Generator, OutputAdaptive, Plan, Refusal, Request, Workload};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rounders::registry::Power;
use rounders::{Change, Edge, Matching, Update, Weight};
use std::collections::VecDeque;

pub(crate) const BLOSSOM_FLIP: Generator = Generator::new(
    "blossom_flip",
    "output-adaptive: flips rings of odd cliques, one of each even length, in a general graph",
    |request| Ok(Rings::of(request)?.plan(request.n)),
    |request| Ok(Rings::of(request)?.start(request)),
);

/// Rings of 2, 4, …, 2·`count` cliques. Ring r starts at clique r(r + 1).
#[derive(Clone, Copy, Debug)]
struct Rings {
    count: u32,
    /// The vertices in a clique. With its link, a vertex has at most that many edges.
    order: u32,
    weight: Weight,
}

impl Rings {
    fn of(request: &Request) -> Result<Self, Refusal> {
        let restricted = one_over((8.0 / request.epsilon).ceil() as u32 | 1);
        let weight = requested_x_min(request)?.unwrap_or(restricted);
        let order = (degree_at(weight) - 1) | 1;
        if order < 3 {
            return Err(Refusal::new("x_min", "a ring of odd cliques needs x_min ≤ 1/3"));
        }
        match (1..).take_while(|count| count * (count + 1) <= request.n / order).last() {
            Some(count) => Ok(Self { count, order, weight }),
            None => Err(too_few_vertices(request, 2 * u64::from(order), "a ring of two cliques")),
        }
    }

    fn cliques(self) -> u32 {
        self.count * (self.count + 1)
    }

    /// The link from the clique at `place` in `ring` to the next.
    fn link(self, ring: u32, place: u32) -> Edge {
        let first_of = |place| (ring * (ring + 1) + place % length(ring)) * self.order;
        Edge::new(first_of(place) + self.order - 1, first_of(place + 1))
    }

    fn plan(self, n: u32) -> Plan {
        let order = u64::from(self.order);
        let edges = u64::from(self.cliques()) * (order * (order - 1) / 2 + 1);
        Plan {
            weights: Some([self.weight; 2]),
            facts: vec![("rings", self.count.into())],
            ..Plan::new(n, edges, Power::OutputAdaptive)
        }
    }

    fn start(self, request: &Request) -> Workload {
        let (vertices, mut rng) = (self.cliques() * self.order, request.rng());
        let inside =
            (0..vertices).flat_map(|v| (v - v % self.order..v).map(move |u| Edge::new(u, v)));
        let links = (0..self.count)
            .flat_map(|ring| (1..length(ring)).map(move |place| self.link(ring, place)));
        let mut x: Vec<_> =
            inside.chain(links).map(|edge| Update::new(edge, self.weight)).collect();
        shuffle(&mut x, &mut rng);
        let flips = Flips {
            rings: self,
            gaps: vec![0; self.count as usize],
            matching: Matching::new(vertices),
            repaired: false,
            deleted: Vec::new(),
            planned: VecDeque::new(),
            rng,
        };
        Workload::new(x, Adversary::OutputAdaptive(Box::new(flips)))
    }
}

/// The cliques in `ring`.
fn length(ring: u32) -> u32 {
    2 * (ring + 1)
}

/// A flip costs M only one edge, which an approximate algorithm need not answer. So between flips
/// the adversary deletes matched edges until M is repaired, and then puts them back.
struct Flips {
    rings: Rings,
    /// The place of each ring's gap.
    gaps: Vec<u32>,
    matching: Matching,
    /// Whether M has gained an edge since the last flips were planned.
    repaired: bool,
    deleted: Vec<Edge>,
    planned: VecDeque<Update>,
    rng: Pcg64Mcg,
}

impl Flips {
    fn follow(&mut self, changes: &[Change]) {
        for &change in changes {
            match change {
                Change::Removed(edge) => drop(self.matching.remove(edge)),
                Change::Added(edge) => {
                    self.matching.add(edge);
                    self.repaired = true;
                }
            }
        }
        self.matching.clear_changes();
    }

    /// Flips the rings in which that takes an edge from M, or all of them if M is empty.
    fn plan_flips(&mut self) {
        let insertion = |edge| Update::new(edge, self.rings.weight);
        self.planned.extend(self.deleted.drain(..).map(insertion));
        for (ring, gap) in (0..).zip(&mut self.gaps) {
            let next = self.rings.link(ring, *gap + 1);
            if self.matching.contains(next) || self.matching.is_empty() {
                self.planned.extend([insertion(self.rings.link(ring, *gap)), Update::delete(next)]);
                *gap = (*gap + 1) % length(ring);
            }
        }
    }

    fn delete_matched(&mut self) -> Option<Update> {
        let vertices = self.rings.cliques() * self.rings.order;
        let start = self.rng.random_range(0..vertices);
        let edge_at = |vertex| Some(Edge::new(vertex, self.matching.mate(vertex)?));
        let edge = (start..vertices).chain(0..start).find_map(edge_at)?;
        self.deleted.push(edge);
        Some(Update::delete(edge))
    }
}

impl OutputAdaptive for Flips {
    fn next(&mut self, changes: &[Change]) -> Option<Update> {
        self.follow(changes);
        if self.planned.is_empty()
            && (std::mem::take(&mut self.repaired) || self.matching.is_empty())
        {
            self.plan_flips();
        }
        self.planned.pop_front().or_else(|| self.delete_matched())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rounders::{Config, Support, net_changes};

    /// Plays `algorithm`, and gives the most edges that one update added to M. A matcher gets the
    /// support. Every update must keep x feasible, and change it.
    fn most_added(algorithm: &str, request: &Request) -> usize {
        let algorithm = rounders::registry::find(algorithm).unwrap();
        let given = |update: Update| match algorithm.problem.is_rounding() {
            false if !update.weight.is_zero() => Update::insert(update.edge),
            _ => update,
        };
        let plan = (BLOSSOM_FLIP.plan)(request).unwrap();
        let Workload { initial, mut adversary } = (BLOSSOM_FLIP.build)(request).unwrap();
        let config = Config::general(plan.n, request.epsilon);
        let mut x = Support::new(&config, &initial).unwrap();
        let first: Vec<Update> = initial.into_iter().map(given).collect();
        let mut player = (algorithm.init)(&config, &first).unwrap();
        let mut changes = net_changes(player.matching().changes());
        let mut most = 0;
        for _ in 0..1000 {
            let update = adversary.next(&changes, &|_, _| None).unwrap();
            assert_ne!(x.set(update).unwrap().unwrap().old, update.weight);
            assert!(x.len() as u64 <= plan.edges);
            player.update(given(update)).unwrap();
            changes = net_changes(player.matching().changes());
            most = most
                .max(changes.iter().filter(|change| matches!(change, Change::Added(_))).count());
        }
        most
    }

    #[test]
    fn a_flip_sends_a_maximum_matching_round_the_whole_ring() {
        // The longest of five rings has ten triangles. Each changes its edge, and five links enter.
        let triangles = Request::new(90, 0.5, 1).with_x_min(1.0 / 3.0);
        assert_eq!(most_added("exact", &triangles), 15);
    }

    #[test]
    fn its_weights_are_restricted_and_it_forces_repairs() {
        for algorithm in ["restricted+hierarchical", "amm+euler_split"] {
            assert!(most_added(algorithm, &Request::new(400, 0.5, 2)) > 20, "{algorithm}");
        }
    }

    #[test]
    fn a_request_with_no_room_for_a_ring_is_refused() {
        let key = |request| (BLOSSOM_FLIP.plan)(&request).unwrap_err().key;
        assert_eq!(key(Request::new(33, 0.5, 1)), "n");
        assert_eq!(key(Request::new(100, 0.5, 1).with_x_min(0.4)), "x_min");
        assert_eq!(key(Request::new(100, 0.5, 1).with_x_min(1e-12)), "x_min");
    }
}
