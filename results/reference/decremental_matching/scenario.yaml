title: Decremental matching by relax-and-round
description: >-
  Theorem 7.2 rounds a robust fractional matching, and starts the rounder anew at each phase. Here
  the adversary deletes the edge that the fractional algorithm weighs most until none is left. The
  table "Fractional algorithm and rounder" splits work and time between the two. Both fractional
  algorithms are reconstructions, and run far below their worst case on these graphs.

seeds: 1

definitions:
  - &sparse {kind: graph_deletions, degree: 16, order: heaviest_first}
  - &papers [congestion+hierarchical, entropy+hierarchical]

sweeps:
  - name: rounders
    title: The rounders of Table 1
    description: >-
      A complete bipartite graph, whose weights are light enough for Theorem 1.2's rounders to
      coarsen. The paper's table sets its own rounders against those of 2020 and 2021. Deleting
      heavy edges attacks the fractional algorithm, and deleting matched ones the rounder.
    adversary:
      - {kind: graph_deletions, family: complete_bipartite, order: heaviest_first}
      - {kind: graph_deletions, family: complete_bipartite, order: matched_first}
    algorithms:
      - congestion+hierarchical
      - congestion+set_sampler
      - congestion+hybrid
      - congestion+edge_coloring
      - congestion+degree_sparsifier
      - entropy+hierarchical
      - entropy+set_sampler
      - entropy+hybrid
      - entropy+edge_coloring
      - entropy+degree_sparsifier
      - periodic_exact
      - exact
    epsilon: 1/2
    n: 640
    quick: {n: 160}

  - name: epsilon
    title: Against ε
    description: >-
      A random graph of mean degree 8. At the smallest ε, and near the end of every run, εμ is so
      small against L that Algorithm 2 is below its regime, which flattens its curve.
    adversary: {kind: graph_deletions, degree: 8, order: heaviest_first}
    algorithms: &compared
      - congestion+hierarchical
      - congestion+hybrid
      - congestion+edge_coloring
      - congestion+degree_sparsifier
      - entropy+hierarchical
      - entropy+hybrid
      - entropy+edge_coloring
      - entropy+degree_sparsifier
      - periodic_exact
    epsilon: [1/2, 1/4, 1/8, 1/16]
    n: 4096
    quick: {n: 512}

  - name: triangular
    title: A single perfect matching
    description: A dense graph that is slow for both fractional algorithms.
    adversary: {kind: graph_deletions, family: triangular, order: heaviest_first}
    algorithms: [congestion+hybrid, entropy+hybrid, periodic_exact]
    epsilon: [1/2, 1/4, 1/8, 1/16]
    n: 256
    quick: {n: 96}

  - name: n
    title: Against n
    description: Random graphs of mean degree 16.
    adversary: *sparse
    algorithms: *compared
    epsilon: 1/2
    n: [1600, 3200, 6400, 12800]
    quick: {n: [800, 1600, 3200]}

  - name: baselines
    title: Without a fractional matching
    description: >-
      A maximum matching is searched for again after every deletion from it, and a maximal one may
      have half its size.
    adversary: [*sparse, {kind: graph_deletions, family: core_with_pendants, order: heaviest_first}]
    algorithms: [exact, periodic_exact, greedy, congestion+hybrid]
    epsilon: 1/8
    n: [100, 200, 400, 800]
    quick: {n: [50, 100, 200, 400]}

