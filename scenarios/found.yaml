title: Inputs that the search found
description: >-
  For each rounder, the input of at most 20,000 edges on which `roundbench search` made it work
  hardest, where that was dearer than every hand-made one.

epsilon: 1/16

sweeps:
  - name: hierarchical
    algorithms: hierarchical
    n: 11414
    adversary:
      {kind: layered, label: found, strategy: delete_random, burst: 2, span: 2, taper: 64, balance: 1/100}

  - name: euler_split
    algorithms: euler_split
    n: 1434
    adversary:
      {kind: layered, label: found, strategy: delete_random, span: 2, taper: 4, balance: 1/100,
       ballast: 7/8, ballast_degree: 32}

  - name: random_split
    algorithms: random_split
    n: 1434
    adversary:
      {kind: layered, label: found, span: 3/8, width: 2, taper: 16, odd_degree: 2, balance: 99/100,
       ballast: 7/8, ballast_degree: 32}

  - name: set_sampler
    algorithms: set_sampler
    n: 1434
    adversary:
      {kind: layered, label: found, strategy: delete_matched, span: 1/2, taper: 16, balance: 1/100,
       ballast: 7/8, ballast_degree: 32}

  - name: hopcroft_karp
    algorithms: hopcroft_karp
    n: 3448
    adversary:
      {kind: layered, label: found, strategy: delete_matched, burst: 16, width: 6, taper: 1/64,
       end_degree: 6}

  - name: periodic_static
    algorithms: periodic_static
    n: 3448
    adversary:
      {kind: layered, label: found, strategy: delete_matched, span: 3/8, width: 6, taper: 64, end_degree: 6,
       odd_degree: 6, balance: 99/100}

  - name: edge_coloring
    algorithms: edge_coloring
    n: 2296
    adversary:
      {kind: layered, label: found, strategy: delete_matched, width: 12, taper: 1/64, end_degree: 12}

  - name: edge_coloring_cold
    algorithms: edge_coloring_cold
    n: 1076
    adversary:
      {kind: layered, label: found, strategy: delete_matched, width: 32, taper: 1/16, end_degree: 32}

  - name: degree_sparsifier
    algorithms: degree_sparsifier
    n: 6213
    adversary:
      {kind: layered, label: found, strategy: delete_matched, span: 1, width: 4, taper: 1/64, end_degree: 2,
       even_degree: 4, balance: 9/10}

  - name: degree_sparsifier_cold
    algorithms: degree_sparsifier_cold
    n: 2593
    adversary:
      {kind: layered, label: found, strategy: delete_matched, width: 8, taper: 64, end_degree: 8}

  - name: independent_sampling
    algorithms: independent_sampling
    n: 20527
    adversary:
      {kind: layered, label: found, strategy: delete_oldest, burst: 2, width: 8, taper: 1/64}

  - name: independent_sampling_cold
    algorithms: independent_sampling_cold
    n: 10108
    adversary:
      {kind: layered, label: found, strategy: delete_oldest, span: 4, width: 3, end_degree: 2,
       odd_degree: 3, balance: 9/10}
