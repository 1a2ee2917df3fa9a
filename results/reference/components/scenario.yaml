title: The pieces, each measured alone
description: >-
  The static algorithms and data structures that the rounders are made of. Each checks its own output.
  An "update" is one edge for a static algorithm, and one call for a data structure.

adversary: static
epsilon: 1/4
seeds: 2
quick: {seeds: 1}

sweeps:
  - name: size
    title: Against the size of the input
    algorithms:
      [degree_split, static_rounding, static_euler_split, sampler_set, sampler_sample,
       &random_split {name: static_random_split, label: static_random_split, constants: {delta: 1/16}},
       {name: sampled_coarsener, label: sampled_coarsener, constants: {delta: 1/32}}]
    n: [2^7, 2^9, 2^11, 2^13, 2^15]
    x_min: 2^-6
    seeds: 1
    quick: {n: [2^7, 2^8, 2^9, 2^10]}

  - name: uneven
    title: Degree-split where degrees are odd and uneven
    adversary: {kind: static, instance: power_law}
    algorithms: degree_split
    n: 2^11
    x_min: 1/101

  - name: general
    title: Degree-split in graphs with odd cycles
    adversary: [{kind: static, instance: general_regular}, {kind: static, instance: odd_cliques}]
    algorithms: degree_split
    n: [2^8, 2^12, 2^16]
    x_min: 1/10
    quick: {n: [2^8, 2^10, 2^12]}

  - name: digits
    title: Algorithm 1 on weights with many binary digits
    adversary: {kind: static, instance: mixed_scales}
    algorithms: static_rounding
    epsilon: [2^-1, 2^-4, 2^-8, 2^-14, 2^-20, 2^-28]
    n: 2^10
    x_min: 0.03

  - name: pieces
    title: The splits, into more and more pieces
    algorithms: [static_euler_split, *random_split]
    n: 2^11
    x_min: [1/30, 1/100, 1/300, 1/1000]
    quick: {n: 2^10, x_min: [1/30, 1/100, 1/300]}

  - name: error
    title: The error of the splits, at δ = ε/128
    algorithms:
      - {name: static_euler_split, label: static_euler_split, constants: {delta: epsilon / 128}}
      - {name: static_random_split, label: static_random_split, constants: {delta: epsilon / 128}}
    epsilon: [4/5, 1/2, 1/4]
    n: 2^11
    x_min: 1/1001
    seeds: 1
    quick: {epsilon: 1/2, n: 2^10, x_min: 1/501}

  - name: sample_size
    title: Samples of 1 to 256 items
    algorithms: {name: sampler_sample, label: sampler_sample, constants: {size: n / 64}}
    n: [2^6, 2^8, 2^10, 2^12, 2^14]
    x_min: 1/4
    quick: {n: [2^6, 2^8, 2^10, 2^12]}

  - name: coarsener
    title: The sampled coarsener at the paper's δ = ε³
    algorithms: sampled_coarsener
    epsilon: [1/2, 1/3, 1/4, 1/6, 1/8]
    n: 1200
    x_min: 1/600
    seeds: 1
    quick: {epsilon: [4/5, 2/5, 1/5], n: 400, x_min: 1/200}

