title: Oblivious adversaries against every rounder
description: >-
  These adversaries fix their updates without seeing the matching, so every rounder at a grid point
  gets the same ones.

algorithms: all
seeds: 2
quick: {seeds: 1, updates: 1000}

sweeps:
  - name: epsilon
    title: Against ε
    adversary: [random_churn, sliding_window, reweight]
    epsilon: [1/4, 1/8, 1/16, 1/32]
    n: 2^13
    x_min: 1/8
  - name: n
    title: Against n
    adversary: random_churn
    epsilon: 1/8
    n: [2^10, 2^12, 2^14, 2^16]
    x_min: 1/8
  - name: x_min
    title: Against x_min
    adversary: random_churn
    epsilon: 1/8
    n: 2^11
    x_min: [1/2, 1/8, 1/32, 1/128]
