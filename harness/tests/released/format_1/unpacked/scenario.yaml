title: Stored in format 1
sweeps:
  - name: paths
    adversary: path_flip
    algorithms: [hierarchical, hopcroft_karp, {name: euler_split, label: finer, constants: {delta: epsilon/64}}]
    epsilon: [1/4, 1/8, 1/16, 1/32]
    n: 512
    seeds: 2
  - name: attack
    adversary: delete_matched
    algorithms: [independent_sampling, hybrid]
    expect_failure: independent_sampling
    epsilon: 1/2
    n: 512
    x_min: 2^-8
  - name: graph
    adversary: graph_deletions
    algorithms: [levels+hybrid, greedy]
    epsilon: 1/4
    n: 64
claims:
  - {name: guarantee, source: Definition 1.1, sweeps: paths, guarantee: true}
  - {name: floor, source: Fact 2.3, sweeps: paths, metric: recourse_per_update, at_least: 0.8 * path_length / 2}
  - {name: growth, source: Theorem 3.7, sweeps: paths, algorithms: hierarchical, where: settled = 1, at_most: L^2 / epsilon, along: 1/epsilon}
  - {name: level, control: true, sweeps: paths, algorithms: hopcroft_karp, at_most: 1, along: 1/epsilon, tolerance: 0.3}
