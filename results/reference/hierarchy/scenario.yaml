title: Theorem 3.7, the hierarchy
description: >-
  Algorithm 2 and lazy, which shares its levels, along each of ε, n and x_min. The graphs are regular,
  all the mass lies at x_min, and ε‖x‖ is large enough for every level to have a period of its own.

adversary: delete_matched
algorithms: [hierarchical, lazy]
seeds: 3
quick: {seeds: 1}

sweeps:
  - name: epsilon
    title: Against ε
    epsilon: [1/2, 1/4, 1/8, 1/16, 1/32, 1/64, 1/128]
    n: 2048 / epsilon
    x_min: 1/4
    quick: {epsilon: [1/2, 1/4, 1/8]}

  - name: n
    title: Against n
    epsilon: 1/2
    n: [2^11, 2^12, 2^13, 2^14, 2^15, 2^16, 2^17]
    x_min: 1/4
    quick: {n: [2^11, 2^12, 2^13]}

  - name: x_min
    title: Against x_min
    epsilon: 1/2
    n: 2^11
    x_min: [2^-2, 2^-3, 2^-4, 2^-5, 2^-6, 2^-7, 2^-8, 2^-9]
    quick: {x_min: [2^-2, 2^-4, 2^-6]}

definitions:
  - &growth {quick: {expect: [consistent, inconclusive], note: ""}}
  # The proof charges O(L/ε) to each level. Here only 1 + log₂(1/x_min) of the L levels hold an edge.
  - &update
    <<: *growth
    source: Theorem 3.7
    statement: An update costs O(L/ε) for each level in use, and so O(L²/ε).
    algorithms: hierarchical
    at_most: (1 + log2(1 / x_min)) * L / epsilon
  - &lazy
    <<: *growth
    source: This project
    statement: An update costs O(L²/ε).
    algorithms: lazy
    at_most: L^2 / epsilon

claims:
  - {<<: *update, name: update_in_epsilon, sweeps: epsilon, along: 1/epsilon}
  - {<<: *update, name: update_in_n, sweeps: n, along: n}
  - {<<: *update, name: update_in_x_min, sweeps: x_min, along: 1/x_min}
  - {<<: *lazy, name: lazy_in_epsilon, sweeps: epsilon, along: 1/epsilon}
  - {<<: *lazy, name: lazy_in_n, sweeps: n, along: n}
  - {<<: *lazy, name: lazy_in_x_min, sweeps: x_min, along: 1/x_min}

  - {<<: *growth, name: init_in_x_min, source: Theorem 3.7 (init), statement: Init costs O(|supp(x)|·L).,
     sweeps: x_min, algorithms: hierarchical, metric: init_work, at_most: edges * L, along: 1/x_min}

  - name: split_ceiling
    source: Theorem 3.7
    statement: An update splits at most 16·L²/ε edges, the constant of the proof.
    algorithms: hierarchical
    metric: split_edges_per_update
    at_most: 16 * L^2 / epsilon

  - name: hierarchy_guarantee
    source: Theorem 3.7
    statement: After every update M lies in the support and |M| ≥ (1 − ε)‖x‖.
    algorithms: hierarchical
    guarantee: true
