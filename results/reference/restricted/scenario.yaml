title: Theorem 6.15, restricted fractional matchings
description: >-
  Graphs with odd cycles, in which each weight is 1 or at most ε/8. Whenever M gets too small it is
  grown inside a kernel, which Algorithm 2 makes alone or behind one of the three coarseners.

adversary: {kind: delete_matched, instance: general_regular}
algorithms:
  [restricted+hierarchical, restricted+euler_split, restricted+random_split, restricted+set_sampler]
epsilon: 1/2

sweeps:
  - name: epsilon
    title: Against ε
    description: Behind a first stage, one cycle at the smallest ε would take minutes.
    algorithms: restricted+hierarchical
    epsilon: [0.8, 0.5, 0.32, 0.2, 0.125, 0.08, 0.05]
    x_min: epsilon / 64
    n: 80 / epsilon
    quick: {epsilon: [0.8, 0.4, 0.2]}

  - name: n
    title: Against n
    n: [2^7, 2^8, 2^9, 2^10, 2^11, 2^12, 2^13]
    x_min: 1/80
    quick: {n: [2^7, 2^8, 2^9]}

  - name: eager
    title: Algorithm 2 as a coarsener, under every update
    description: Each change is handed to it at once, as in Lemma 6.8.
    algorithms: {name: restricted+hierarchical, label: eager, constants: {eager: 1}}
    n: 900
    x_min: [1/48, 1/76, 1/120, 1/192, 1/304, 1/484, 1/768]
    quick: {n: 240, x_min: [1/48, 1/96]}

  - name: to_empty
    title: Odd cliques, deleted down to the empty graph
    adversary: {kind: decremental, instance: odd_cliques, order: matched_first}
    n: 400
    x_min: 1/160
    quick: {n: 100, x_min: 1/80}

# The coarsener adds Õ(ε⁻¹), times log n at most, which is of lower order.
definitions:
  - &growth {quick: {expect: [consistent, inconclusive], note: ""}}
  - &update
    <<: *growth
    source: Theorem 6.15
    statement: An update costs O(ε⁻³), whatever n is.
    where: coarsened = 1
    at_most: 1 / epsilon^3

claims:
  - {<<: *update, name: restricted_in_epsilon, sweeps: epsilon, along: 1/epsilon, expect: inconclusive,
     note: "The work grows about like ε⁻², well inside the bound. But it jumps whenever the kernel's δ,
       a power of two, is halved, which is too rough for the rule."}
  - {<<: *update, name: restricted_in_n, sweeps: n, along: n}

  - <<: *growth
    name: second_stage_in_x_min
    source: Lemma 6.8
    statement: As a coarsener, too, Algorithm 2 costs O(L²/ε) an update.
    sweeps: eager
    mechanism: second_stage_rebuilds
    at_most: L^2 / epsilon
    along: 1/x_min
    expect: inconclusive
    note: >-
      L counts levels that hold no edge here, so the ratio to L² is still rising, by steps that shrink.

  - name: second_stage_degree
    source: Lemma 6.8
    statement: Its output has weight δ and loads within 2δ of x's, and so degree at most 1/δ + 2.
    sweeps: eager
    mechanism: second_stage_rebuilds
    metric: kernel_degree
    at_most: 1 / kernel_delta + 2

  - name: restricted_guarantee
    source: Theorem 6.15
    statement: After every update M lies in the support and |M| ≥ (1 − ε)‖x‖.
    guarantee: true
