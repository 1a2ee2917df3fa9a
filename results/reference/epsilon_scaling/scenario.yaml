title: Theorem 1.2, as ε falls
description: >-
  Each rounder gets a block K(h, 1/x_min) whose weights are just light enough for it, at about 0.8·δ.
  The adversary deletes a matched edge and puts it back. The small side h grows with 1/ε, so that a
  snapshot outlasts many updates, and each run takes at least three.

adversary: {kind: delete_matched, instance: lopsided}
epsilon: [0.8, 0.45, 0.25, 0.14, 0.08, 0.045, 0.025]
quick: {epsilon: [0.8, 0.45, 0.25]}

sweeps:
  - {name: euler_split, title: The deterministic split, algorithms: euler_split,
     x_min: epsilon / 20, n: 28 / epsilon}
  - {name: random_split, title: The random split, algorithms: random_split,
     x_min: epsilon^2 / 10, n: 1 / x_min + 1 / epsilon + 9}
  - {name: set_sampler, title: The set sampler, algorithms: set_sampler,
     x_min: 1 / (5 / epsilon^2 + 4), n: 1 / x_min + 1 / epsilon + 9}

# The bounds are those of Corollaries 4.7, 4.9 and 4.11. The logarithm that Õ hides is the number of
# levels of the inner Algorithm 2, log₂(16/(ε·δ)), at the δ that each rounder starts from.
definitions:
  - &coarsened
    where: [coarsened = 1, snapshots >= 3]
    along: 1/epsilon
    quick: {expect: [consistent, inconclusive], note: ""}
  - &update
    <<: *coarsened
    expect: inconclusive
    note: >-
      The ratio to the bound rises about fourfold over this range, and more slowly at its end. An input
      that can be run has so small an ε‖x‖ that the top levels are rebuilt at every update, for less
      than the proof charges, and their share falls with ε. The explicit ceiling holds.

claims:
  - <<: *update
    name: euler_split_in_epsilon
    source: Theorem 1.2(1)
    statement: An update costs Õ(ε⁻¹·log n).
    algorithms: euler_split
    at_most: (log2(n) + log2(256 / epsilon^2)^2) / epsilon

  - <<: *update
    name: random_split_in_epsilon
    source: Theorem 1.2(2)
    statement: An update costs Õ(ε⁻¹·(log log n)²).
    algorithms: random_split
    at_most: (log2(log2(n))^2 + log2(128 / epsilon^3)^2) / epsilon

  - <<: *update
    name: set_sampler_in_epsilon
    source: Theorem 1.2(3)
    statement: An update costs Õ(ε⁻¹).
    algorithms: set_sampler
    at_most: log2(64 / epsilon^3)^2 / epsilon

  - <<: *coarsened
    name: coarsened_init_in_epsilon
    source: Theorem 1.2 (init)
    statement: Init costs O(ε·|supp(x)|) updates.
    metric: init_work
    at_most: edges * log2(64 / epsilon^3)^2
    expect: {euler_split: inconclusive}
    note: For euler_split the ratio falls sixfold, but too unevenly for the rule to decide.

  # An update changes at most 3 entries of the coarsening, each within Theorem 3.7's 16·L²/ε, and the
  # snapshots add less than a fourth.
  - name: coarsened_split_ceiling
    source: Theorem 1.2
    statement: An update splits at most 64·L²/ε edges, for the L and ε of the inner Algorithm 2.
    where: [coarsened = 1, snapshots >= 3]
    metric: split_edges_per_update
    at_most: 64 * inner_L^2 / inner_epsilon

  - name: coarsened_guarantee
    source: Theorem 1.2
    statement: After every update M lies in the support and |M| ≥ (1 − ε)‖x‖.
    guarantee: true
