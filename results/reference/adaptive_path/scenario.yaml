title: Update time against an adversary that watches the matching
description: >-
  How does the time of an update grow with 1/ε, with n and with 1/x_min? Each sweep takes an input on
  which the rounders differ along its axis. No light edge of a path is ever updated, so along ε and x_min
  Theorem 1.2's three rounders would only repeat hierarchical, and are left out. The sweep of n lowers x_min
  until they coarsen, and the scenario epsilon_scaling measures them along ε where they do.

replay_time: 0.4
quick: {replay_time: 0.01}
algorithms: all
without:
  [euler_split, random_split, set_sampler, independent_sampling, independent_sampling_cold,
   degree_sparsifier_cold]

sweeps:
  - name: epsilon
    title: Against ε, on paths of every length
    description: >-
      Fact 2.3's adversary deletes or restores the two end edges of a perfectly matched path, so that
      the whole path must change. There are about 500 paths, of every odd length below 1/ε, and each
      length takes a phase of Hopcroft–Karp.
    adversary: mixed_path_flip
    epsilon: [1/4, 1/8, 1/14, 1/24, 1/42, 1/74, 1/128]
    n: 256 / epsilon
    quick: {epsilon: [1/8, 1/16, 1/32], n: 32 / epsilon}

  - name: n
    title: Against n, with weights that fall as 1/n
    description: >-
      K(32, n − 32) at weight 1/(n − 32). The adversary deletes a matched edge and puts it back.
      Algorithm 2 gains levels as n grows, while Theorem 1.2's rounders first coarsen x.
    adversary: {kind: delete_matched, instance: lopsided}
    without: [independent_sampling, independent_sampling_cold, edge_coloring_cold, degree_sparsifier_cold]
    epsilon: 1/2
    n: [2^7, 2^8, 2^9, 2^10, 2^11, 2^12, 2^13]
    x_min: 1 / (n - 32)
    quick: {n: [2^7, 2^8, 2^9]}

  - name: x_min
    title: Against x_min, on a thick path
    description: >-
      The same flips, on a path whose vertices are layers of 128 and whose inner edges carry x_min.
      The light edges lie on every augmenting path, so no search can skip them.
    adversary: thick_path_flip
    epsilon: 1/16
    n: 2^10
    x_min: [2^-2, 2^-3, 2^-4, 2^-5, 2^-6, 2^-7, 2^-8]
    quick: {n: 2^8, x_min: [1/8, 1/16]}

# The bounds are explained in hierarchy.yaml and epsilon_scaling.yaml.
definitions:
  - &growth {quick: {expect: [consistent, inconclusive], note: ""}}
  - &update
    <<: *growth
    source: Theorem 3.7
    statement: An update costs O(L/ε) for each level in use, and so O(L²/ε).
    algorithms: hierarchical
    at_most: (1 + log2(1 / x_min)) * L / epsilon
  - &coarsened {<<: *growth, where: [coarsened = 1, snapshots >= 3], along: n}

claims:
  - {<<: *update, name: path_update_in_epsilon, sweeps: epsilon, along: 1/epsilon}
  - {<<: *update, name: path_update_in_x_min, sweeps: x_min, along: 1/x_min, expect: inconclusive,
     note: "The ratio to the bound dips, and ends a tenth higher than it began. With so small an ε‖x‖ the
       top levels cost less than the proof charges. The scenario hierarchy decides it on a larger input."}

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

  - name: path_split_ceiling
    source: Theorem 3.7
    statement: An update splits at most 16·L²/ε edges, the constant of the proof.
    algorithms: hierarchical
    metric: split_edges_per_update
    at_most: 16 * L^2 / epsilon

  - name: guarantee
    source: Definition 1.1
    statement: After every update M lies in the support and |M| ≥ (1 − ε)‖x‖.
    guarantee: true

  - name: snapshots_are_taken
    source: The experiments
    statement: Where Theorem 1.2's rounders are measured, they coarsen and take 3 snapshots or more.
    algorithms: [euler_split, random_split, set_sampler]
    metric: coarsened * snapshots
    at_least: 3
