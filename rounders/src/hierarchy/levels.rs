//! The levels that Algorithms 1 and 2 share: supp_j(x) and the partial roundings F_j.

use crate::structures::id_set::{IdSet, ones};
use crate::{Config, Counter, DegreeSplit, Edge, EdgeId, Reweighted, Support, Update, Weight};

/// Which edges an update to e takes out of a level F_i.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Drops {
    /// As in Algorithm 2: e if it is there, and otherwise one edge at each of its ends.
    Always,
    /// e if it was deleted, and at each end only as many edges as Lemma 3.8 needs: one for each
    /// 2⁻ⁱ by which the digits after the i-th have fallen there.
    AsNeeded,
}

#[derive(Clone, Copy, Debug)]
struct Member {
    edge: Edge,
    id: EdgeId,
}

/// An update that some level has yet to see. Weights are in units.
#[derive(Clone, Copy, Debug)]
struct Pending {
    member: Member,
    old: u64,
    new: u64,
}

#[derive(Clone, Debug, Default)]
struct Level {
    /// supp_i(x), always current.
    digit: IdSet,
    /// F_i, as it was before the updates that it has not seen.
    rounded: Vec<Member>,
    /// How many of the pending updates F_i has seen.
    seen: usize,
}

impl Level {
    /// Sorts supp_i(x) ⊎ F_i into the edges with one copy and those with two. The latter need no
    /// splitting: each half gets one copy.
    fn separate(&mut self, x: &Support, single: &mut Vec<Member>, doubled: &mut Vec<Member>) {
        single.clear();
        doubled.clear();
        // Each edge of F_i goes to one list. The doubled ones then hide while supp_i(x) is copied.
        for &member in &self.rounded {
            if self.digit.contains(member.id) { &mut *doubled } else { &mut *single }.push(member);
        }
        doubled.iter().for_each(|member| self.digit.toggle(member.id));
        let slots = x.slots();
        make_room(single, single.len() + self.digit.len());
        self.digit.append_to(single, |id| Member { edge: slots[id as usize].edge, id });
        doubled.iter().for_each(|member| self.digit.toggle(member.id));
    }
}

/// Lets `list` hold `length` members. The lists are most of the memory, so they do not double:
/// whoever grows one goes on to write all of it, which pays for the copy.
fn make_room(list: &mut Vec<Member>, length: usize) {
    if length > list.capacity() {
        list.reserve_exact(length + length / 64 - list.len());
    }
}

/// Sets `half` to the first half of the simple graph `members`.
fn first_half(splitter: &mut DegreeSplit, members: &[Member], half: &mut Vec<Member>) {
    // Every edge is written and only a kept one is stepped over: no branch, one spare place.
    let places = members.len().div_ceil(2) + 1;
    make_room(half, places);
    half.resize(places, Member { edge: Edge::new(0, 0), id: 0 });
    let (places, mut kept) = (&mut half[..], 0);
    let keep_if_first = |index: usize, first| {
        places[kept] = members[index];
        kept += usize::from(first);
    };
    splitter.for_each(members, |member| member.edge, keep_if_first);
    half.pop();
}

/// Levels 0 to L of the hierarchy over a [`Support`], which the caller keeps.
///
/// Each F_i is a plain list, so that a rebuild streams through memory. The edges that updates
/// take out of it leave when it is next read, which costs no more than reading it.
#[derive(Clone, Debug)]
pub(crate) struct Levels {
    levels: Vec<Level>,
    drops: Drops,
    pending: Vec<Pending>,
    splitter: DegreeSplit,
    /// While a level catches up, the weight that each vertex has yet to shed; otherwise zero.
    debts: Vec<i64>,
    marked: IdSet,
    single: Vec<Member>,
    doubled: Vec<Member>,
    work: u64,
    /// The edges, counted with their copies, that were given to degree-split.
    split_edges: u64,
}

