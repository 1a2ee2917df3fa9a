title: Every rounder against every kind of adversary
description: >-
  One dense input, and adversaries that see nothing, the matching, or the rounder's private state.
  Where a rounder lacks the part of the state that read_state looks for, a matched edge is deleted
  instead. independent_sampling never draws an edge again, so deleting what it uses drains its sample.

adversary:
  - random_churn
  - reweight
  - delete_matched
  - {kind: read_state, target: piece_in_use}
  - {kind: read_state, target: deepest_level}
  - {kind: read_state, target: next_sample}
algorithms:
  [periodic_static, hierarchical, euler_split, random_split, set_sampler, lazy, hybrid,
   random_walk, hopcroft_karp, independent_sampling, edge_coloring, degree_sparsifier]
expect_failure: {algorithm: independent_sampling, adversary: [delete_matched, read_state]}
epsilon: 1/2
n: 512
x_min: 2^-8
quick: {adversary: [random_churn, delete_matched, read_state]}

claims:
  - name: adaptive_guarantee
    source: Theorem 1.2, items 1 and 2
    statement: Items 1 and 2 keep |M| ≥ (1 − ε)‖x‖ against an adversary that reads their state.
    algorithms: [euler_split, random_split]
    guarantee: true

  - name: output_adaptive_guarantee
    source: Theorem 1.2, item 3
    statement: Item 3 keeps |M| ≥ (1 − ε)‖x‖ against an adversary that reads the matching.
    note: >-
      read_state is stronger than the theorem allows. Each snapshot is checked, so it can cost
      set_sampler time, but not its guarantee.
    algorithms: set_sampler
    guarantee: true

  - name: walk_adaptive_guarantee
    source: Random walks
    statement: The guarantee holds against an adversary that reads the latest walk.
    algorithms: random_walk
    guarantee: true

  - name: earlier_adaptive_guarantee
    source: Earlier rounders
    statement: The rounders of 2020 and 2021 keep their guarantee against any adversary.
    algorithms: [edge_coloring, degree_sparsifier]
    guarantee: true

  - name: oblivious_guarantee
    source: Earlier rounders
    statement: Independent sampling keeps its guarantee against an oblivious adversary.
    adversaries: [random_churn, reweight]
    algorithms: independent_sampling
    guarantee: true

  - name: sampling_under_attack
    control: true
    statement: Independent sampling keeps its guarantee when matched edges are deleted.
    adversaries: delete_matched
    algorithms: independent_sampling
    guarantee: true
