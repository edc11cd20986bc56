"""SciPy's DOP853, or LSODA for the stiff workload. The protocol is that of workloads.hpp."""
import sys
import time

from scipy.integrate import solve_ivp


def fear_scavenger(_, state, *w):
    x, y, z = state.tolist()
    return [
        x * (1 / (1 + w[0] * (w[1] * y + z)) - x - y / (w[2] + x) - z / (w[3] + x)),
        y * (w[4] * x / (w[2] + x) - w[5] - w[6] * y),
        z * (w[7] * x / (w[3] + x) + w[8] * y - w[9] - w[10] * z),
    ]


def lotka_volterra(_, state, a):
    x, y = state.tolist()
    return [x * (a - y), y * (x - 1)]


def oregonator(_, state, s, q, w):
    x, y, z = state.tolist()
    return [s * (y + x * (1 - q * x - y)), (z - (1 + x) * y) / s, w * (x - z)]


WORKLOADS = {
    "fear-scavenger": (fear_scavenger, 3, "DOP853"),
    "lotka-volterra": (lotka_volterra, 2, "DOP853"),
    "oregonator": (oregonator, 3, "LSODA"),
}

rates, size, method = WORKLOADS[sys.argv[1]]
tolerance, end = map(float, sys.argv[2:4])
cases = [[float(word) for word in line.split()] for line in sys.stdin]
seconds = []
for _ in range(int(sys.argv[4])):
    start = time.process_time()
    solutions = [
        solve_ivp(rates, (0, end), case[-size:], method, args=case[:-size], rtol=tolerance, atol=tolerance)
        for case in cases
    ]
    seconds.append(time.process_time() - start)

if not all(solution.success for solution in solutions):
    sys.exit("solve_ivp did not reach the end")
print(min(seconds))
for solution in solutions:
    print(*solution.y[:, -1].tolist())
