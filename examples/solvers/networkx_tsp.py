"""Puts one of networkx's algorithms before `verify campaign --solver-stream --circuit`.

    python3 networkx_tsp.py christofides
    python3 networkx_tsp.py greedy_tsp
"""
import json
import sys

import networkx as nx

algorithm = getattr(nx.approximation, sys.argv[1])

for line in sys.stdin:
    case = json.loads(line)
    graph = nx.complete_graph(case["n"])
    for u, v in graph.edges:
        graph[u][v]["weight"] = case["costs"][u][v]
    print(json.dumps(algorithm(graph)), flush=True)
