//! Whether stored times can be trusted.

use super::columns;
use super::record::Record;

/// Below this factor over the fastest probe, code runs within about 5 % of its best time. Above
/// it, mostly 15 to 60 % slower.
const SLOW_PROBE: f64 = 1.12;
/// With this share of its time slowed by half, a cell's mean is 10 % too high.
const MOST_NOISY_SHARE: f64 = 0.2;

/// Whether a probe found the core slow.
pub(crate) fn is_slow(probe: f64, fastest: f64) -> bool {
    probe > SLOW_PROBE * fastest
}

/// What to tell the reader, if the times of any `shown` cell were taken on a slow core. `run` should
/// be all the cells of one run, since each is held against the fastest.
pub(crate) fn doubts(run: &[Record], is_shown: impl Fn(&Record) -> bool) -> Option<String> {
    let probed = run.iter().filter_map(|cell| Some((cell, cell.figure(columns::PROBE)?)));
    let fastest = probed.clone().map(|(_, probe)| probe).fold(f64::INFINITY, f64::min);
    let shown = probed.filter(|(cell, _)| is_shown(cell));
    let is_doubtful = |&(cell, probe): &(&Record, f64)| {
        is_slow(probe, fastest) || cell.figure(columns::NOISY_SHARE) > Some(MOST_NOISY_SHARE)
    };
    let (doubtful, all) = (shown.clone().filter(is_doubtful).count(), shown.count());
    (doubtful > 0).then(|| {
        format!("The times of {doubtful} of {all} cells are doubtful: the machine was slow.")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_is_doubtful_if_it_was_noisy_or_slow_throughout() {
        let mut records = crate::synthetic::results(&["a"], &[64], |_| 1.0).records;
        assert_eq!(doubts(&records, |_| true), None);
        let readings = [(5000.0, 0.0), (5400.0, 0.1), (5100.0, 0.4), (7000.0, 0.0)];
        for (record, (probe, share)) in records.iter_mut().zip(readings) {
            let figures = [(columns::PROBE, probe), (columns::NOISY_SHARE, share)];
            record.timings.extend(figures.map(|(name, value)| (name.to_owned(), value)));
        }
        let is_covered = |own: &Record| doubts(&records, |cell| cell.cell == own.cell).is_some();
        let covered: Vec<_> = records[..5].iter().map(is_covered).collect();
        assert_eq!(covered, [false, false, true, true, false]);
        assert!(doubts(&records, |_| true).unwrap().contains("2 of 4 cells"));
    }
}
