title: Theorem 3.7, the hierarchy
description: >-
  Algorithm 2 and the two rounders built on it, along each of ε, n and x_min. x_min is swept twice:
  with all the mass at x_min, and with a thin tail that only reaches down to it.

adversary: [random_churn, delete_matched]
algorithms: [hierarchical, lazy, hybrid, hopcroft_karp]
seeds: 2
quick: {adversary: delete_matched, seeds: 1}

sweeps:
  - name: epsilon
    title: Against ε
    epsilon: [1/4, 1/8, 1/16, 1/32, 1/64, 1/128]
    n: 2^16
    x_min: 1/8
    quick: {epsilon: [1/4, 1/8, 1/16, 1/32], n: 2^13}

  - name: n
    title: Against n
    epsilon: 1/8
    n: [2^11, 2^13, 2^15, 2^17, 2^19]
    x_min: 1/4
    quick: {n: [2^11, 2^12, 2^13, 2^14]}

  - name: x_min
    title: Against x_min, all mass there
    epsilon: 1/8
    n: 2^11
    x_min: [2^-2, 2^-4, 2^-6, 2^-8, 2^-10]
    quick: {x_min: [2^-2, 2^-4, 2^-6, 2^-8], algorithms: hierarchical}

  - name: tail
    title: Against x_min, in a thin tail
    adversary: {kind: delete_matched, instance: thin_tail}
    epsilon: 1/8
    n: 2^12
    x_min: [2^-4, 2^-8, 2^-12, 2^-16]
    quick: {x_min: [2^-4, 2^-6, 2^-8]}

definitions:
  - &update
    source: Theorem 3.7
    algorithms: [hierarchical, lazy, hybrid]
    where: in_regime = 1
    at_most: L^2 / epsilon
  - &init
    source: Theorem 3.7
    algorithms: [hierarchical, lazy, hybrid]
    metric: init_work
    at_most: edges * L

claims:
  - {<<: *update, name: update_in_epsilon, sweeps: epsilon, along: 1/epsilon,
     statement: An update costs O(L²/ε) as ε falls.}
  - {<<: *update, name: update_in_n, sweeps: n, along: n,
     statement: The cost of an update does not grow with n.}
  - {<<: *update, name: update_in_x_min, sweeps: [x_min, tail], along: 1/x_min,
     statement: An update costs O(L²/ε) as x_min falls.,
     note: "The cause is a lower-order term. With k = log₂(1/x_min), lazy's work against delete_matched
       comes to about 12·k², while L = k + 5. The ratio to L² is bounded, but still rising at k = 10.",
     expect: {lazy: inconclusive},
     quick: {expect: [consistent, inconclusive], note: ""}}
  - {<<: *init, name: init_in_epsilon, sweeps: epsilon, along: 1/epsilon,
     statement: Init costs O(|supp(x)|·L) as ε falls.}
  - {<<: *init, name: init_in_n, sweeps: n, along: n,
     statement: Init costs O(|supp(x)|·L) as n grows.}
  - {<<: *init, name: init_in_x_min, sweeps: [x_min, tail], along: 1/x_min,
     statement: Init costs O(|supp(x)|·L) as x_min falls.}

  - name: split_ceiling
    source: Theorem 3.7
    statement: An update splits at most 16·L²/ε edges, the constant of the proof.
    algorithms: [hierarchical, lazy, hybrid]
    metric: split_edges_per_update
    at_most: 16 * L^2 / epsilon

  - name: hierarchy_guarantee
    source: Theorem 3.7
    statement: After every update M lies in the support and |M| ≥ (1 − ε)‖x‖.
    algorithms: [hierarchical, lazy, hybrid]
    guarantee: true

  - name: update_free_of_epsilon
    control: true
    statement: An update costs O(L²), whatever ε is.
    sweeps: epsilon
    algorithms: hierarchical
    at_most: L^2
    along: 1/epsilon

  - name: update_free_of_x_min
    control: true
    statement: The cost of an update does not depend on x_min.
    sweeps: x_min
    algorithms: hierarchical
    at_most: 1 / epsilon
    along: 1/x_min

  - name: update_falls_with_n
    control: true
    statement: The cost of an update falls as 1/√n.
    sweeps: n
    algorithms: hierarchical
    at_most: 1 / sqrt(n)
    along: n

  - name: init_free_of_the_support
    control: true
    statement: Init costs O(n·L), however dense the support is.
    sweeps: x_min
    algorithms: hierarchical
    metric: init_work
    at_most: n * L
    along: 1/x_min

  - name: split_ceiling_without_epsilon
    control: true
    statement: An update splits at most 16·L² edges.
    sweeps: epsilon
    algorithms: hierarchical
    metric: split_edges_per_update
    at_most: 16 * L^2
