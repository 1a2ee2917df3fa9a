title: An output-adaptive adversary against every rounder
description: >-
  The adversary inserts a fresh edge, and then deletes an edge of the matching. independent_sampling
  is left out, since it promises nothing here; the scenario adaptivity shows how it fails.

adversary: delete_matched
algorithms: [periodic_static, hierarchical, lazy, hybrid, hopcroft_karp, euler_split, random_split, set_sampler, edge_coloring, degree_sparsifier]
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