/// L = 1 + ⌈log₂(1/(ε·x_min))⌉, or the number of digits that weights have if that is less.
///
/// The digits after the L-th hold at most (ε/2)·max(‖x‖, 1). There are fewer than n² edges, so
/// this is also true with 1/n² for x_min (Observation 2.2).
pub(crate) fn depth(config: &Config, epsilon: f64) -> usize {
    let promised = config.x_min.map_or(0.0, Weight::to_f64);
    let x_min = promised.max(f64::from(config.n.max(1)).powi(-2));
    let most = Weight::FRACTION_BITS as usize;
    (1..most).find(|&depth| epsilon * x_min * (1_u64 << (depth - 1)) as f64 >= 1.0).unwrap_or(most)
}

/// 2⁻ⁱ, in units.
#[inline]
fn unit_of(level: usize) -> u64 {
    Weight::UNITS_IN_ONE >> level
}

impl Levels {
    /// Empty levels, as many as Algorithm 1 needs for the error `epsilon`.
    pub(crate) fn new(config: &Config, epsilon: f64, drops: Drops) -> Self {
        Self {
            levels: vec![Level::default(); depth(config, epsilon) + 1],
            drops,
            pending: Vec::new(),
            splitter: DegreeSplit::for_graph(config),
            debts: vec![0; config.n as usize],
            marked: IdSet::default(),
            single: Vec::new(),
            doubled: Vec::new(),
            work: 0,
            split_edges: 0,
        }
    }

    /// Adds levels until there is a level `depth`.
    pub(crate) fn deepen(&mut self, depth: usize) {
        self.levels.resize(self.levels.len().max(depth + 1), Level::default());
    }

