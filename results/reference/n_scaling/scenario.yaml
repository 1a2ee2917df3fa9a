title: Theorem 1.2, as n grows
description: >-
  K(32, n − 32) at weight 1/(n − 32), so that Algorithm 2 has about log₂ n levels. Behind a
  coarsener it sees the same weights whatever n is. This is the gain of Theorem 1.2 over Theorem 3.7.

adversary: {kind: delete_matched, instance: lopsided}
algorithms: [hierarchical, euler_split, random_split, set_sampler]
epsilon: 1/2
n: [2^7, 2^8, 2^9, 2^10, 2^11, 2^12, 2^13, 2^14]
x_min: 1 / (n - 32)
seeds: 2
quick: {n: [2^7, 2^9, 2^11], seeds: 1}

# The bounds are explained in epsilon_scaling.yaml.
definitions:
  - &growth {along: n, quick: {expect: [consistent, inconclusive], note: ""}}
  - &coarsened {<<: *growth, where: [coarsened = 1, snapshots >= 3]}

claims:
  - <<: *coarsened
    name: euler_split_in_n
    source: Theorem 1.2(1)
    statement: An update costs Õ(ε⁻¹·log n).
    algorithms: euler_split
    at_most: (log2(n) + log2(256 / epsilon^2)^2) / epsilon
    expect: inconclusive
    note: &step >-
      The work steps up by half between n = 256 and 512, where the weight of a piece changes, and then
      rises by about a tenth in all. The step makes the curve too rough to tell a logarithm.

  - <<: *coarsened
    name: random_split_in_n
    source: Theorem 1.2(2)
    statement: An update costs Õ(ε⁻¹·(log log n)²).
    algorithms: random_split
    at_most: (log2(log2(n))^2 + log2(128 / epsilon^3)^2) / epsilon
    expect: inconclusive
    note: *step

  - <<: *coarsened
    name: set_sampler_in_n
    source: Theorem 1.2(3)
    statement: An update costs Õ(ε⁻¹).
    algorithms: set_sampler
    at_most: log2(64 / epsilon^3)^2 / epsilon

  - <<: *coarsened
    name: coarsened_init_in_n
    source: Theorem 1.2 (init)
    statement: Init costs O(ε·|supp(x)|) updates.
    algorithms: [euler_split, random_split, set_sampler]
    metric: init_work
    at_most: edges * log2(64 / epsilon^3)^2

  - <<: *growth
    name: update_as_weights_fall_with_n
    source: Theorem 3.7 (weights of 1/n)
    statement: An update costs O(ε⁻¹·log²(n/ε)).
    algorithms: hierarchical
    at_most: (1 + log2(1 / x_min)) * L / epsilon
    expect: inconclusive
    note: >-
      The work follows log² n, and stays within about a tenth of one multiple of the bound. But ‖x‖ is only
      32, so the top levels are rebuilt at every update for less than the proof charges, and the ratio
      creeps up as their share falls.

  - name: hierarchical_logarithmic_in_n
    control: true
    statement: Algorithm 2 alone costs O(ε⁻¹·log n) an update.
    algorithms: hierarchical
    at_most: log2(n) / epsilon
    along: n
    quick: {expect: [consistent, inconclusive, violated]}
