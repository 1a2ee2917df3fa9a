title: An output-adaptive adversary against every rounder
description: >-
  The adversary inserts a fresh edge, and then deletes an edge of the matching. independent_sampling
  promises nothing here, but needs a denser input to fail: the scenario adaptivity has one.

adversary: delete_matched
algorithms: all
seeds: 2
quick: {seeds: 1, updates: 1000}

sweeps:
  - name: epsilon
    title: Against ε
    epsilon: [1/4, 1/8, 1/16, 1/32]
    n: 2^13
    x_min: 1/8
  - name: n
    title: Against n
    epsilon: 1/8
    n: [2^10, 2^12, 2^14, 2^16]
    x_min: 1/8
  - name: x_min
    title: Against x_min
    epsilon: 1/8
    n: 2^11
    x_min: [1/2, 1/8, 1/32, 1/128]
