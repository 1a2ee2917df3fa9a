title: A Python adversary against three rounders

adversary: {kind: program, command: python3 adversary.py, sees: output}
algorithms: [hierarchical, hopcroft_karp, random_walk]
epsilon: [1/4, 1/8, 1/16]
n: 1024
