title: Against the earlier rounders, as ε falls
description: >-
  The earlier rounders match inside a sparse subgraph, again and again. The paper argues that this
  costs Ω(ε⁻²) an update, where its own rounders cost Õ(ε⁻¹). Ours are reconstructions that grow the
  matching they have, which the argument does not allow for.

adversary: delete_matched

sweeps:
  - name: dense
    title: The earlier rounders on a dense input
    description: independent_sampling does not withstand this adversary.
    algorithms: [hierarchical, edge_coloring, degree_sparsifier, lazy, hybrid]
    epsilon: [1/2, 1/3, 1/4, 1/6, 1/8]
    n: 2^11
    x_min: 2^-10
    quick: {epsilon: [4/5, 2/5, 1/5], n: 1200, x_min: 2^-8}

  - name: coarsened
    title: Theorem 1.2 on a dense input
    description: >-
      At a smaller ε, an input that is both coarsened and in the regime would have millions of edges.
      These runs have a fixed length, and most end before the first new snapshot.
    algorithms: [hierarchical, euler_split, random_split, set_sampler, lazy, hybrid]
    epsilon: [4/5, 3/5, 2/5, 3/10, 1/5]
    n: 5120
    x_min: 2^-8
    updates: 16000
    quick: {epsilon: [4/5, 2/5, 1/5], x_min: 1/208, updates: 1500}

  - name: paths
    title: On paths, where there is nothing to thin out
    adversary: path_flip
    algorithms: [hierarchical, independent_sampling, edge_coloring, degree_sparsifier, lazy, hybrid]
    epsilon: [1/4, 1/8, 1/16, 1/32, 1/64, 1/128]
    n: 2^15
    quick: {epsilon: [1/4, 1/8, 1/16], n: 2^12}

# The bounds of Theorem 1.2 are explained in x_min_scaling.yaml.
definitions:
  - &coarsened {sweeps: coarsened, where: [coarsened = 1, in_regime = 1], along: 1/epsilon}
  - &three [euler_split, random_split, set_sampler]
  - &earlier
    source: Earlier rounders
    sweeps: dense
    algorithms: [edge_coloring, degree_sparsifier]
    where: kept_share < 1
    at_least: 1 / epsilon^2
    along: 1/epsilon

claims:
  - <<: *coarsened
    name: euler_split_in_epsilon
    source: Theorem 1.2(1)
    statement: An update costs Õ(ε⁻¹·log n) as ε falls.
    algorithms: euler_split
    at_most: (log2(n) + log2(256 / epsilon^2)^2) / epsilon

  - <<: *coarsened
    name: random_split_in_epsilon
    source: Theorem 1.2(2)
    statement: An update costs Õ(ε⁻¹·(log log n)²) as ε falls.
    algorithms: random_split
    at_most: (log2(log2(n))^2 + log2(128 / epsilon^3)^2) / epsilon

  - <<: *coarsened
    name: set_sampler_in_epsilon
    source: Theorem 1.2(3)
    statement: An update costs Õ(ε⁻¹) as ε falls.
    algorithms: set_sampler
    at_most: log2(64 / epsilon^3)^2 / epsilon

  - <<: *coarsened
    name: coarsened_init_in_epsilon
    source: Theorem 1.2
    statement: Init costs O(ε·|supp(x)|) updates as ε falls.
    note: >-
      All three are held to the bound of item 3, which is the least. Init reads every edge and then
      rounds those that are kept. For the two random rounders their share rises from a few per cent to
      nearly half along this axis, which bends the curve. It cannot rise above 1.
    expect: {random_split: [consistent, inconclusive], set_sampler: [consistent, inconclusive]}
    algorithms: *three
    metric: init_work
    at_most: edges * log2(64 / epsilon^3)^2

  - <<: *earlier
    name: earlier_matching_in_epsilon
    statement: Matching inside the sparse subgraph costs Ω(ε⁻²) an update.
    metric: matching_work_per_update
    note: >-
      The subgraph of degree_sparsifier doubles in steps as ε falls. That scatters the points about
      ε⁻² too widely for a verdict.
    expect: {degree_sparsifier: inconclusive}
    quick: {algorithms: edge_coloring, expect: consistent, note: ""}

  - <<: *earlier
    name: earlier_update_in_epsilon
    statement: A whole update costs Ω(ε⁻²).
    note: >-
      In this range most of degree_sparsifier's work goes into rebuilding its layers, at about
      ε⁻¹·log n an update. The matching of the claim above is gaining on it, but would lead only at a
      smaller ε. So the range is at fault, and not the paper's argument.
    expect: {degree_sparsifier: violated}

  - name: direct_rounding_in_epsilon
    source: Theorem 3.7
    statement: On the same input, rounding directly costs O(L²/ε).
    sweeps: dense
    algorithms: [hierarchical, lazy, hybrid]
    where: in_regime = 1
    at_most: L^2 / epsilon
    along: 1/epsilon

  - name: edge_coloring_linear_in_epsilon
    control: true
    statement: The rounder of 2020 costs O(L²/ε) too.
    sweeps: dense
    algorithms: edge_coloring
    at_most: L^2 / epsilon
    along: 1/epsilon

  - <<: *earlier
    name: hierarchical_quadratic_in_epsilon
    control: true
    source: ""
    statement: Algorithm 2 costs Ω(ε⁻²) too.
    algorithms: hierarchical
    where: in_regime = 1

  - <<: *coarsened
    name: coarsened_free_of_epsilon
    control: true
    statement: An update costs only the logarithms that Õ hides, without the factor ε⁻¹.
    algorithms: *three
    at_most: log2(64 / epsilon^3)^2
