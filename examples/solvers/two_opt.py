"""Nearest neighbour and then 2-opt, for `verify campaign --solver-stream`, on paths and circuits."""
import json
import sys


def nearest_neighbour(costs, start, end):
    left = [v for v in range(len(costs)) if v not in (start, end)]
    route = [start]
    while left:
        route.append(min(left, key=costs[route[-1]].__getitem__))
        left.remove(route[-1])
    return route + [end]


def shorten(costs, route):
    """Reverses the first stretch for which that gains, and says whether there is one."""
    for i in range(1, len(route) - 2):
        for j in range(i + 1, len(route) - 1):
            a, b, c, d = route[i - 1], route[i], route[j], route[j + 1]
            if costs[a][c] + costs[b][d] < costs[a][b] + costs[c][d]:
                route[i : j + 1] = reversed(route[i : j + 1])
                return True
    return False


for line in sys.stdin:
    case = json.loads(line)
    route = nearest_neighbour(case["costs"], case["from"], case["to"])
    while shorten(case["costs"], route):
        pass
    print(json.dumps(route), flush=True)
