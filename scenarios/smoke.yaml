title: A few seconds of everything
description: Small inputs, to see that the harness works. The times mean little.

epsilon: [1/4, 1/8]
n: 256
updates: 400

sweeps:
  - name: rounding
    title: Every bipartite rounder
    adversary: [random_churn, delete_matched, path_flip]
    algorithms: all
