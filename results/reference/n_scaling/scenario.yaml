title: Theorem 1.2, as n grows
description: >-
  Regular graphs of degree 128, which all three rounders coarsen. A snapshot lasts for a number of
  updates that grows with n, so whole periods are played on the smaller inputs only.

adversary: delete_matched
algorithms: [hierarchical, euler_split, random_split, set_sampler, lazy, hybrid]
x_min: 2^-7

sweeps:
  - name: large
    title: Up to 8 million edges
    description: >-
      These runs have a fixed length, and the larger ones end before the first new snapshot. They are
      marked as not settled. In the next sweep, snapshot_work shows how much that leaves out.
      lazy and hybrid seem to get cheaper only because M has not yet become too small.
    epsilon: 1/2
    n: [2^11, 2^13, 2^15, 2^17]
    updates: 40000
    quick: {n: [1536, 3072, 6144], updates: 5000}

  - name: periods
    title: Whole periods
    epsilon: 3/4
    n: [2^10, 2^11, 2^12, 2^13]
    quick: {n: 2^10, algorithms: [hierarchical, set_sampler, lazy, hybrid]}

# The bounds are explained in x_min_scaling.yaml.
definitions:
  - &coarsened {where: [coarsened = 1, in_regime = 1], along: n}
  - &three [euler_split, random_split, set_sampler]

claims:
  - <<: *coarsened
    name: euler_split_in_n
    source: Theorem 1.2(1)
    statement: An update costs Õ(ε⁻¹·log n) as n grows.
    algorithms: euler_split
    at_most: (log2(n) + log2(256 / epsilon^2)^2) / epsilon

  - <<: *coarsened
    name: random_split_in_n
    source: Theorem 1.2(2)
    statement: An update costs Õ(ε⁻¹·(log log n)²) as n grows.
    algorithms: random_split
    at_most: (log2(log2(n))^2 + log2(128 / epsilon^3)^2) / epsilon

  - <<: *coarsened
    name: set_sampler_in_n
    source: Theorem 1.2(3)
    statement: An update costs Õ(ε⁻¹), whatever n is.
    algorithms: set_sampler
    at_most: log2(64 / epsilon^3)^2 / epsilon

  - <<: *coarsened
    name: coarsened_init_in_n
    source: Theorem 1.2
    statement: Init costs O(ε·|supp(x)|) updates as n grows.
    note: All three are held to the bound of item 3, which is the least.
    algorithms: *three
    metric: init_work
    at_most: edges * log2(64 / epsilon^3)^2

  - <<: *coarsened
    name: worst_update_free_of_n
    control: true
    statement: The dearest update, and not only the mean, costs Õ(ε⁻¹·log n).
    algorithms: *three
    metric: max_work
    at_most: (log2(n) + log2(256 / epsilon^2)^2) / epsilon

  - <<: *coarsened
    name: coarsened_init_sublinear
    control: true
    statement: Init costs O(√|supp(x)|).
    algorithms: *three
    metric: init_work
    at_most: sqrt(edges)
