"""A stiffness-method solver in floats. It shares no code and no method with the package.

A model is a dict in SI:

- `segments`: `start`, `end`, `name`, `length`, `G`, perhaps `stress_concentration`, and a section under the problem
  file's own keys;
- `loads`: (point, torque);
- `distributed`: (first point, last point, coefficients of 1, x, x², …), x running from the first point;
- `supports`: point → (kind, amount), the kind being `fixed`, `rotation`, `spring` or `gap`;
- `gears`: (first point, second point, first radius, second radius);
- `reference`: the point that stands still when nothing is supported.

Integrals are taken by quadrature, extremes by sampling, and gaps by trying every state.
"""

from itertools import product
from math import pi, sqrt

import numpy as np
from numpy.polynomial import Polynomial

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(32)


class Undetermined(Exception):
    """The model is a mechanism, or its rigid constraints repeat or contradict each other."""


def constants(segment, fraction=0):
    """J and W, that fraction of the length from the segment's start."""
    if "diameter" in segment:
        first = segment["diameter"]
        diameter = first + (segment.get("end_diameter", first) - first) * fraction
        inertia = pi * (diameter**4 - segment.get("bore", 0) ** 4) / 32
        return inertia, inertia / (diameter / 2)
    if "rectangle" in segment:
        short, long = sorted(segment["rectangle"].values())
        odd = np.arange(1.0, 1000, 2)
        angles = np.minimum(odd * pi * long / (2 * short), 300)
        inertia = long * short**3 / 3 * (1 - 192 / pi**5 * short / long * np.sum(np.tanh(angles) / odd**5))
        return inertia, inertia / (short * (1 - 8 / pi**2 * np.sum(1 / (odd**2 * np.cosh(angles)))))
    if "ellipse" in segment:
        minor, major = sorted(size / 2 for size in segment["ellipse"].values())
        return pi * major**3 * minor**3 / (major**2 + minor**2), pi * major * minor**2 / 2
    if "triangle" in segment:
        side = segment["triangle"]["side"]
        return sqrt(3) * side**4 / 80, side**3 / 20
    if "thin_closed" in segment:
        area, walls = segment["thin_closed"]["area"], segment["thin_closed"]["walls"]
        inertia = 4 * area**2 / sum(wall["length"] / wall["thickness"] for wall in walls)
        return inertia, 2 * area * min(wall["thickness"] for wall in walls)
    if "thin_open" in segment:
        walls = segment["thin_open"]["walls"]
        inertia = sum(wall["length"] * wall["thickness"] ** 3 for wall in walls) / 3
        return inertia, inertia / max(wall["thickness"] for wall in walls)
    return segment["J"], segment["W"]


def _integral(function, upto):
    """From zero to `upto`, which may be an array."""
    half = np.asarray(upto)[..., None] / 2
    return np.sum(function(half * (_NODES + 1)) * _WEIGHTS * half, axis=-1)


def _peak(function, length):
    """The largest magnitude between zero and `length`: each hump of a grid is closed in on with finer grids."""
    grid = np.linspace(0, length, 129)
    sampled = np.pad(np.abs(function(grid)), 1, constant_values=-1)
    peaks = []
    for hump in np.flatnonzero((sampled[1:-1] > sampled[:-2]) & (sampled[1:-1] >= sampled[2:])):
        places, best = grid, hump
        for _ in range(4):
            places = np.linspace(places[max(best - 1, 0)], places[min(best + 1, len(places) - 1)], 33)
            sizes = np.abs(function(places))
            best = np.argmax(sizes)
        peaks.append(sizes[best])
    return max(peaks)


class _Element:
    """A segment whose torque at x is that at its start, less the load applied up to x."""

    def __init__(self, segment, intensity):
        self.segment, self.length, self.applied = segment, segment["length"], intensity.integ()
        self.rate = 1 / _integral(self.compliance, self.length)
        # The torque at the start while both ends are held.
        self.held_torque = self.rate * _integral(lambda x: self.applied(x) * self.compliance(x), self.length)

    def compliance(self, x):
        return 1 / (self.segment["G"] * constants(self.segment, x / self.length)[0])

    def response(self, start, end):
        """The peaks, the torque as a function and the strain energy, for these rotations of the ends."""
        torque = self.rate * (end - start) + self.held_torque - self.applied
        factor = self.segment.get("stress_concentration", 1)

        def twist_rate(x):
            return torque(x) * self.compliance(x)

        fields = {
            "torque": torque,
            "stress": lambda x: factor * torque(x) / constants(self.segment, x / self.length)[1],
            "twist_rate": twist_rate,
            "rotation": lambda x: start + _integral(twist_rate, x),
        }
        peaks = {kind: _peak(field, self.length) for kind, field in fields.items()}
        return peaks, torque, _integral(lambda x: torque(x) * twist_rate(x) / 2, self.length)


