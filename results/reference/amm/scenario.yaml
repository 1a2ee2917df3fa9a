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
    adversary: {kind: graph_churn, family: random_general, degree: 560, delete: matched}
    epsilon: [1/2, 1/4, 1/8]
    n: 600
    quick:
      adversary: {kind: graph_churn, family: random_general, degree: 230, delete: matched}
      epsilon: [4/5, 2/5, 1/5]
      n: 256

  - name: n
    title: Against n, up to a million edges
    adversary: {kind: graph_churn, family: random_general, degree: 128, delete: matched}
    n: [2^10, 2^12, 2^14]
    quick: {n: [2^8, 2^9, 2^10]}

  - name: dense
    title: A dense core with pendants, where degrees grow with n
    adversary: {kind: graph_churn, family: core_with_pendants, delete: matched}
    n: [2^8, 2^9, 2^10, 2^11]
    quick: {n: [2^8, 2^9, 2^10]}

  - name: to_empty
    title: Deleted down to the empty graph
    adversary:
      - {kind: graph_deletions, family: odd_cycles, order: matched_first}
      - {kind: graph_deletions, family: cliques, block: 65, order: matched_first}
      - {kind: graph_deletions, family: random_general, degree: 48, order: heaviest_first}
    n: 520
    quick: {n: 130}

  - name: no_kernel
    title: With a kernel too coarse to be of use
    adversary: {kind: graph_churn, family: cliques, block: 3, delete: matched}
    algorithms: {name: amm+hierarchical, label: coarse_kernel, constants: {kernel_delta: 1}}
    n: 60

# Õ hides one factor, the log₂(16/ε) of Theorem 6.6.
definitions:
  - &deterministic
    source: Theorem 1.5(1)
    algorithms: amm+euler_split
    where: coarsened = 1
    at_most: log2(n) * log2(16 / epsilon) / epsilon^3
  - &adaptive
    source: Theorem 1.5(2)
    algorithms: amm+random_split
    where: coarsened = 1
    at_most: log2(log2(n))^2 * log2(16 / epsilon) / epsilon^3
  - &output_adaptive
    source: Theorem 1.5(3)
    algorithms: amm+set_sampler
    where: coarsened = 1
    at_most: log2(16 / epsilon) / epsilon^3
  - &all [amm+hierarchical, amm+euler_split, amm+random_split, amm+set_sampler]

claims:
  - {<<: *deterministic, name: amm_euler_split_in_epsilon, sweeps: epsilon, along: 1/epsilon,
     statement: An update costs Õ(ε⁻³·log n) as ε falls.}
  - {<<: *deterministic, name: amm_euler_split_in_n, sweeps: [n, dense], along: n,
     statement: An update costs Õ(ε⁻³·log n) as n grows.}
  - {<<: *adaptive, name: amm_random_split_in_epsilon, sweeps: epsilon, along: 1/epsilon,
     statement: An update costs Õ(ε⁻³·(log log n)²) as ε falls.}
  - {<<: *adaptive, name: amm_random_split_in_n, sweeps: [n, dense], along: n,
     statement: An update costs Õ(ε⁻³·(log log n)²) as n grows.}
  - {<<: *output_adaptive, name: amm_set_sampler_in_epsilon, sweeps: epsilon, along: 1/epsilon,
     statement: An update costs Õ(ε⁻³) as ε falls.,
     quick: {expect: [consistent, inconclusive], note: Three points with an uneven δ are too few.}}
  - {<<: *output_adaptive, name: amm_set_sampler_in_n, sweeps: [n, dense], along: n,
     statement: "An update costs Õ(ε⁻³), whatever n is."}

  - name: amm_guarantee
    source: Theorem 1.5
    statement: After every update M is maximal outside a set of at most ε·μ vertices.
    algorithms: *all
    guarantee: true

  - name: kernel_degree
    source: Lemma 6.7
    statement: The kernel has degree O(1/ε).
    sweeps: epsilon
    algorithms: *all
    metric: kernel_degree
    at_most: 1 / epsilon
    along: 1/epsilon

  - name: kernel_does_the_matching
    source: Theorem 6.6
    statement: The fallback scan finds at most 1 % of the edges that M gains, so the kernel is what is measured.
    sweeps: [epsilon, n, dense]
    algorithms: *all
    metric: fallback_share
    at_most: 0.01

  - name: coarse_kernel_does_the_matching
    control: true
    statement: The same holds when the kernel is too coarse.
    sweeps: no_kernel
    metric: fallback_share
    at_most: 0.01

  - name: amm_linear_in_epsilon
    control: true
    statement: An update costs O(1/ε).
    sweeps: epsilon
    algorithms: [amm+euler_split, amm+random_split, amm+set_sampler]
    at_most: 1 / epsilon
    along: 1/epsilon

  - name: greedy_free_of_n
    control: true
    statement: Scanning neighbours costs O(log n) an update.
    sweeps: dense
    algorithms: greedy
    at_most: log2(n)
    along: n
