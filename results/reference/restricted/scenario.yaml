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
    epsilon: [1/2, 1/4, 1/8]
    n: 700
    x_min: 1/600
    quick: {epsilon: [4/5, 2/5, 1/5], n: 300, x_min: 1/260}

  - name: n
    title: Against n
    n: [2^8, 2^10, 2^12]
    x_min: 2^-7
    quick: {n: [2^8, 2^9, 2^10]}

  - name: x_min
    title: Against x_min
    n: 1200
    x_min: [2^-5, 2^-7, 2^-8, 2^-9, 2^-10]
    quick: {n: 600, x_min: [2^-7, 2^-8, 2^-9]}

  - name: to_empty
    title: Odd cliques, deleted down to the empty graph
    adversary: {kind: decremental, instance: odd_cliques, order: matched_first}
    epsilon: [1/2, 1/4]
    n: 400
    x_min: 1/160
    quick: {epsilon: 1/2, n: 100, x_min: 1/80}

# The coarsener adds Õ(ε⁻¹), times log n at most, which is of lower order.
definitions:
  - &three [restricted+euler_split, restricted+random_split, restricted+set_sampler]
  - &update {source: Theorem 6.15, algorithms: *three, where: coarsened = 1, at_most: 1 / epsilon^3}

claims:
  - {<<: *update, name: restricted_in_epsilon, sweeps: epsilon, along: 1/epsilon,
     statement: An update costs O(ε⁻³) as ε falls.}
  - {<<: *update, name: restricted_in_n, sweeps: n, along: n,
     statement: The cost of an update does not grow with n.}
  - {<<: *update, name: restricted_in_x_min, sweeps: x_min, along: 1/x_min,
     statement: The cost of an update does not grow as x_min falls.,
     note: "A split costs O(m), and is made at most once in ε·m/32 updates. On the sparser inputs a snapshot
       outlasts those, so the Euler split's share of the cost is still climbing to its O(1/ε).",
     expect: {restricted+euler_split: [consistent, inconclusive]}}

  - name: restricted_guarantee
    source: Theorem 6.15
    statement: After every update M lies in the support and |M| ≥ (1 − ε)‖x‖.
    guarantee: true

  - name: restricted_linear_in_epsilon
    control: true
    statement: An update costs O(1/ε).
    sweeps: epsilon
    algorithms: *three
    at_most: 1 / epsilon
    along: 1/epsilon

  - name: one_stage_free_of_x_min
    control: true
    statement: Without a first stage, too, the cost does not grow as x_min falls.
    sweeps: x_min
    algorithms: restricted+hierarchical
    at_most: 1 / epsilon^3
    along: 1/x_min

  - name: restricted_worst_update_free_of_n
    control: true
    statement: The dearest update, and not only the mean, does not grow with n.
    sweeps: n
    algorithms: *three
    metric: max_work
    at_most: 1 / epsilon^3
    along: n
