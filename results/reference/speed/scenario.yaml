title: The tuned rounders beside Algorithm 2 and the baseline
description: >-
  lazy and hybrid keep Theorem 3.7's worst case. The first sweep shows their common case, and the
  others the inputs that are worst for hopcroft_karp and for hybrid.

algorithms: [hierarchical, lazy, hybrid, hopcroft_karp]
seeds: 3
quick: {seeds: 1}

sweeps:
  - name: common
    title: Ordinary inputs
    adversary: [random_churn, delete_matched]
    epsilon: 1/16
    n: 2^16
    x_min: 1/15
    quick: {n: 2^12}
  - name: paths
    title: Plain paths
    adversary: path_flip
    epsilon: 1/32
    n: 2^16
    quick: {n: 2^12}
  - name: ballast
    title: Paths beside ballast of degree 1,024
    adversary: path_flip_ballast
    algorithms: [lazy, hybrid, hopcroft_karp]
    epsilon: 1/64
    n: 2^13
    x_min: 2^-10
    quick: {n: 2^11, x_min: 2^-8}
  - name: drain
    title: The adversary aimed at hybrid
    adversary: drain_credit
    algorithms: [lazy, hybrid, hopcroft_karp]
    epsilon: 1/16
    n: 2^13
    x_min: [2^-4, 2^-6, 2^-8, 2^-10]
    quick: {n: 2^11, x_min: [2^-5, 2^-7, 2^-9]}

claims:
  - name: tuned_ceiling
    source: This project
    statement: lazy and hybrid do at most L²/ε work an update, also against the adversary aimed at hybrid.
    algorithms: [lazy, hybrid]
    at_most: L^2 / epsilon

  - name: hybrid_credit
    source: This project
    statement: hybrid searches for at most L/ε an update.
    note: The 1 allows for the last step of a search, which may overdraw the credit.
    algorithms: hybrid
    metric: search_work_per_update
    at_most: L / epsilon + 1

  - name: tuned_growth
    source: This project
    statement: Against that adversary, their work grows no faster than L²/ε as x_min falls.
    sweeps: drain
    algorithms: [lazy, hybrid]
    at_most: L^2 / epsilon
    along: 1/x_min
    expect: {hybrid: violated}
    note: >-
      The cause is the experiment. hybrid starts about 90 times below its ceiling, and its work grows
      with the degree, as the baseline's does, until the credit runs out. A fit cannot see a ceiling
      that a curve only approaches, so the two explicit claims are the test of it.
    quick: {expect: {hybrid: [violated, inconclusive]}}

  - name: hybrid_recourse
    source: This project
    statement: On plain paths hybrid changes at most 1.5 times the ℓ/2 edges that it must.
    sweeps: paths
    algorithms: hybrid
    metric: recourse_per_update
    at_most: 1.5 * path_length / 2

  - name: baseline_keeps_to_the_credit
    control: true
    statement: hopcroft_karp also searches for at most L/ε an update.
    algorithms: hopcroft_karp
    at_most: L / epsilon + 1
