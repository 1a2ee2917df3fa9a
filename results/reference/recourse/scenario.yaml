title: Fact 2.3, the cost of a path
description: >-
  Flipping the ends of a path forces Ω(1/ε) changes an update, provided that the path has fewer than
  1/ε edges. On the longer path of the paper's proof, one fixed matching is always large enough.

algorithms: [hierarchical, lazy, hybrid, hopcroft_karp]
epsilon: [1/8, 1/16, 1/32, 1/64, 1/128]
n: 2^13
seeds: 2
quick: {epsilon: [1/8, 1/16, 1/32], n: 2^10, seeds: 1}

sweeps:
  - name: corrected
    title: Paths of fewer than 1/ε edges
    adversary: path_flip
  - name: printed
    title: Paths of 4/ε + 2 vertices
    adversary: {kind: path_flip, length: paper}

claims:
  - name: recourse_on_the_short_path
    source: Fact 2.3
    statement: Paths of fewer than 1/ε edges force Ω(1/ε) changes an update.
    sweeps: corrected
    metric: recourse_per_update
    at_least: 1 / epsilon
    along: 1/epsilon
    expect: {hierarchical: [consistent, inconclusive]}
    note: >-
      hierarchical changes 24 or more times as many edges as it must, in numbers that depend on its
      schedule and not on the path, so its curve is too uneven for a fit.

  - name: recourse_on_the_printed_path
    source: Fact 2.3
    statement: Paths of 4/ε + 2 vertices, as in the proof, force Ω(1/ε) changes an update.
    sweeps: printed
    metric: recourse_per_update
    at_least: 1 / epsilon
    along: 1/epsilon
    expect: {hierarchical: [consistent, inconclusive], lazy: violated, hybrid: violated, hopcroft_karp: violated}
    note: >-
      The cause is the constant in the proof: at this length, a matching one edge short on every path
      is within 1 − ε. hierarchical changes its matching anyway, on its own schedule. The fact
      itself stands, on the shorter path.

  - name: recourse_is_quadratic
    control: true
    statement: Paths force Ω(1/ε²) changes an update.
    sweeps: corrected
    algorithms: hybrid
    metric: recourse_per_update
    at_least: 1 / epsilon^2
    along: 1/epsilon
