"""Writes src/test/resources/many-cell-values.json: VaR and ES of blocks of 3 to 56 cells. It shares no code with opcap.

Given the common variables the cells are independent. Their sum is taken by FFT, and averaged on nodes that are some
times denser than opcap's. It takes about a quarter of an hour. With --check it stores nothing, and fails if a figure differs.
"""

import argparse
import json
import re
import sys
from pathlib import Path

import numpy as np
import yaml
from scipy import fft, special, stats

from reference_models import Lattice, build, independent, read_cell

ROOT = Path(__file__).resolve().parents[3]
VALUES = ROOT / "src/test/resources/many-cell-values.json"
LEVELS = 0.99, 0.999
NEGLIGIBLE = 1e-10
MARGIN_POINTS = 2**15
TOLERANCE = 2e-5


def poisson(rate, **severity):
    return {"frequency": {"type": "poisson", "rate": rate}, "severity": severity}


LIGHT = [
    poisson(40, type="gamma", shape=2, scale=1),
    poisson(6, type="weibull", shape=1.5, scale=8),
    poisson(2, type="gamma", shape=4, scale=3),
    poisson(15, type="lognormal", mu=1, sigma=0.5),
]
HEAVY = [
    poisson(30, type="lognormal", mu=0, sigma=2),
    poisson(3, type="gpd", xi=0.7, beta=4),
    poisson(0.3, type="pareto", alpha=1.8, scale=80),
]
RARE = [
    poisson(0.004, type="lognormal", mu=5, sigma=1),
    poisson(0.03, type="gpd", xi=0.5, beta=20),
    poisson(0.2, type="gamma", shape=3, scale=4),
]

# A bank takes its kinds of cell in turn. Without any it has the first cells of conf/bank-56.yaml.
BANKS = {
    "light-3": {"size": 3, "kinds": LIGHT[:3]},
    "heavy-3": {"size": 3, "kinds": HEAVY},
    "rare-21": {"size": 21, "kinds": RARE},
    "light-56": {"size": 56, "kinds": LIGHT},
    "bank-21": {"size": 21},
    "bank-56": {"size": 56},
}

# A nested block's groups are runs of seven cells, or else the first two of three.
WEAK = [
    {"type": "clayton", "theta": 0.3},
    {"type": "gumbel", "delta": 1.05},
    {"type": "frank", "theta": 1},
    {"type": "student-t", "rho": 0.1, "dof": 10},
    {"type": "nested", "theta": 0.3, "inner": 0.6},
]
STRONG = [
    {"type": "clayton", "theta": 5},
    {"type": "gumbel", "delta": 3},
    {"type": "frank", "theta": 10},
    {"type": "student-t", "rho": 0.7, "dof": 3},
    {"type": "nested", "theta": 1, "inner": 4},
]
MIDDLING = [
    {"type": "clayton", "theta": 1},
    {"type": "gumbel", "delta": 1.5},
    {"type": "frank", "theta": 4},
    {"type": "student-t", "rho": 0.3, "dof": 4},
    {"type": "nested", "theta": 0.7, "inner": 1.5},
]
CASES = [(bank, tie) for bank in BANKS for tie in (MIDDLING if bank == "bank-56" else WEAK + STRONG)]


def spread(places, masses, step):
    """Moves masses to the multiples of a step by Lagrange's weights, which keeps their first nine moments."""
    below = np.floor(places / step).astype(int)
    t, first, offsets = places / step - below, below.min() - 4, range(-4, 6)
    weights = np.zeros(below.max() + 6 - first)
    for j in offsets:
        share = masses.copy()
        for k in offsets:
            if k != j:
                share *= (t - k) / (j - k)
        weights += np.bincount(below + j - first, share, len(weights))
    return step * (first + np.arange(len(weights))), weights


def log_stable(alpha, step):
    """ln A for a positive stable A, by Kanter's formula: a trapezoid rule in logit U and ln W."""
    logit = np.arange(-26, 30, min(0.2, alpha * step))[:, None]
    log_w = np.arange(-30, 4, min(0.2, step * alpha / (1 - alpha)))
    u, rest = special.expit(logit), special.expit(-logit)
    log_b = alpha * np.log(np.sin(alpha * np.pi * u)) + (1 - alpha) * np.log(np.sin((1 - alpha) * np.pi * u))
    places = (log_b - np.log(np.sin(np.pi * np.minimum(u, rest))) - (1 - alpha) * log_w) / alpha
    masses = u * rest * np.exp(log_w - np.exp(log_w))
    kept = masses > 1e-17
    return places[kept], masses[kept] / masses.sum()


def archimedean(log_v, masses, inverse, step):
    """Given V, a rank is below r with probability exp(-V * inverse(r))."""
    nodes = zip(*spread(log_v, masses, step))
    return inverse, [(weight, lambda t, v=np.exp(x): -np.expm1(-v * t)) for x, weight in nodes]