claims:
  - {name: degree_split_is_linear, source: Proposition 2.4, statement: Degree-split takes O(|E|) time.,
     sweeps: [size, general], algorithms: degree_split, at_most: 1, along: edges}
  - {name: degree_split_is_even, source: Proposition 2.4,
     statement: A vertex's degrees in the two halves differ by at most 2.,
     algorithms: degree_split, metric: degree_gap, at_most: 2}
  - {name: degree_split_is_even_if_bipartite, source: Proposition 2.4,
     statement: In a bipartite graph they differ by at most 1.,
     sweeps: uneven, algorithms: degree_split, metric: degree_gap, at_most: 1}
  - {name: odd_cycles_split_evenly, control: true,
     statement: They differ by at most 1 in any graph.,
     sweeps: general, metric: degree_gap, at_most: 1}

  - {name: static_rounding_in_size, source: Theorem 3.1,
     statement: Algorithm 1 takes O(|supp(x)|·L) time as the support grows.,
     sweeps: size, algorithms: static_rounding, at_most: L, along: edges}
  - {name: static_rounding_in_levels, source: Theorem 3.1,
     statement: Algorithm 1 takes O(|supp(x)|·L) time as L grows.,
     sweeps: digits, at_most: L, along: L}
  - {name: static_rounding_size, source: Theorem 3.1,
     statement: "Run at ε/2, it finds a matching of (1 − ε/2)‖x‖ edges.",
     algorithms: static_rounding, metric: min_ratio, at_least: 1 - epsilon / 2}
  - {name: static_rounding_free_of_levels, control: true,
     statement: Algorithm 1 takes O(|supp(x)|) time., sweeps: digits, at_most: 1, along: L}
  - {name: static_rounding_loses_nothing, control: true,
     statement: It finds a matching of ‖x‖ edges., sweeps: digits, metric: min_ratio, at_least: 1}

  - {name: euler_split_time, source: Lemma 4.6,
     statement: The deterministic split takes O(|supp(x)|·log(n/δ)) time.,
     note: "It is held to the logarithm of the number of pieces, which is less.",
     sweeps: pieces, algorithms: static_euler_split, at_most: log2(pieces), along: log2(pieces)}
  - {name: euler_split_error, source: Lemma 4.6, statement: "Each piece is a (4δ, δ)-coarsening.",
     algorithms: static_euler_split, metric: coarsening_error, at_most: 4 * delta}
  - {name: random_split_time, source: Lemma 4.8, statement: The random split takes O(|supp(x)|) time.,
     sweeps: [size, pieces], algorithms: static_random_split, at_most: 1, along: edges}
  - {name: random_split_error, source: Lemma 4.8,
     statement: "Each piece is a (γ, δ)-coarsening, for δ = γ⁴/(24·log² n).",
     note: "At every δ that fits in memory that γ is above 1, so this holds of any output. The next claim can fail.",
     algorithms: static_random_split, metric: coarsening_error,
     at_most: (24 * delta * log2(n)^2)^(1/4)}
  - {name: random_split_error_by_variance, source: Lemma 4.8,
     statement: "The error is even below √(2δ), the standard deviation of a load.",
     algorithms: static_random_split, metric: coarsening_error, at_most: sqrt(2 * delta)}
  - {name: euler_split_free_of_pieces, control: true,
     statement: The deterministic split takes O(|supp(x)|) time.,
     sweeps: pieces, algorithms: static_euler_split, at_most: 1, along: log2(pieces)}
  - {name: random_split_as_exact, control: true,
     statement: "The random split's pieces are (4δ, δ)-coarsenings too.",
     sweeps: error, algorithms: static_random_split, metric: coarsening_error, at_most: 4 * delta}

  - {name: coarsener_in_epsilon, source: Lemma 4.10, statement: An update costs O(1/ε).,
     sweeps: coarsener, where: coarsened = 1, at_most: 1 / epsilon, along: 1/epsilon}
  - {name: coarsener_in_size, source: Lemma 4.10,
     statement: The cost of an update does not grow with the support.,
     sweeps: size, algorithms: sampled_coarsener, at_most: 1 / epsilon, along: edges}
  - {name: coarsener_init, source: Lemma 4.10, statement: Init costs O(|supp(x)|).,
     sweeps: size, algorithms: sampled_coarsener, metric: init_work_per_edge, at_most: 1, along: edges}
  - {name: coarsener_error, source: Lemma 4.10, statement: "The output is an (O(ε), ε³)-coarsening.",
     sweeps: coarsener, where: coarsened = 1, metric: coarsening_error, at_most: epsilon, along: 1/epsilon}
  - {name: coarsener_free_of_epsilon, control: true, statement: An update costs O(1).,
     sweeps: coarsener, where: coarsened = 1, at_most: 1, along: 1/epsilon}

  - {name: sampler_set_is_constant, source: Theorem 5.2, statement: Setting a probability costs O(1).,
     algorithms: sampler_set, at_most: 1, along: edges}
  - {name: sampler_sample_is_its_size, source: Theorem 5.2, statement: A sample T costs O(1 + |T|).,
     algorithms: sampler_sample, at_most: 1 + sample_size, along: edges}
  - {name: sampler_init_is_linear, source: Theorem 5.2, statement: Init costs O(1) an item.,
     algorithms: sampler_set, metric: init_work_per_edge, at_most: 1, along: edges}
  - {name: sampler_sample_is_constant, control: true, statement: A sample costs O(1).,
     sweeps: sample_size, at_most: 1, along: edges}
