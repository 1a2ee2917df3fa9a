title: Theorem 1.2, as x_min falls
description: >-
  All the mass lies at x_min, so the degree is 1/x_min. Algorithm 2 gains a level each time x_min
  halves. Behind a coarsener it sees the same weights whatever x_min is, but has only a quarter of ε.
  Where x_min is at least δ nothing is coarsened, and the cell is marked.

adversary: delete_matched
algorithms: [hierarchical, euler_split, random_split, set_sampler, lazy, hybrid]
epsilon: 1/2
n: 2^12
x_min: [2^-3, 2^-5, 2^-7, 2^-9, 2^-10, 2^-11]
quick: {n: 1536, x_min: [2^-4, 2^-6, 2^-7, 2^-8, 2^-9], updates: 6000}

# The bounds are those of Corollaries 4.7, 4.9 and 4.11. The logarithm that Õ hides is the number of
# levels of the inner rounder, log₂(16/(ε·δ)), at the δ that each rounder starts from.
definitions:
  - &coarsened {where: [coarsened = 1, in_regime = 1], along: 1/x_min}
  - &three [euler_split, random_split, set_sampler]

claims:
  - <<: *coarsened
    name: euler_split_in_x_min
    source: Theorem 1.2(1)
    statement: An update costs Õ(ε⁻¹·log n), whatever x_min is.
    algorithms: euler_split
    at_most: (log2(n) + log2(256 / epsilon^2)^2) / epsilon

  - <<: *coarsened
    name: random_split_in_x_min
    source: Theorem 1.2(2)
    statement: An update costs Õ(ε⁻¹·(log log n)²), whatever x_min is.
    algorithms: random_split
    at_most: (log2(log2(n))^2 + log2(128 / epsilon^3)^2) / epsilon

  - <<: *coarsened
    name: set_sampler_in_x_min
    source: Theorem 1.2(3)
    statement: An update costs Õ(ε⁻¹), whatever x_min is.
    algorithms: set_sampler
    at_most: log2(64 / epsilon^3)^2 / epsilon

  - <<: *coarsened
    name: coarsened_init_in_x_min
    source: Theorem 1.2
    statement: Init costs O(ε·|supp(x)|) updates, whatever x_min is.
    note: All three are held to the bound of item 3, which is the least.
    algorithms: *three
    metric: init_work
    at_most: edges * log2(64 / epsilon^3)^2

  - name: coarsened_guarantee
    source: Theorem 1.2
    statement: After every update M lies in the support and |M| ≥ (1 − ε)‖x‖.
    algorithms: *three
    guarantee: true

  - name: hierarchical_free_of_x_min
    control: true
    statement: Algorithm 2 alone meets the bound of item 3, on the inputs that all three coarsen.
    algorithms: hierarchical
    where: x_min < 1/32
    at_most: log2(64 / epsilon^3)^2 / epsilon
    along: 1/x_min

  - <<: *coarsened
    name: coarsened_init_free_of_the_support
    control: true
    statement: Init costs O(n), however dense the support is.
    algorithms: *three
    metric: init_work
    at_most: n
