//! A changing set of weighted vertices, from which one can be drawn in proportion to its weight.

use super::dice::Dice;
use crate::structures::id_set::ones;
use crate::{MAX_VERTICES, Vertex, Weight};

const VERTEX_BITS: u32 = 25;
const VERTEX_MASK: u32 = (1 << VERTEX_BITS) - 1;
const _: () = assert!(MAX_VERTICES <= VERTEX_MASK && VERTEX_BITS + Weight::FRACTION_BITS - 1 <= 64);

/// Class c holds the weights in [2⁻ᶜ, 2·2⁻ᶜ), and the last class those of zero units.
#[inline]
fn class_of(units: u64) -> u32 {
    units.leading_zeros() - Weight::UNITS_IN_ONE.leading_zeros()
}

#[inline]
fn least_units(class: u32) -> u64 {
    Weight::UNITS_IN_ONE >> class
}

/// A vertex and its weight in one word. They fit because the class implies the leading digit.
#[derive(Clone, Copy, Debug)]
struct Member(u64);

impl Member {
    #[inline]
    fn new(vertex: Vertex, units: u64) -> Self {
        Self((units - least_units(class_of(units))) << VERTEX_BITS | u64::from(vertex))
    }

    #[inline]
    fn vertex(self) -> Vertex {
        self.0 as u32 & VERTEX_MASK
    }

    #[inline]
    fn units(self, class: u32) -> u64 {
        least_units(class) + (self.0 >> VERTEX_BITS)
    }
}

/// Where a member stands: its class, and its position in that group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Place(pub(super) u32);

impl Place {
    /// The place of no member.
    pub(super) const NOWHERE: Self = Self(u32::MAX);

    #[inline]
    fn new(class: u32, position: usize) -> Self {
        Self(class << VERTEX_BITS | position as u32)
    }

    #[inline]
    fn class(self) -> u32 {
        self.0 >> VERTEX_BITS
    }

    #[inline]
    fn position(self) -> usize {
        (self.0 & VERTEX_MASK) as usize
    }
}

/// The members of one class.
#[derive(Clone, Debug, Default)]
struct Group {
    members: Vec<Member>,
    total: u64,
    /// The greatest weight since the group was last empty, so that equal weights need one try.
    ceiling: u64,
}

/// Vertices grouped by the power of two of their weight. The caller keeps their [`Place`]s.
///
/// A change takes O(1) amortized time. A draw passes over groups from the heaviest, and then takes
/// under two tries on average. Of k members it passes O(log k) groups on average, and at most 40.
#[derive(Clone, Debug, Default)]
pub(super) struct Urn {
    /// The classes that have a member.
    filled: u64,
    /// One group stands in line, since most urns need no other.
    first: Group,
    first_class: u8,
    /// The other classes that have ever had a member, and their groups, heaviest first.
    made: u64,
    others: Box<[Group]>,
}

impl Urn {
    #[inline]
    fn rank(&self, class: u32) -> usize {
        (self.made & ((1 << class) - 1)).count_ones() as usize
    }

    #[inline]
    fn group(&self, class: u32) -> &Group {
        if class == self.first_class.into() { &self.first } else { &self.others[self.rank(class)] }
    }

    #[inline]
    fn group_mut(&mut self, class: u32) -> &mut Group {
        if class == self.first_class.into() {
            return &mut self.first;
        }
        let rank = self.rank(class);
        &mut self.others[rank]
    }

    #[inline]
    pub(super) fn insert(&mut self, vertex: Vertex, units: u64) -> Place {
        let class = class_of(units);
        if class != self.first_class.into() && self.made & 1 << class == 0 {
            self.make_group(class);
        }
        self.filled |= 1 << class;
        let group = self.group_mut(class);
        group.members.push(Member::new(vertex, units));
        group.total += units;
        group.ceiling = group.ceiling.max(units);
        Place::new(class, group.members.len() - 1)
    }

    #[cold]
    fn make_group(&mut self, class: u32) {
        if self.first.members.is_empty() {
            self.first_class = class as u8;
        } else {
            let mut others = std::mem::take(&mut self.others).into_vec();
            others.reserve_exact(1);
            others.insert(self.rank(class), Group::default());
            self.others = others.into();
            self.made |= 1 << class;
        }
    }

    /// Takes out the member at `place`. If another fills the gap, gives it and its former place.
    #[inline]
    pub(super) fn remove(&mut self, place: Place) -> Option<(Vertex, Place)> {
        let class = place.class();
        let group = self.group_mut(class);
        group.total -= group.members.swap_remove(place.position()).units(class);
        if group.members.is_empty() {
            group.ceiling = 0;
            self.filled &= !(1 << class);
            return None;
        }
        let moved = group.members.get(place.position())?;
        Some((moved.vertex(), Place::new(class, group.members.len())))
    }

    /// Gives the member at `place` a new weight if that leaves it in its class, and says if so.
    #[inline]
    pub(super) fn reweight_in_place(&mut self, place: Place, units: u64) -> bool {
        let stays = class_of(units) == place.class();
        if stays {
            let group = self.group_mut(place.class());
            let member = &mut group.members[place.position()];
            group.total = group.total - member.units(place.class()) + units;
            group.ceiling = group.ceiling.max(units);
            *member = Member::new(member.vertex(), units);
        }
        stays
    }

    /// The vertex at `place`, and its weight in units.
    #[inline]
    pub(super) fn get(&self, place: Place) -> (Vertex, u64) {
        let member = self.group(place.class()).members[place.position()];
        (member.vertex(), member.units(place.class()))
    }

    /// The vertex that would fill a gap in the group that stands in line.
    #[inline]
    pub(super) fn likely_to_move(&self) -> Option<Vertex> {
        self.first.members.last().map(|member| member.vertex())
    }

    /// Every member with its weight in units, from the heaviest class to the lightest.
    #[inline]
    pub(super) fn members(&self) -> impl Iterator<Item = (Vertex, u64)> + '_ {
        ones(self.filled).flat_map(|class| {
            self.group(class).members.iter().map(move |it| (it.vertex(), it.units(class)))
        })
    }

    /// The first vertex that is `wanted`, of the first `limit` of [`Urn::members`].
    #[inline]
    pub(super) fn find(
        &self,
        limit: usize,
        mut wanted: impl FnMut(Vertex) -> bool,
    ) -> Option<Vertex> {
        let mut left = limit;
        for class in ones(self.filled) {
            let members = &self.group(class).members;
            let found = members.iter().take(left).map(|it| it.vertex()).find(|&it| wanted(it));
            if found.is_some() || left <= members.len() {
                return found;
            }
            left -= members.len();
        }
        None
    }

    /// Draws a member. `point` must be uniform below the sum of all weights.
    #[inline]
    pub(super) fn draw(&self, mut point: u64, dice: &mut Dice) -> Vertex {
        for class in ones(self.filled) {
            let Group { members, total, ceiling } = self.group(class);
            if point < *total {
                loop {
                    let units_at = |at: usize| members[at].units(class);
                    if let Some(at) = dice.try_one(members.len(), *ceiling, units_at) {
                        return members[at].vertex();
                    }
                }
            }
            point -= total;
            dice.work += 1;
        }
        unreachable!("the point lies below the sum of the groups' totals")
    }
}
