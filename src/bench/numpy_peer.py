"""The NumPy peer: draws a model's annual totals on one core, in cache-sized chunks.

Usage: numpy_peer.py MODEL SECONDS. Prints nanoseconds a loss, and the median total as a check on the model drawn.
"""

import json
import sys
import time

import numpy as np
import yaml
from scipy.special import ndtr, ndtri


def compound_lognormal(model):
    """Poisson counts, then one array of losses that is summed by scenario."""
    (cell,) = model["cells"]
    rate, law = cell["frequency"]["rate"], cell["severity"]
    scenarios = int(50_000 / rate)

    def draw(random):
        counts = random.poisson(rate, scenarios)
        losses = random.standard_normal(counts.sum() + 1)
        losses *= law["sigma"]
        losses += law["mu"]
        np.exp(losses, out=losses)
        losses[-1] = 0
        return np.where(counts > 0, np.add.reduceat(losses, np.cumsum(counts) - counts), 0)

    return draw


def spliced_quantile(law):
    """The loss at given survival probabilities, for a lognormal body and a generalized Pareto tail."""
    body, tail, weight, threshold = law["body"], law["tail"], law["tail_weight"], law["threshold"]
    low, high = ndtr((np.log([body["min"], threshold]) - body["mu"]) / body["sigma"])

    def quantile(survival):
        losses = np.exp(body["mu"] + body["sigma"] * ndtri(low + (high - low) / (1 - weight) * (1 - survival)))
        far = np.flatnonzero(survival < weight)
        losses[far] = threshold + tail["beta"] / tail["xi"] * ((survival[far] / weight) ** -tail["xi"] - 1)
        return losses

    return quantile


def levy_clayton(model):
    """Cont and Tankov's series from each cell in turn, busiest first. Events that hit an earlier cell are dropped."""
    theta = model["dependence"]["theta"]
    cells = sorted(model["cells"], key=lambda cell: -cell["frequency"]["rate"])
    rates = np.array([cell["frequency"]["rate"] for cell in cells])
    exposures = rates**-theta
    quantiles = [spliced_quantile(cell["severity"]) for cell in cells]
    scenarios = 50

    def draw(random):
        totals = np.zeros(scenarios)
        frailties, years = np.empty(0), np.empty(0, dtype=np.int64)
        for i, rate in enumerate(rates):
            # This cell's losses from the events that earlier cells started.
            exponentials = random.standard_exponential(frailties.size)
            hit = np.flatnonzero(exponentials > frailties * exposures[i])
            shared = (frailties[hit] * exposures[i] / exponentials[hit]) ** (1 / theta)
            # Its own series.
            own = random.random(random.poisson(rate * scenarios))
            frailty = (own * rate) ** theta * random.standard_gamma(1 + 1 / theta, own.size)
            for exposure in exposures[:i]:
                keep = random.standard_exponential(own.size) < frailty * exposure
                own, frailty = own[keep], frailty[keep]
                if own.size == 0:
                    break
            year = random.integers(scenarios, size=own.size)
            losses = quantiles[i](np.concatenate([shared, own]))
            totals += np.bincount(np.concatenate([years[hit], year]), losses, scenarios)
            frailties, years = np.concatenate([frailties, frailty]), np.concatenate([years, year])
        return totals

    return draw


def main():
    with open(sys.argv[1], encoding="utf-8") as file:
        model = yaml.safe_load(file)
    draw = levy_clayton(model) if "dependence" in model else compound_lognormal(model)
    random = np.random.Generator(np.random.SFC64(1))
    draw(random)
    totals, start = [], time.perf_counter()
    while (seconds := time.perf_counter() - start) < float(sys.argv[2]):
        totals.append(draw(random))
    totals = np.concatenate(totals)
    losses = totals.size * sum(cell["frequency"]["rate"] for cell in model["cells"])
    print(json.dumps({"ns_per_loss": 1e9 * seconds / losses, "median": np.median(totals), "numpy": np.__version__}))


if __name__ == "__main__":
    main()
