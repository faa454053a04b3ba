"""The GEMAct peer, on Poisson(100)-lognormal(0, 2).

Usage: gemact_peer.py mc, which prints nanoseconds a simulated loss; or gemact_peer.py fft ERROR, which finds the fewest
nodes that put the VaRs at 99% and 99.9% within that relative error, and prints the seconds of that size alone.
"""

import json
import sys
import time

from gemact import Frequency, LossModel, Severity

RATE, SCENARIOS = 100, 200_000
TRUTH = {0.99: 2488.39, 0.999: 5853.06}
GRID_END = 16_384


def solved(**method):
    """The VaRs' largest relative error, and the seconds taken."""
    start = time.perf_counter()
    model = LossModel(Severity("lognormal", {"shape": 2, "scale": 1}), Frequency("poisson", {"mu": RATE}), **method)
    error = max(abs(float(model.ppf(level)) / var - 1) for level, var in TRUTH.items())
    return error, time.perf_counter() - start


def by_fft(nodes):
    sizes = {"n_aggr_dist_nodes": nodes, "n_sev_discr_nodes": nodes // 2, "sev_discr_step": GRID_END / nodes}
    return solved(aggr_loss_dist_method="fft", tilt=True, tilt_value=10 / nodes, **sizes)


if sys.argv[1] == "mc":
    error, seconds = solved(aggr_loss_dist_method="mc", n_sim=SCENARIOS, random_state=1)
    print(json.dumps({"ns_per_loss": 1e9 * seconds / (RATE * SCENARIOS), "error": error}))
else:
    enough = next(2**power for power in range(10, 23) if by_fft(2**power)[0] <= float(sys.argv[2]))
    error, seconds = by_fft(enough)
    print(json.dumps({"seconds": seconds, "error": error, "nodes": enough}))