def spanned(segments, first, last):
    """The segments from one point of a shaft to a later one."""
    while first != last:
        (segment,) = (each for each in segments if each["start"] == first)
        yield segment
        first = segment["end"]


def _elements(model):
    intensities = {segment["name"]: Polynomial([0]) for segment in model["segments"]}
    for first, last, coefficients in model.get("distributed", ()):
        offset = 0
        for segment in spanned(model["segments"], first, last):
            intensities[segment["name"]] += Polynomial(coefficients)(Polynomial([offset, 1]))
            offset += segment["length"]
    return [_Element(segment, intensities[segment["name"]]) for segment in model["segments"]]


def _constrained(stiffness, forces, at, held, gears):
    """Rotations, and the reactions at the points that are `held` at given rotations, by Lagrange multipliers."""
    constraints = [{point: 1} for point in held] + [{a: 1, b: s / r} for a, b, r, s in gears]
    scale = stiffness.max()
    rows = np.array([[weights.get(point, 0) for point in at] for weights in constraints]).reshape(-1, len(at))
    system = np.block([[stiffness / scale, rows.T], [rows, np.zeros((len(rows), len(rows)))]])
    if np.linalg.matrix_rank(system) < len(system):
        raise Undetermined
    unknowns = np.linalg.solve(system, np.concatenate([forces / scale, list(held.values()), np.zeros(len(gears))]))
    return dict(zip(at, unknowns, strict=False)), dict(zip(held, -scale * unknowns[len(at) :], strict=False))


def _settled(stiffness, forces, at, model):
    """The state in which no open gap is overrun and no closed one pulls."""
    supports = model["supports"]
    rigid = {point: amount for point, (kind, amount) in supports.items() if kind in ("fixed", "rotation")}
    gaps = {point: amount for point, (kind, amount) in supports.items() if kind == "gap"}
    if not supports:
        rigid = {model.get("reference", next(iter(at))): 0}
    for sides in product((0, 1, -1), repeat=len(gaps)):
        closed = {point: side * gaps[point] for point, side in zip(gaps, sides, strict=True) if side}
        try:
            rotation, reaction = _constrained(stiffness, forces, at, rigid | closed, model.get("gears", ()))
        except Undetermined:
            continue
        if all(reaction[p] * closed[p] <= 1e-12 if p in closed else abs(rotation[p]) <= gaps[p] for p in gaps):
            return rotation, reaction
    raise Undetermined


def solve(model, energy=False):
    """Answers by name; the strain energy of the segments only on request."""
    elements, supports = _elements(model), model["supports"]
    points = dict.fromkeys(point for s in model["segments"] for point in (s["start"], s["end"]))
    at = {point: index for index, point in enumerate(points)}
    stiffness, forces = np.zeros((len(at), len(at))), np.zeros(len(at))
    for element in elements:
        ends = [at[element.segment["start"]], at[element.segment["end"]]]
        stiffness[np.ix_(ends, ends)] += element.rate * np.array([[1, -1], [-1, 1]])
        forces[ends] += [element.held_torque, element.applied(element.length) - element.held_torque]
    for point, torque in model["loads"]:
        forces[at[point]] += torque
    for point, (kind, amount) in supports.items():
        if kind == "spring":
            stiffness[at[point], at[point]] += amount

    rotation, reaction = _settled(stiffness, forces, at, model)
    answers = {f"rotation.{point}": value for point, value in rotation.items()}
    for point, (kind, amount) in supports.items():
        answers[f"reaction.{point}"] = -amount * rotation[point] if kind == "spring" else reaction.get(point, 0.0)
    stored = 0
    for element in elements:
        name, start, end = element.segment["name"], rotation[element.segment["start"]], rotation[element.segment["end"]]
        peaks, torque, share = element.response(start, end)
        stored += share
        answers |= {
            f"twist.{name}": end - start,
            f"torque.{name}": torque(0),
            f"torque.{name}.end": torque(element.length),
            f"stress.{name}": peaks["stress"],
        }
        answers |= {f"max.{kind}": max(peak, answers.get(f"max.{kind}", 0)) for kind, peak in peaks.items()}
    return answers | ({"energy": stored} if energy else {})


def disagreements(answers, expected, tolerance=1e-7):
    """Names whose values differ, measured against the largest value of their own kind."""
    kind_of = {"reaction": "torque", "twist": "rotation"}
    wrong = {}
    for name, value in expected.items():
        head, _, rest = name.partition(".")
        scale = max(expected.get("max." + (rest if head == "max" else kind_of.get(head, head)), 0), abs(value))
        if name not in answers or abs(answers[name].value - value) > tolerance * scale + 1e-9:
            wrong[name] = (answers.get(name), value)
    return wrong
