title: Deletions only, down to the empty graph
description: >-
  Every edge is deleted, so ‖x‖ falls to zero and each run ends below the regime. The weights are of
  mixed scales, which makes the order of deletion matter.

algorithms: all
seeds: 2
quick: {seeds: 1}

definitions:
  - &random {kind: decremental, order: random, instance: mixed_scales}

sweeps:
  - name: epsilon
    title: Against ε, in each order
    adversary:
      - *random
      - {<<: *random, order: heaviest_first}
      - {<<: *random, order: matched_first}
    epsilon: [1/4, 1/8, 1/16]
    n: 2^11
    x_min: 1/16
  - name: n
    title: Against n
    adversary: *random
    epsilon: 1/4
    n: [2^9, 2^11, 2^13]
    x_min: 1/16
  - name: x_min
    title: Against x_min
    adversary: *random
    epsilon: 1/4
    n: 2^10
    x_min: [1/4, 1/16, 1/64]