claims:
  - name: decremental_guarantee
    source: Theorem 7.2
    statement: After every deletion |M| ≥ (1 − ε)μ, down to the empty graph.
    sweeps: [rounders, epsilon, triangular, n]
    guarantee: true

  - name: maximal_is_near_maximum
    control: true
    statement: A maximal matching has (1 − ε)μ edges.
    algorithms: greedy
    metric: min_ratio
    at_least: 1 - epsilon

  # The rounder runs at ε/2, so its L is at most 4 + log2(1/ε) + weight_bits.
  - name: restarts_are_near_linear
    source: Theorem 7.2
    statement: Starting the rounder anew costs O(L) for each edge of the phase's support.
    sweeps: epsilon
    algorithms: *papers
    metric: start_work / start_edges
    at_most: 4 + log2(1 / epsilon) + weight_bits
    along: 1/epsilon

  - name: deletions_cost_a_rounder_update
    source: Theorem 7.2
    statement: Within a phase, rounding costs O(L²/ε) a deletion.
    sweeps: epsilon
    algorithms: *papers
    metric: rounding_work_per_update - start_work_per_update
    at_most: (4 + log2(1 / epsilon) + weight_bits)^2 / epsilon
    along: 1/epsilon

  - name: no_overhead_in_epsilon
    source: Theorem 7.2
    statement: As ε falls, rounding grows no faster than the fractional algorithm.
    sweeps: epsilon
    algorithms: *papers
    metric: rounding_work_per_update
    at_most: fractional_work_per_update
    along: 1/epsilon

  - name: no_overhead_in_n
    source: Theorem 7.2
    statement: As n rises, rounding grows no faster than the fractional algorithm.
    note: >-
      The paper compares worst-case bounds; this holds measurement against measurement. The entropy
      solver's work is flat in n here, while its weights get finer as 1/m, so that the rounder's L²
      grows like log² n. That is within the log⁵ n of Table 1, and near what a fit tolerates.
    sweeps: n
    algorithms: *papers
    metric: rounding_work_per_update
    at_most: fractional_work_per_update
    along: n
    expect: {congestion+hierarchical: consistent, entropy+hierarchical: [consistent, inconclusive]}
    # At these n the rounder's cost still rises towards its regime.
    quick: {expect: {entropy+hierarchical: [inconclusive, violated]}}

  - name: rounding_is_the_smaller_part
    control: true
    statement: Rounding costs no more than the fractional algorithm, constants included.
    note: The paper does not say so. At these sizes Algorithm 2 does most of the work.
    algorithms: *papers
    metric: rounding_work_per_update
    at_most: fractional_work_per_update

  - name: congestion_in_epsilon
    source: Theorem 7.2, Table 1
    statement: With congestion balancing, a deletion costs O(ε⁻⁴ log³ n) as ε falls.
    sweeps: [epsilon, triangular]
    algorithms: [congestion+hierarchical, congestion+hybrid]
    at_most: log2(n)^3 / epsilon^4
    along: 1/epsilon

  - name: entropy_in_epsilon
    source: Theorem 7.2, Table 1
    statement: With entropy regularization, a deletion costs O(ε⁻³ log⁵ n) as ε falls.
    note: >-
      The bound is proved for another solver than ours. Behind hybrid the solver is nearly all of
      the cost, and its sweeps multiply so fast at the smallest ε that the fit cannot decide.
    sweeps: [epsilon, triangular]
    algorithms: [entropy+hierarchical, entropy+hybrid]
    at_most: log2(n)^5 / epsilon^3
    along: 1/epsilon
    expect: {entropy+hierarchical: consistent, entropy+hybrid: inconclusive}

  - name: decremental_in_n
    source: Theorem 7.2, Table 1
    statement: The cost of a deletion grows like log³ n at most.
    sweeps: n
    algorithms: *papers
    at_most: log2(n)^3
    along: n

  - name: decremental_free_of_epsilon
    control: true
    statement: The cost of a deletion does not depend on ε.
    sweeps: epsilon
    algorithms: *papers
    at_most: 1
    along: 1/epsilon

  - name: exact_in_n
    control: true
    statement: Keeping a maximum matching costs O(log³ n) a deletion too.
    sweeps: baselines
    algorithms: exact
    at_most: log2(n)^3
    along: n

  - name: congestion_phases
    source: Lemma C.1
    statement: Congestion balancing has O(ε⁻¹ log n) phases.
    note: >-
      The lemma's proof counts the falls of the target, which the next claim bounds. In our
      reconstruction x is also computed again between them, and only O(ε⁻³ log² n) phases are
      proved. They grow a little faster than 1/ε here, by too little to decide.
    sweeps: [epsilon, triangular]
    algorithms: congestion+hybrid
    metric: phases
    at_most: log2(n) / epsilon
    along: 1/epsilon
    expect: inconclusive
    quick: {expect: [consistent, inconclusive]}

  - name: congestion_epochs
    source: Lemma C.1
    statement: Its target falls, and its capacities start again, at most 10·ln(n)/ε times.
    algorithms: congestion+hybrid
    metric: epochs
    at_most: 10 * ln(n) / epsilon

  - name: entropy_phases
    source: Lemma C.2
    statement: Entropy regularization has O(ε⁻² log² n) phases.
    sweeps: [epsilon, triangular]
    algorithms: entropy+hybrid
    metric: phases
    at_most: log2(n)^2 / epsilon^2
    along: 1/epsilon

  - name: phases_free_of_epsilon
    control: true
    statement: The number of phases does not depend on ε.
    sweeps: [epsilon, triangular]
    algorithms: [congestion+hybrid, entropy+hybrid]
    metric: phases
    at_most: 1
    along: 1/epsilon