def clayton(size, theta):
    step = 0.5 / np.sqrt(size + 1)
    log_v = np.arange(-25 * max(theta, 1), 6, 0.01)
    return archimedean(log_v, 0.01 * stats.loggamma.pdf(log_v, 1 / theta), lambda s: np.expm1(-theta * np.log1p(-s)), step)


def gumbel(size, delta):
    step = 0.5 / np.sqrt(size + 1)
    return archimedean(*log_stable(1 / delta, step), lambda s: (-np.log1p(-s)) ** delta, step)


def frank(size, theta):
    k = np.arange(1, 40 * np.exp(theta))
    inverse = lambda s: -np.log1p(-np.minimum(np.expm1(theta * s) / np.expm1(theta), 1 - 1e-16))
    return archimedean(np.log(k), stats.logser.pmf(k, -np.expm1(-theta)), inverse, 0.5 / np.sqrt(size + 1))


def student(size, rho, dof):
    """A score is (sqrt(rho) Z + sqrt(1 - rho) Z_i) / R, with R^2 = chi^2 / dof."""
    z_step, r_step = min(0.5, 1.1 * np.sqrt((1 - rho) / rho / size)), min(0.3, 1.5 / np.sqrt(size))
    nodes = []
    for log_square in np.arange(-48 / dof - 1, 4, r_step):
        row = r_step * stats.loggamma.pdf(log_square + np.log(dof / 2), dof / 2)
        for z in np.arange(-7, 7, z_step):
            given = lambda t, z=z, r=np.exp(log_square / 2): special.ndtr((np.sqrt(rho) * z - r * t) / np.sqrt(1 - rho))
            nodes.append((row * z_step * np.exp(-z * z / 2) / np.sqrt(2 * np.pi), given))
    return lambda s: stats.t.isf(s, dof), nodes


