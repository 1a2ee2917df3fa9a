title: Rounding by random walks
description: >-
  random_walk is not in the paper. Its proof, in docs/random-walk.md, gives O(1/ε) expected time,
  with at most 2/ε steps and at most 2⌈2/ε⌉ changes in any one update, whatever n and x_min are.

algorithms: random_walk
seeds: 2
quick: {seeds: 1}

sweeps:
  - name: epsilon
    title: Against ε
    adversary: [path_flip, mixed_path_flip]
    epsilon: [1/8, 1/16, 1/32, 1/64, 1/128, 1/256, 1/512]
    n: 256 / epsilon
    quick: {epsilon: [1/8, 1/16, 1/32]}

  - name: n
    title: Against n
    adversary: [path_flip, delete_matched]
    epsilon: 1/16
    n: [2^11, 2^12, 2^13, 2^14, 2^15, 2^16, 2^17]
    quick: {n: [2^11, 2^12, 2^13]}

  - name: x_min
    title: Against x_min
    adversary: thick_path_flip
    epsilon: 1/16
    n: 2^11
    x_min: [2^-3, 2^-4, 2^-5, 2^-6, 2^-7, 2^-8, 2^-9]
    quick: {x_min: [2^-3, 2^-5, 2^-7]}

  - name: scales
    title: Against x_min, with many scales of weight
    adversary: [{kind: delete_matched, instance: thin_tail}, {kind: delete_matched, instance: mixed_scales}]
    epsilon: 1/16
    n: 2^13
    x_min: [2^-3, 2^-4, 2^-5, 2^-6, 2^-7, 2^-8, 2^-9, 2^-10, 2^-11, 2^-12]
    quick: {x_min: [2^-3, 2^-5, 2^-7], n: 2^11}

  - name: stall
    title: The adversary aimed at it
    description: It forces long walks over high degrees, with an equal share of the weight at every scale.
    adversary: stall_walk
    epsilon: [1/8, 1/16, 1/32, 1/64, 1/128, 1/256, 1/512, 1/1024, 1/2048]
    n: 2^13
    quick: {epsilon: [1/8, 1/16, 1/32], n: 2^11}

definitions:
  - &growth
    source: This project
    statement: An update costs O(1/ε), whatever n and x_min are.
    mechanism: augmentations
    at_most: 1 / epsilon
    quick: {expect: [consistent, inconclusive], note: ""}

claims:
  - {<<: *growth, name: walk_in_epsilon, sweeps: [epsilon, stall], along: 1/epsilon}
  - {<<: *growth, name: walk_in_n, sweeps: n, along: n}
  - {<<: *growth, name: walk_in_x_min, sweeps: [x_min, scales], along: 1/x_min,
     expect: [consistent, inconclusive],
     note: "The work rises while the degree does, since the rounder looks at up to 2/ε neighbours. On
       mixed_scales it then wanders between 5.5 and 8, too roughly to rule out a logarithm."}

  - name: walk_steps
    source: Random walks, steps
    statement: An update takes at most 2/ε steps in the mean.
    metric: walk_steps_per_update
    at_most: 2 / epsilon

  - name: walk_work
    source: Random walks, work
    statement: With the weighted draws, an update does at most 12/ε work in the mean.
    note: The constant is a target, and not proved.
    at_most: 12 / epsilon

  - name: walk_recourse
    source: Random walks, recourse
    statement: No update changes more than 2⌈2/ε⌉ edges.
    metric: max_recourse
    at_most: 2 * ceil(2 / epsilon)

  - name: walk_guarantee
    source: Random walks
    statement: After every update M lies in the support and |M| ≥ (1 − ε)‖x‖.
    guarantee: true
