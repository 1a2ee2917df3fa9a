title: Theorem 1.5, almost-maximal matchings
description: >-
  The referee checks after every update that M is maximal outside the published set U, and that
  |U| ≤ ε·μ. greedy keeps a maximal matching by scanning neighbours. The table of fallback scans shows
  how often amm does the same.

algorithms: [amm+hierarchical, amm+euler_split, amm+random_split, amm+set_sampler, greedy]
epsilon: 1/2

sweeps:
  - name: epsilon
    title: Against ε
    adversary: &dense {kind: graph_churn, family: random_general, degree: 560, delete: matched}
    algorithms: [amm+euler_split, greedy]
    epsilon: [0.8, 0.5, 0.32, 0.2, 0.125, 0.08, 0.05]
    n: 600
    quick: &small
      adversary: {kind: graph_churn, family: random_general, degree: 230, delete: matched}
      epsilon: [4/5, 2/5, 1/5]
      n: 256

  - name: epsilon_random
    title: Against ε, behind the random coarseners
    description: They need a degree of order ε⁻², and have it here down to ε = 1/8.
    adversary: *dense
    algorithms: [amm+random_split, amm+set_sampler]
    epsilon: [0.8, 0.5, 0.32, 0.2, 0.125]
    n: 600
    quick: *small

  - name: n
    title: Against n
    adversary: {kind: graph_churn, family: random_general, degree: 48, delete: matched}
    n: [2^8, 2^9, 2^10, 2^11, 2^12, 2^13, 2^14]
    quick: {n: [2^8, 2^9, 2^10]}

  - name: fractional
    title: The fractional algorithm at work
    description: Churn hardly moves a vertex. Deleting every edge takes each one through all its levels.
    adversary: {kind: graph_deletions, family: random_general, degree: 16}
    algorithms: amm+set_sampler
    epsilon: [0.8, 0.45, 0.25, 0.14, 0.08, 0.045, 0.025]
    n: 128
    seeds: 3
    quick: {epsilon: [4/5, 2/5, 1/5], seeds: 1}

  - name: dense
    title: A dense core with pendants, where degrees grow with n
    adversary: {kind: graph_churn, family: core_with_pendants, delete: matched}
    n: [2^8, 2^9, 2^10, 2^11]
    quick: {n: [2^8, 2^9]}

  - name: to_empty
    title: Deleted down to the empty graph
    adversary:
      - {kind: graph_deletions, family: odd_cycles, order: matched_first}
      - {kind: graph_deletions, family: cliques, block: 65, order: matched_first}
      - {kind: graph_deletions, family: random_general, degree: 48, order: heaviest_first}
    n: 260
    quick: {n: 130}

# Õ hides one factor, the log₂(16/ε) of Theorem 6.6.
definitions:
  - &growth {quick: {expect: [consistent, inconclusive], note: ""}}
  - &deterministic
    <<: *growth
    source: Theorem 1.5(1)
    statement: An update costs Õ(ε⁻³·log n).
    algorithms: amm+euler_split
    where: coarsened = 1
    at_most: log2(n) * log2(16 / epsilon) / epsilon^3
  - &adaptive
    <<: *deterministic
    source: Theorem 1.5(2)
    statement: An update costs Õ(ε⁻³·(log log n)²).
    algorithms: amm+random_split
    at_most: log2(log2(n))^2 * log2(16 / epsilon) / epsilon^3
  - &output_adaptive
    <<: *deterministic
    source: Theorem 1.5(3)
    statement: An update costs Õ(ε⁻³).
    algorithms: amm+set_sampler
    at_most: log2(16 / epsilon) / epsilon^3
  - &short
    sweeps: epsilon_random
    along: 1/epsilon
    expect: inconclusive
    note: A 16-fold range of ε would take a degree in the thousands, and five points are too few.
  - &all [amm+hierarchical, amm+euler_split, amm+random_split, amm+set_sampler]

claims:
  - {<<: *deterministic, name: amm_euler_split_in_epsilon, sweeps: epsilon, along: 1/epsilon}
  - {<<: *deterministic, name: amm_euler_split_in_n, sweeps: n, along: n}
  - {<<: [*adaptive, *short], name: amm_random_split_in_epsilon}
  - {<<: *adaptive, name: amm_random_split_in_n, sweeps: n, along: n}
  - {<<: [*output_adaptive, *short], name: amm_set_sampler_in_epsilon}
  - {<<: *output_adaptive, name: amm_set_sampler_in_n, sweeps: n, along: n}

  - <<: *growth
    name: fractional_term
    source: Theorem 1.5 (fractional term)
    statement: The fractional matching costs O(ε⁻²) an update.
    sweeps: fractional
    mechanism: weight_changes
    metric: fractional_work_per_update
    at_most: 1 / epsilon^2
    along: 1/epsilon

  - name: amm_guarantee
    source: Theorem 1.5
    statement: After every update M is maximal outside a set of at most ε·μ vertices.
    algorithms: *all
    guarantee: true

  # A kernel's δ is ε/4, rounded down to a power of two.
  - <<: *growth
    name: kernel_degree
    source: Lemma 6.7
    statement: The kernel has degree O(1/ε).
    sweeps: epsilon
    algorithms: amm+euler_split
    metric: kernel_degree
    at_most: 2^ceil(log2(4 / epsilon))
    along: 1/epsilon

  - name: kernel_does_the_matching
    source: The experiments
    statement: The fallback scan finds at most 1 % of the edges that M gains, so the kernel is what is measured.
    sweeps: [epsilon, epsilon_random, n, dense]
    algorithms: *all
    metric: fallback_share
    at_most: 0.01
