use super::*;

/// Asserts that `hits` is within 4.5 standard deviations of a binomial's mean.
#[track_caller]
fn assert_binomial(hits: u32, trials: u32, p: f64) {
    let mean = f64::from(trials) * p;
    let deviation = (mean * (1.0 - p)).sqrt();
    assert!((f64::from(hits) - mean).abs() <= 4.5 * deviation, "{hits} hits, expected {mean}");
}

fn mask(sample: &[u32]) -> usize {
    let mask = sample.iter().fold(0, |mask, item| mask | 1_usize << item);
    assert_eq!(mask.count_ones() as usize, sample.len(), "an item came twice");
    mask
}

/// Checks the frequency of every item and of every pair in `masks`.
#[track_caller]
fn assert_independent(masks: &[usize], probabilities: &[f64]) {
    for (i, &p) in probabilities.iter().enumerate() {
        for (j, &q) in probabilities.iter().enumerate().take(i + 1) {
            let both = 1 << i | 1 << j;
            let hits = masks.iter().filter(|&&mask| mask & both == both).count();
            assert_binomial(hits as u32, masks.len() as u32, if i == j { p } else { p * q });
        }
    }
}

const MIXED: [f64; 7] = [0.0, 0.01, 0.1, 0.3, 0.5, 0.9, 1.0];

#[test]
fn items_and_pairs_have_their_frequencies_at_every_time_up_to_the_wrap_around() {
    let mut sampler = SetSampler::new(&MIXED, 1).unwrap();
    let masks: Vec<usize> = (0..140_000).map(|_| mask(sampler.sample())).collect();
    assert_independent(&masks, &MIXED);
    for time in 0..MIXED.len() {
        let at_time: Vec<usize> = masks.iter().copied().skip(time).step_by(MIXED.len()).collect();
        assert_independent(&at_time, &MIXED);
    }
}

#[test]
fn successive_samples_are_independent_across_the_wrap_around() {
    let probabilities = [0.2, 0.5, 0.7];
    let mut sampler = SetSampler::new(&probabilities, 2).unwrap();
    let pairs: Vec<usize> =
        (0..60_000).map(|_| mask(sampler.sample()) | mask(sampler.sample()) << 3).collect();
    assert_independent(&pairs, &probabilities.repeat(2));
}

#[test]
fn a_set_probability_holds_for_all_later_samples() {
    let mut sampler = SetSampler::new(&[0.5; 7], 3).unwrap();
    let reversed: Vec<f64> = MIXED.iter().rev().copied().collect();
    let mut masks = [Vec::new(), Vec::new()];
    for round in 0..20_000 {
        for (item, &p) in (0..).zip([&MIXED[..], &reversed][round % 2]) {
            sampler.set(item, p).unwrap();
        }
        masks[round % 2].extend((0..5).map(|_| mask(sampler.sample())));
    }
    assert_independent(&masks[0], &MIXED);
    assert_independent(&masks[1], &reversed);
}

#[test]
fn probabilities_chosen_from_the_last_sample_do_not_bias_the_next() {
    let mut sampler = SetSampler::new(&[0.1; 8], 4).unwrap();
    let (mut raised, mut trials, mut hits) = (0, [0; 2], [0; 2]);
    for _ in 0..40_000 {
        let sample = mask(sampler.sample());
        for item in 0..8 {
            let (was_raised, hit) = (raised >> item & 1, sample >> item & 1);
            trials[was_raised] += 1;
            hits[was_raised] += hit as u32;
            if hit != was_raised {
                sampler.set(item, [0.1, 0.6][hit]).unwrap();
            }
        }
        raised = sample;
    }
    assert_binomial(hits[0], trials[0], 0.1);
    assert_binomial(hits[1], trials[1], 0.6);
}

#[test]
fn items_added_later_are_sampled_like_the_rest() {
    let mut sampler = SetSampler::new(&[], 5).unwrap();
    assert!(sampler.sample().is_empty());
    for (item, &p) in MIXED.iter().enumerate().rev() {
        sampler.set(item as u32, p).unwrap();
    }
    let masks: Vec<usize> = (0..30_000).map(|_| mask(sampler.sample())).collect();
    assert_independent(&masks, &MIXED);
}

#[test]
fn extreme_probabilities_are_exact_and_bad_ones_refused() {
    let mut sampler = SetSampler::new(&[1e-300, 1.0, 0.0, f64::MIN_POSITIVE / 8.0], 6).unwrap();
    for bad in [f64::NAN, -0.1, 1.1] {
        assert!(sampler.set(1, bad).is_err());
    }
    assert!((0..1000).all(|_| sampler.sample() == [1]));
}

#[test]
fn a_sample_costs_its_size_and_not_the_number_of_items() {
    let count = 20_000;
    let mut sampler = SetSampler::new(&vec![2.0 / count as f64; count], 7).unwrap();
    let at_init = sampler.work();
    let drawn: usize = (0..3 * count).map(|_| sampler.sample().len()).sum();
    assert!(sampler.work() - at_init <= (2 * 3 * count + drawn) as u64);
}
