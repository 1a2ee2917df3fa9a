title: A graph file, played in three ways
description: >-
  The built-in file is an invented forum in KONECT's format: members, topics and the times of their
  posts. To run a file of your own, copy this scenario and give each adversary a `path`.

epsilon: [1/4, 1/8]
seeds: 1
quick: {epsilon: 1/4}

sweeps:
  - name: dynamic
    title: In time order
    description: Every post as it arrives, and then only the latest 500.
    adversary:
      - {kind: graph_file, play: replay}
      - {kind: graph_file, play: window, window: 500}
    algorithms:
      - levels+hierarchical
      - levels+hybrid
      - levels+random_walk
      - amm+set_sampler
      - greedy
      - short_paths
      - periodic_exact
      - exact

  - name: deletions
    title: Deleted edge by edge
    description: The final graph loses a matched edge at every update.
    adversary: {kind: graph_file, play: delete, order: matched_first}
    algorithms:
      - congestion+hierarchical
      - congestion+hybrid
      - congestion+random_walk
      - entropy+hierarchical
      - entropy+hybrid
      - greedy
      - periodic_exact
      - exact

claims:
  - name: guarantee_on_a_file
    source: A graph file
    statement: Each matcher keeps its own guarantee after every update.
    guarantee: true

  - name: levels_is_near_maximum
    control: true
    statement: The level-based fractional matching gives (1 − ε)μ, and not only (1/2 − ε)μ.
    algorithms: levels+hierarchical
    metric: min_ratio
    at_least: 1 - epsilon