def annual_survival(cell, end, x):
    """From ever shorter lattices, each of which serves the losses that it resolves. Also E[(loss - end)+]."""
    places, values = [], []
    for rung in range(5):
        lattice = Lattice(2 * end / 8**rung, MARGIN_POINTS)
        survival = lattice.survival(independent([cell], lattice))[: MARGIN_POINTS // 2]
        if rung == 0:
            excess = cell.mean - survival.sum() * lattice.step
        used = np.arange(MARGIN_POINTS // 16 if rung < 4 else 0, MARGIN_POINTS // 2)
        places.insert(0, (used + 0.5) * lattice.step)
        values.insert(0, survival[used])
    return np.clip(np.interp(x, np.concatenate(places), np.concatenate(values)), 1e-15, 1 - 1e-15), excess


def mean_on(lattice):
    """The function that gives E[min(loss, end)] from the generating function less one, by Parseval's identity."""
    dual = np.conj(fft.rfft(-(lattice.points - np.arange(lattice.points)) / lattice.damping)) * 2 / lattice.points
    dual[[0, -1]] /= 2
    return lambda less_one: lattice.step * (dual @ less_one).real


def annual_copula(cells, lattice, copula):
    """The total's generating function, and its mean as the nodes have it."""
    score, nodes = build({"clayton": clayton, "gumbel": gumbel, "frank": frank, "student-t": student}, copula, len(cells))
    x, less_one = lattice.quadrature([])
    kinds, mean, total, capped_mean = [], 0, 1, mean_on(lattice)
    for cell in dict.fromkeys(cells):
        survival, excess = annual_survival(cell, lattice.edges[-1], x)
        kinds.append((score(survival), cells.count(cell)))
        mean += cells.count(cell) * excess
    for weight, given in nodes:
        if abs(weight) > NEGLIGIBLE / 100:
            product = 1
            for scores, copies in kinds:
                loss = less_one(given(scores))
                product = product * (1 + loss) ** copies
                mean += weight * copies * capped_mean(loss)
            total = total + weight * (product - 1)
    return total, mean


def nested(cells, lattice, theta, inner):
    """A group's frailty is v^(inner / theta) A, and given it P(loss > x) = exp(-frailty * (rate * S(x))^-inner)."""
    groups = [(cells[:2], inner), (cells[2:], theta)] if len(cells) == 3 else [(cells[i : i + 7], inner) for i in range(0, len(cells), 7)]
    reach = lambda own: (own * np.log(NEGLIGIBLE), own * np.log(max(cell.rate for cell in cells)) + 4.5)
    outer_step, step = 0.6 * min(np.sqrt(theta), 1 / np.sqrt(len(groups))) / 2, 0.12
    outer = np.arange(*reach(theta), outer_step)
    stable = spread(*log_stable(theta / inner, step / 2), step / 2)
    product = np.zeros((len(outer), lattice.points // 2 + 1), complex)
    alone = 0
    rates = outer_step * np.exp(outer / theta) / special.gamma(1 / theta)
    for members, own in groups:
        numbers = np.arange(*(np.array(reach(own)) // step).astype(int))
        laws = np.zeros((len(numbers), product.shape[1]), complex)
        lone = np.zeros_like(laws)
        for cell in dict.fromkeys(members):
            x, less_one = lattice.quadrature(cell.law.kinks)
            hazards = np.maximum(cell.rate * cell.law.sf(x), 1e-40) ** -own
            alone = alone + members.count(cell) * cell.rate * less_one(cell.law.sf(x))
            for law, single, number in zip(laws, lone, numbers):
                loss = less_one(np.exp(-np.minimum(np.exp(number * step) * hazards, 200)))
                single += members.count(cell) * loss
                for _ in range(members.count(cell)):
                    law += loss * (1 + law)
        weights = np.zeros((len(outer), len(numbers)))
        for row, log_v in zip(weights, outer):
            places, masses = stable if own > theta else (np.zeros(1), np.ones(1))
            nodes, shares = spread(places + log_v * own / theta, masses, step)
            row[:] = np.interp(numbers, np.rint(nodes / step), shares, left=0, right=0)
        # Each cell's own exponent is known, so only what joint hits add to it is integrated.
        alone = alone - (rates @ weights) @ lone
        product += (weights @ laws.view(float)).view(complex) * (1 + product)
    return np.exp(alone + rates @ product), sum(cell.mean for cell in cells)


def risks(cells, tie, end, points):
    """VaR and ES at each level, or None if the lattice is too short."""
    lattice = Lattice(end, points)
    keys = {key: value for key, value in tie.items() if key != "type"}
    total, mean = nested(cells, lattice, **keys) if tie["type"] == "nested" else annual_copula(cells, lattice, tie)
    survival = lattice.survival(total)[: points * 3 // 4]
    if survival[-1] > 1 - max(LEVELS):
        return None
    figures = {"var": [], "es": []}
    for tail in 1 - np.array(LEVELS):
        k = np.flatnonzero(survival <= tail)[0]
        var = (k - 0.5 + (survival[k - 1] - tail) / (survival[k - 1] - survival[k])) * lattice.step
        capped_mean = np.interp(var, lattice.edges[1 : len(survival) + 1], np.cumsum(survival) * lattice.step)
        figures["var"].append(float(f"{var:.7g}"))
        figures["es"].append(float(f"{var + (mean - capped_mean) / tail:.7g}"))
    return figures


def solve(bank, tie, fineness):
    kinds = bank.get("kinds") or yaml.safe_load((ROOT / "conf/bank-56.yaml").read_bytes())["cells"][: bank["size"]]
    kinds = [read_cell(**{**keys, "name": i}) for i, keys in enumerate(kinds)]
    cells = [kinds[i % len(kinds)] for i in range(bank["size"])]
    end = 2 * sum(cell.mean for cell in cells)
    while not (rough := risks(cells, tie, end, 256)):
        end *= 8
    # A nested block rounds every single loss, and a copula only each cell's year.
    points = 2**16 if tie["type"] == "nested" else 2**14 if "kinds" in bank else 2**13
    return risks(cells, tie, 1.8 * rough["var"][-1], fineness * points)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="the cases, such as light-3.*frank (default: all)")
    parser.add_argument("--check", action="store_true", help="compare with the stored figures")
    parser.add_argument("--finer", action="store_true", help="use twice the lattice points")
    arguments = parser.parse_args()
    stored = json.loads(VALUES.read_bytes())["cases"] if VALUES.exists() else []
    found = {json.dumps([case["bank"], case["tie"]]): case for case in stored}
    worst = 0
    for bank, tie in CASES:
        if re.search(arguments.pattern, f"{bank} {tie}"):
            key, case = json.dumps([bank, tie]), {"bank": bank, "tie": tie, **solve(BANKS[bank], tie, 1 + arguments.finer)}
            if arguments.check:
                difference = max(np.max(np.abs(np.divide(case[name], found[key][name]) - 1)) for name in ("var", "es"))
                worst = max(worst, difference)
                print(f"{key}: largest difference {difference:.1e}", flush=True)
                continue
            print(json.dumps(case), flush=True)
            found[key] = case
            banks = ",\n".join(f'  "{name}": {json.dumps(cells)}' for name, cells in BANKS.items())
            cases = ",\n".join("  " + json.dumps(found[key]) for key in map(json.dumps, CASES) if key in found)
            VALUES.write_text(f'{{"levels": {list(LEVELS)},\n"banks": {{\n{banks}\n}},\n"cases": [\n{cases}\n]}}\n')
    if not worst <= TOLERANCE:
        sys.exit(f"Not reproduced within {TOLERANCE:.3%}")


if __name__ == "__main__":
    main()
