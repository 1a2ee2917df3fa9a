title: The path-flip adversary against every rounder
description: >-
  The adversary of Fact 2.3 watches the matching, and deletes or restores the two end edges of a
  perfectly matched path, so that the whole path must change. The three sweeps vary ε, n and x_min.

algorithms: all
seeds: 2
quick: {seeds: 1}

sweeps:
  - name: epsilon
    title: Against ε
    description: Disjoint paths at weight 1/2, each of the largest odd length ℓ below 1/ε.
    adversary: path_flip
    epsilon: [1/4, 1/8, 1/16, 1/32, 1/64]
    n: 2^14
    quick: {epsilon: [1/4, 1/8, 1/16], n: 2^11}

  - name: n
    title: Against n
    description: More paths of the same length. The smallest n lies below the regime.
    adversary: path_flip
    epsilon: 1/16
    n: [2^9, 2^11, 2^13, 2^15]
    quick: {epsilon: 1/4, n: [2^9, 2^10, 2^11, 2^12]}

  - name: x_min
    title: Against x_min
    description: >-
      Paths on half the vertices, and on the other half complete blocks at weight x_min. Each block
      has a free vertex from which a search for an augmenting path floods it in vain.
    adversary: path_flip_ballast
    epsilon: 1/12
    n: 2^12
    x_min: [1/4, 1/16, 1/64, 1/256]
    updates: 2500
    quick: {x_min: [1/4, 1/16], updates: 500}

claims:
  - name: guarantee
    source: Definition 1.1
    statement: After every update M lies in the support and |M| ≥ (1 − ε)‖x‖.
    guarantee: true

  - name: recourse_floor
    source: Fact 2.3
    statement: On paths of ℓ < 1/ε edges, every rounder changes about ℓ/2 edges an update.
    note: The factor 0.8 allows for the start of a run, when flips can go unanswered.
    adversaries: path_flip
    metric: recourse_per_update
    at_least: 0.8 * path_length / 2

  - name: path_update_in_epsilon
    source: Theorem 3.7
    statement: On paths, an update costs O(L²/ε) as ε falls.
    sweeps: epsilon
    algorithms: hierarchical
    where: in_regime = 1
    at_most: L^2 / epsilon
    along: 1/epsilon

  - name: path_update_in_n
    source: Theorem 3.7
    statement: On paths, the cost of an update does not grow with n.
    sweeps: n
    algorithms: hierarchical
    where: in_regime = 1
    at_most: L^2 / epsilon
    along: n
    expect: inconclusive
    note: >-
      The cause is this small sweep. Only three points lie in the regime, and at the first the
      period of a rebuild is rounded up from 1.1 updates to 2, which makes it cheaper. The scenario
      hierarchy judges the same bound over a 256-fold range of n.
    quick: {expect: [consistent, inconclusive]}

  - name: path_split_ceiling
    source: Theorem 3.7
    statement: On paths, an update splits at most 16·L²/ε edges.
    algorithms: hierarchical
    metric: split_edges_per_update
    at_most: 16 * L^2 / epsilon

  - name: path_update_free_of_epsilon
    control: true
    statement: The cost of an update does not depend on ε.
    sweeps: epsilon
    algorithms: hierarchical
    at_most: 1
    along: 1/epsilon