    /// L.
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.levels.len() - 1
    }

    /// The deepest level at which some weight has a digit.
    pub(crate) fn deepest_occupied(&self) -> usize {
        self.levels.iter().rposition(|level| !level.digit.is_empty()).unwrap_or(0)
    }

    pub(crate) fn work(&self) -> u64 {
        self.work + self.splitter.work()
    }

    /// What every rounder built on levels reports.
    pub(crate) fn counters(&self, rebuilds: u64) -> Vec<Counter> {
        vec![Counter::Total("split_edges", self.split_edges), Counter::Total("rebuilds", rebuilds)]
    }

    /// Starts afresh from `x`, with every F_i empty.
    pub(crate) fn load(&mut self, x: &Support) {
        self.pending.clear();
        for level in &mut self.levels {
            level.digit.clear();
            level.rounded.clear();
            level.seen = 0;
        }
        x.ids().for_each(|id| self.toggle_digits(id, x.slots()[id as usize].weight.units()));
        self.work += x.len() as u64;
    }

    #[inline]
    fn toggle_digits(&mut self, id: EdgeId, units: u64) {
        let depth = self.depth();
        // Given the digits that differ, this keeps each level's `digit` equal to supp_i(x).
        for position in ones(units >> (Weight::FRACTION_BITS as usize - depth)) {
            self.levels[depth - position as usize].digit.toggle(id);
            self.work += 1;
        }
    }

    /// Takes note of an update that `x` has accepted.
    #[inline]
    pub(crate) fn record(&mut self, x: &Support, update: Update, change: Reweighted) {
        let (old, new) = (change.old.units(), update.weight.units());
        self.toggle_digits(change.id, old ^ new);
        self.pending.push(Pending {
            member: Member { edge: update.edge, id: change.id },
            old,
            new,
        });
        // This bounds the memory. The levels hold O(L·|supp(x)|) edges, so it costs O(L) an update.
        if self.pending.len() > 64 + x.len() / 8 {
            (0..=self.depth()).for_each(|level| self.catch_up(x, level));
            self.forget_pending();
        }
    }

    fn forget_pending(&mut self) {
        self.pending.clear();
        self.levels.iter_mut().for_each(|level| level.seen = 0);
    }

    /// Takes out of F_i what the updates since it was last read have dropped.
    fn catch_up(&mut self, x: &Support, i: usize) {
        let Self { levels, pending, debts, marked, drops, .. } = self;
        let Level { rounded, seen, .. } = &mut levels[i];
        let unseen = &pending[std::mem::replace(seen, pending.len())..];
        if unseen.is_empty() || rounded.is_empty() {
            return;
        }
        let unit = unit_of(i) as i64;
        // A debt is the weight that F_i must shed at a vertex for Lemma 3.8 to hold there again.
        for &Pending { member: Member { edge, id }, old, new } in unseen {
            let (debt, leaves) = match drops {
                Drops::Always => (unit, true),
                Drops::AsNeeded => (old as i64 % unit - new as i64 % unit, !x.holds(id, edge)),
            };
            edge.ends().into_iter().for_each(|end| debts[end as usize] += debt);
            if leaves && !marked.contains(id) {
                marked.toggle(id);
            }
        }
        self.work += 2 * (unseen.len() + rounded.len()) as u64;
        // An updated edge that leaves pays 2⁻ⁱ at both its ends.
        rounded.retain(|&Member { edge, id }| {
            let leaves = marked.contains(id);
            if leaves {
                edge.ends().into_iter().for_each(|end| debts[end as usize] -= unit);
            }
            !leaves
        });
        // Every edge kept so far has no debt at either end.
        rounded.retain(|member| {
            let debtor = member.edge.ends().into_iter().find(|&end| debts[end as usize] > 0);
            debtor.inspect(|&end| debts[end as usize] -= unit).is_none()
        });
        marked.clear();
        // Only ends of updates were ever in debt, so all debts are zero again.
        for end in unseen.iter().flat_map(|update| update.member.edge.ends()) {
            debts[end as usize] = 0;
        }
    }

    /// For j from `from` down to `to` + 1, sets F_{j−1} to the first half of supp_j(x) ⊎ F_j.
    pub(crate) fn rebuild(&mut self, x: &Support, from: usize, to: usize) {
        self.catch_up(x, from);
        // x⁽ʲ⁾ has loads of at most 1 (Lemma 3.8), and no less mass than level `from` has.
        for j in (to + 1..=from).rev() {
            self.split(x, j);
        }
        if self.levels[from..].iter().all(|level| level.rounded.is_empty()) {
            self.forget_pending();
        }
    }

    fn split(&mut self, x: &Support, j: usize) {
        let Self { levels, splitter, single, doubled, .. } = self;
        let (above, below) = levels.split_at_mut(j);
        let (above, level) = (&mut above[j - 1], &mut below[0]);
        let edges = (level.digit.len() + level.rounded.len()) as u64;
        self.split_edges += edges;
        above.seen = self.pending.len();
        if level.digit.is_empty() {
            first_half(splitter, &level.rounded, &mut above.rounded);
        } else {
            self.work += edges;
            level.separate(x, single, doubled);
            make_room(&mut above.rounded, single.len().div_ceil(2) + 1 + doubled.len());
            first_half(splitter, single, &mut above.rounded);
            above.rounded.extend_from_slice(doubled);
        }
    }

    /// ‖x⁽ⁱ⁾‖ in units, with the current supp_j(x) for E_j.
    pub(crate) fn norm(&mut self, x: &Support, i: usize) -> u64 {
        self.catch_up(x, i);
        let digits = (0..=i).map(|j| self.levels[j].digit.len() as u64 * unit_of(j));
        self.levels[i].rounded.len() as u64 * unit_of(i) + digits.sum::<u64>()
    }

    /// Visits the terms whose sum is x⁽ⁱ⁾: F_i at 2⁻ⁱ and supp_j(x) at 2⁻ʲ for j ≤ i, in units.
    pub(crate) fn read(&mut self, x: &Support, i: usize, mut visit: impl FnMut(Edge, u64)) {
        self.catch_up(x, i);
        self.levels[i].rounded.iter().for_each(|member| visit(member.edge, unit_of(i)));
        self.work += self.levels[i].rounded.len() as u64;
        for (j, Level { digit, .. }) in self.levels[..=i].iter().enumerate() {
            digit.iter().for_each(|id| visit(x.slots()[id as usize].edge, unit_of(j)));
            self.work += digit.len() as u64;
        }
    }

    /// An edge of `x` that is listed in the deepest F_i that lists any.
    pub(crate) fn deepest_edge(&self, x: &Support, pick: u64) -> Option<Edge> {
        self.levels.iter().rev().find_map(|Level { rounded, .. }| {
            let (before, after) =
                rounded.split_at(pick.checked_rem(rounded.len() as u64)? as usize);
            let live = after.iter().chain(before).find(|member| x.holds(member.id, member.edge));
            live.map(|member| member.edge)
        })
    }
}
