//! Each algorithm's colour and marker.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

/// Red, green and blue, as in `0x0072b2`.
pub(super) type Colour = u32;

/// From the colour-blind-safe sets of Okabe and Ito and of Paul Tol, without the palest. No
/// twelve colours are all safely apart, so the marker tells the same thing again.
const COLOURS: [Colour; 12] = [
    0x0072b2, 0x56b4e9, 0xd55e00, 0xe69f00, 0x882255, 0x009e73, 0x332288, 0x000000, 0xcc79a7,
    0x999933, 0x808080, 0x44aa99,
];

/// The owners of the colours and markers, in their order.
const ROUNDERS: [&str; 11] = [
    "hierarchical",
    "periodic_static",
    "euler_split",
    "random_split",
    "set_sampler",
    "lazy",
    "hybrid",
    "hopcroft_karp",
    "independent_sampling",
    "edge_coloring",
    "degree_sparsifier",
];

/// `A+R` has the colour of R and the marker of A.
const FIRST_STAGES: [&str; 5] = ["levels", "congestion", "entropy", "amm", "restricted"];

/// The graph baselines, with colour and marker.
const BASELINES: [(&str, (usize, usize)); 3] =
    [("greedy", (11, 11)), ("periodic_exact", (8, 9)), ("exact", (7, 10))];

/// A colour and a marker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::report) struct Style {
    pub(super) colour: Colour,
    marker: usize,
}

impl Style {
    /// For the marks in a legend's key.
    pub(super) const NEUTRAL: Self = Self { colour: 0x444444, marker: 0 };

    fn new((colour, marker): (usize, usize)) -> Self {
        Self { colour: COLOURS[colour % COLOURS.len()], marker: marker % COLOURS.len() }
    }

    /// The marker's corners around the origin, y downwards; none for a circle.
    pub(super) fn outline(self) -> Vec<(f64, f64)> {
        // Corners, the turn from straight up, and the radii of even and odd corners.
        let (corners, turn, radii) = match self.marker {
            0 => return Vec::new(),
            1 => (4, 0.125, [4.3, 4.3]),
            2 => (3, 0.0, [4.8, 4.8]),
            3 => (3, 0.5, [4.8, 4.8]),
            4 => (4, 0.0, [4.5, 4.5]),
            5 => (5, 0.0, [4.0, 4.0]),
            6 => (10, 0.0, [5.2, 2.6]),
            7 => (8, 0.0, [5.2, 2.4]),
            8 => (3, 0.75, [4.8, 4.8]),
            9 => (3, 0.25, [4.8, 4.8]),
            10 => (4, 0.0, [5.4, 3.0]),
            _ => (4, 0.0, [3.0, 5.4]),
        };
        let corner = |index: usize| {
            let (sin, cos) = (TAU * (turn + index as f64 / corners as f64)).sin_cos();
            (radii[index % 2] * sin, -radii[index % 2] * cos)
        };
        (0..corners).map(corner).collect()
    }
}

/// The styles of the algorithms in one report.
pub(in crate::report) struct Palette(BTreeMap<String, Style>);

impl Palette {
    /// A built-in algorithm always has the same style. Any other label gets one that no built-in
    /// algorithm has, chosen by its spelling, so that it too recurs between reports.
    pub(in crate::report) fn new<'a>(labels: impl IntoIterator<Item = &'a str>) -> Self {
        let mut styles: BTreeMap<_, _> =
            labels.into_iter().map(|label| (label.to_owned(), Style::NEUTRAL)).collect();
        let mut taken = Vec::new();
        for (label, style) in &mut styles {
            *style = Style::new(fixed(label).unwrap_or_else(|| spare(label, &mut taken)));
        }
        Self(styles)
    }

    pub(in crate::report) fn style(&self, label: &str) -> Style {
        self.0.get(label).copied().unwrap_or(Style::NEUTRAL)
    }
}

fn fixed(label: &str) -> Option<(usize, usize)> {
    let rounder = |name| ROUNDERS.iter().position(|known| *known == name);
    if let Some((first, second)) = label.split_once('+') {
        return rounder(second).zip(FIRST_STAGES.iter().position(|known| *known == first));
    }
    let baseline = || BASELINES.iter().find(|known| known.0 == label).map(|known| known.1);
    rounder(label).map(|index| (index, index)).or_else(baseline)
}

fn spare(label: &str, taken: &mut Vec<(usize, usize)>) -> (usize, usize) {
    let count = COLOURS.len();
    let start = label.bytes().fold(0, |hash, byte| (hash * 31 + usize::from(byte)) % 1009);
    let free: Vec<_> = (start..start + count * (count - FIRST_STAGES.len()))
        .map(|at| (at % count, FIRST_STAGES.len() + at % (count - FIRST_STAGES.len())))
        .filter(|pair| pair.0 != pair.1 && BASELINES.iter().all(|known| known.1 != *pair))
        .collect();
    let best = free.iter().min_by_key(|pair| {
        (taken.contains(pair), taken.iter().filter(|other| other.0 == pair.0).count())
    });
    let best = best.copied().unwrap_or_default();
    taken.push(best);
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn styles_are_distinct_and_built_in_ones_never_move() {
        let own: Vec<String> = (0..30).map(|index| format!("mine {index}")).collect();
        let labels: Vec<&str> =
            ROUNDERS.into_iter().chain(own.iter().map(String::as_str)).collect();
        let palette = Palette::new(labels.iter().copied());
        for (index, label) in labels.iter().enumerate() {
            assert!(
                labels[..index].iter().all(|other| palette.style(other) != palette.style(label))
            );
        }
        assert_eq!(Palette::new(["lazy"]).style("lazy"), palette.style("lazy"));
    }
}
