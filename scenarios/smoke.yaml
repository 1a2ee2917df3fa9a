title: A few seconds of everything
description: Small inputs, to see that the harness works. The times mean little.

algorithms: all
epsilon: [1/4, 1/8]
n: 256
updates: 400

sweeps:
  - name: rounding
    title: Every bipartite rounder
    adversary: [random_churn, delete_matched, path_flip]

  - name: restricted
    title: Restricted rounding
    adversary: {kind: delete_matched, instance: odd_cliques}
    epsilon: 1/4

  - name: matching
    title: Matchers
    adversary: graph_deletions
    algorithms: [levels+hierarchical, congestion+hybrid, entropy+lazy, amm+set_sampler, greedy, periodic_exact, exact]
    epsilon: 1/4
