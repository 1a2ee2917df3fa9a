title: The worst known cost of an update
description: >-
  The paper bounds the worst case, so each rounder meets three adversaries at every point. One
  flips the ends of paths (Fact 2.3). One deletes matched edges in bursts, from lopsided blocks and
  their mirror images. One changes the same blocks at random, which is the easy case.

adversary:
  - {kind: random_churn, instance: two_sided}
  - path_flip
  - {kind: delete_matched, instance: two_sided, burst: 16, label: bursts}
algorithms:
  [hierarchical, euler_split, random_split, set_sampler, hopcroft_karp, hopcroft_karp_tuned,
   edge_coloring, random_walk]

# The paper's rounders would take minutes to flip every path ten times. docs/rounders.md says how
# far the shorter runs are off.
work_limit: 4e7

sweeps:
  - name: epsilon
    title: Against ε
    description: >-
      The blocks are K(1/ε, 256/ε²) and its mirror image. Their weights are light enough for all of
      Theorem 1.2's rounders to coarsen, and ε‖x‖ stays at 2.
    epsilon: [1/4, 1/5, 1/7, 1/10, 1/16]
    x_min: epsilon^2 / 256
    n: 2 / x_min + 2 / epsilon
    quick: {epsilon: [1/4, 1/5, 1/6], x_min: epsilon^2 / 16}

  - name: n
    title: Against n
    description: >-
      The blocks are K(4, n/2 − 4) and its mirror image, so the weights fall as 1/n. Algorithm 2
      gains levels as n grows, while Theorem 1.2's rounders first coarsen x.
    work_limit: 2e7
    epsilon: 1/4
    n: [2^9, 2^11, 2^13, 2^15, 2^17]
    x_min: 1 / (n / 2 - 4)
    quick: {n: [2^8, 2^9, 2^10]}

  - name: x_min
    title: Against x_min
    description: >-
      About 2¹⁷ vertices are shared among blocks K(2, 1/x_min) and their mirror images. The blocks
      get fewer and larger, and the number of edges stays the same.
    adversary:
      - {kind: random_churn, instance: two_sided, blocks: &blocks n * x_min / (1 + 2 * x_min), label: two_sided}
      - path_flip
      - {kind: delete_matched, instance: two_sided, blocks: *blocks, burst: 16, label: bursts}
    work_limit: 2e7
    epsilon: 1/4
    n: 2^17 * (1 + 2 * x_min)
    x_min: [2^-10, 2^-12, 2^-14, 2^-16]
    quick: {n: 2^9 * (1 + 2 * x_min), x_min: [2^-6, 2^-7, 2^-8]}

# These inputs have little mass, which suits a comparison but not a verdict on growth. The scenarios
# hierarchy, epsilon_scaling, n_scaling and x_min_scaling give those.
claims:
  - name: guarantee
    source: Definition 1.1
    statement: After every update M lies in the support and |M| ≥ (1 − ε)‖x‖.
    guarantee: true
