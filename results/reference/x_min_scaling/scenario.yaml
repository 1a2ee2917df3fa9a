title: Theorem 1.2, with light and uneven weights
description: >-
  Algorithm 2 gains a level each time x_min halves. Behind a coarsener it does not, but has only a
  quarter of ε. Two further sweeps take the coarseners to their limits.

epsilon: 1/2
seeds: 2
quick: {seeds: 1}

sweeps:
  - name: main
    title: Against x_min
    description: Lopsided blocks, from 64 stars to one K(64, 4096), so that n and ‖x‖ stay the same.
    adversary: {kind: delete_matched, instance: lopsided, blocks: 4096 * x_min, label: lopsided}
    algorithms: [hierarchical, euler_split, random_split, set_sampler]
    x_min: [2^-6, 2^-7, 2^-8, 2^-9, 2^-10, 2^-11, 2^-12]
    n: 4096 + 64
    quick: {x_min: [2^-6, 2^-8, 2^-10]}

  - name: buckets
    title: Weights in many buckets
    description: Random weights from x_min to twice that, which fall into dozens of Lemma 4.5's buckets.
    adversary: {kind: reweight, instance: lopsided}
    algorithms: [euler_split, random_split]
    x_min: [2^-8, 2^-9, 2^-10, 2^-11, 2^-12, 2^-13, 2^-14]
    n: 8 + 1 / x_min
    updates: 2^20
    seeds: 1
    quick: {x_min: [2^-8, 2^-9, 2^-10], updates: 2^16}

  - name: refusals
    title: From too large a δ
    description: Snapshots miss too much of x, so they are refused, and δ is halved until they pass.
    adversary: delete_matched
    algorithms:
      - {name: random_split, label: coarse_random_split, constants: {delta: 1/2}}
      - {name: set_sampler, label: coarse_set_sampler, constants: {delta: 1/2}}
    epsilon: [1/2, 1/4, 1/8]
    n: 2^9
    x_min: 2^-7
    quick: {epsilon: 1/4, n: 2^8}

# The bounds are explained in epsilon_scaling.yaml.
definitions:
  - &growth {along: 1/x_min, quick: {expect: [consistent, inconclusive], note: ""}}
  - &coarsened {<<: *growth, sweeps: main, where: [coarsened = 1, snapshots >= 3]}

claims:
  - <<: *coarsened
    name: euler_split_in_x_min
    source: Theorem 1.2(1)
    statement: An update costs Õ(ε⁻¹·log n).
    algorithms: euler_split
    at_most: (log2(n) + log2(256 / epsilon^2)^2) / epsilon
    expect: inconclusive
    note: &creep >-
      The work rises by about a tenth over the 64-fold range, while Algorithm 2's alone triples. So slow a
      rise could still be a logarithm with a small factor.

  - <<: *coarsened
    name: random_split_in_x_min
    source: Theorem 1.2(2)
    statement: An update costs Õ(ε⁻¹·(log log n)²).
    algorithms: random_split
    at_most: (log2(log2(n))^2 + log2(128 / epsilon^3)^2) / epsilon
    expect: inconclusive
    note: *creep

  - <<: *coarsened
    name: set_sampler_in_x_min
    source: Theorem 1.2(3)
    statement: An update costs Õ(ε⁻¹).
    algorithms: set_sampler
    at_most: log2(64 / epsilon^3)^2 / epsilon

  # A split costs log₂(1/x_min) an edge at most, and a snapshot inner_L.
  - <<: *growth
    name: many_buckets
    source: Lemma 4.5
    statement: However many buckets there are, keeping a coarsening costs O(1/ε) splits of an edge an update.
    sweeps: buckets
    where: buckets >= 16
    mechanism: renewals
    metric: snapshot_work_per_update
    at_most: (log2(1 / x_min) + inner_L) / epsilon

  - name: guarantee_with_many_buckets
    source: Lemma 4.5
    statement: Though the buckets' errors add up, |M| ≥ (1 − ε)‖x‖ after every update.
    sweeps: buckets
    where: buckets >= 16
    guarantee: true

  - name: guarantee_after_refusals
    source: Lemma 4.3
    statement: Though snapshots are refused, |M| ≥ (1 − ε)‖x‖ after every update.
    sweeps: refusals
    mechanism: init_redraws + redraws
    guarantee: true

  # By its variance a sample passes at δ = ε²/32, and halving stops within a factor 2 of that.
  - name: delta_stops_falling
    source: Lemma 4.3
    statement: Refusals do not take δ below ε²/64.
    sweeps: refusals
    mechanism: init_redraws + redraws
    metric: delta
    at_least: epsilon^2 / 64
