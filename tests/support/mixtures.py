"""Seeded random shafts that mix the elastic features, as models for the stiffness solver and as problems."""

import random
from fractions import Fraction
from itertools import pairwise
from string import ascii_uppercase

from tests.support import stiffness

FEATURES = ("distributed", "taper", "parallel", "gears", "rotation", "gap", "spring", "sections", "concentration")
SECTIONS = ("rectangle", "ellipse", "triangle", "thin_closed", "thin_open", "constants")


def _section(rng, kind):
    def size():
        return rng.choice([40, 50, 60, 75, 80]) / 1000

    def walls(lengths, thicknesses):
        return [{"length": length, "thickness": rng.choice(thicknesses) / 1000} for length in lengths]

    if kind == "round":
        diameter = size()
        return {"diameter": diameter} | ({"bore": diameter * rng.choice([0.5, 0.8])} if rng.random() < 0.25 else {})
    if kind == "taper":
        diameter = size()
        return {"diameter": diameter, "end_diameter": diameter * rng.choice([0.5, 0.8, 1.2, 1.5, 2])}
    if kind in ("rectangle", "ellipse"):
        return {kind: {"width": size() * rng.choice([0.5, 1, 2]), "height": size()}}
    if kind == "triangle":
        return {kind: {"side": 1.5 * size()}}
    if kind == "thin_closed":
        width, height = 2 * size(), size()
        return {kind: {"area": width * height, "walls": walls([width, height] * 2, [2, 3, 4])}}
    if kind == "thin_open":
        return {kind: {"walls": walls([3 * size() for _ in range(rng.randint(1, 3))], [8, 10, 12])}}
    return {"J": rng.randint(20, 300) / 10**8, "W": rng.randint(10, 90) / 10**6}


def _segments(rng, points, features):
    kinds = ["round"] * 3 + ["taper"] * 4 * ("taper" in features) + [*SECTIONS] * ("sections" in features)
    for start, end in pairwise(points):
        length = rng.randint(1, 8) / 5
        count = rng.choice([1, 1, 2, 2, 3]) if "parallel" in features else 1
        for name in [start + end] if count == 1 else [f"{start}{end}{index + 1}" for index in range(count)]:
            segment = {"name": name, "start": start, "end": end, "length": length, "G": rng.choice([80e9, 80e9, 27e9])}
            if "concentration" in features and rng.random() < 0.5:
                segment["stress_concentration"] = rng.choice([1.2, 1.33, 2])
            yield segment | _section(rng, rng.choice(kinds))


def _distributed(rng, shafts, segments):
    for _ in range(rng.randint(1, 2)):
        first, last = sorted(rng.sample(rng.choice(shafts), 2))
        covered = [segment for segment in segments if first <= segment["start"] < last]
        if len(covered) == ord(last) - ord(first):  # no parallel members among them
            lower = [rng.randint(-8, 8) * 250 for _ in range(rng.choice([0, 0, 1, 1, 2, 3]))]
            yield first, last, [*lower, rng.choice([-1, 1]) * rng.randint(1, 8) * 250]


def _supports(rng, points, features):
    kinds = ["fixed"] + [kind for kind in ("rotation", "gap", "spring") if kind in features] * 2
    count = rng.choice([0, 1, 1, 2, 2, 2, 3] if len(kinds) == 1 else [1, 2, 2, 3, 3, 4])
    held = [points[0], points[-1]] if count == 2 and rng.random() < 0.6 else rng.sample(points, min(count, len(points)))
    amounts = {
        "fixed": [0],
        "rotation": [-0.02, -0.005, 0.01, 0.03],
        "gap": [0.002, 0.01, 0.03, 0.1],
        "spring": [5e3, 4e4, 2e5],
    }
    return {point: (kind := rng.choice(kinds), rng.choice(amounts[kind])) for point in sorted(held)}


def _exact(value):
    return Fraction(f"{value:.12g}") if isinstance(value, float) else Fraction(value)


def _unbalance(model, shafts):
    """The torque on the first shaft that does the same work as all the loads, exactly."""
    turn = dict.fromkeys(shafts[0], Fraction(1))
    for shaft, (first, _, first_radius, second_radius) in zip(shafts[1:], model["gears"], strict=True):
        turn |= dict.fromkeys(shaft, -turn[first] * _exact(first_radius) / _exact(second_radius))
    work = sum(turn[point] * torque for point, torque in model["loads"])
    for first, last, coefficients in model["distributed"]:
        length = sum(_exact(segment["length"]) for segment in stiffness.spanned(model["segments"], first, last))
        work += turn[first] * sum(value * length**power / power for power, value in enumerate(coefficients, 1))
    return work


def _attempt(rng, features):
    counts = [rng.randint(1, 2) for _ in range(rng.randint(2, 3))] if "gears" in features else [rng.randint(1, 4)]
    letters = iter(ascii_uppercase)
    shafts = [[next(letters) for _ in range(count + 1)] for count in counts]
    points = [point for shaft in shafts for point in shaft]
    segments = [segment for shaft in shafts for segment in _segments(rng, shaft, features)]
    gears = []
    for index, shaft in enumerate(shafts[1:]):
        anywhere = rng.choice(rng.choice(shafts[: index + 1])), rng.choice(shaft)
        mesh = anywhere if rng.random() < 0.4 else (shafts[index][-1], shaft[0])
        gears.append((*mesh, *(rng.choice([40, 60, 80, 100, 150]) / 1000 for _ in mesh)))
    model = {
        "segments": segments,
        "gears": gears,
        "supports": _supports(rng, points, features),
        "loads": [
            (at, rng.choice([-1, 1]) * rng.randint(1, 16) * 250) for at in rng.choices(points, k=rng.randint(0, 3))
        ],
        "distributed": list(_distributed(rng, shafts, segments)) if "distributed" in features else [],
    }
    unbalance = _unbalance(model, shafts)
    if not model["supports"]:
        model["reference"] = rng.choice(points)
        model["loads"] += [(rng.choice(shafts[0]), -unbalance)] if unbalance else []
    elif not unbalance and all(kind == "gap" for kind, _ in model["supports"].values()):
        return None  # it would float between its stops
    return model


def features_of(model):
    segments = model["segments"]
    keys = {key for segment in segments for key in segment}
    present = {
        "distributed": model["distributed"],
        "taper": "end_diameter" in keys,
        "parallel": len({segment["start"] for segment in segments}) < len(segments),
        "gears": model["gears"],
        "sections": any("diameter" not in segment for segment in segments),
        "concentration": "stress_concentration" in keys,
    }
    return {name for name, found in present.items() if found} | {kind for kind, _ in model["supports"].values()} - {
        "fixed"
    }


def random_mixture(seed, features=None):
    """A well-posed, strained model with exactly these features; by default, one to four drawn from the seed."""
    rng = random.Random(f"mixture {seed}")
    features = set(rng.sample(FEATURES, rng.randint(1, 4)) if features is None else features)
    while True:
        model = _attempt(rng, features)
        try:
            if model and features_of(model) == features and stiffness.solve(model)["max.torque"] > 1:
                return model
        except stiffness.Undetermined:
            continue


def as_problem(model, symbols=False):
    """With `symbols`, lengths, sizes and torques are written as multiples of a, d and T."""
    letters = {"a": (Fraction(1, 5), "m"), "d": (Fraction(1, 20), "m"), "T": (1000, "N*m")}
    size_powers = {"area": 2, "W": 3, "J": 4}

    def written(value, letter, power=1):
        scale, unit = letters[letter]
        number = _exact(value) / (scale**power if symbols else 1)
        digits = f"{float(number):.12f}".rstrip("0").rstrip(".")
        digits = digits if Fraction(digits) == number else f"({number})"
        return digits + (f"*{letter}" if symbols else f" {unit}") + (f"^{power}" if power > 1 else "")

    def sizes(key, value):
        if isinstance(value, dict):
            return {name: sizes(name, each) for name, each in value.items()}
        if isinstance(value, list):
            return [sizes(key, each) for each in value]
        return value if key == "stress_concentration" else written(value, "d", size_powers.get(key, 1))

    def segment(name, start, end, length, G, **section):
        keys = {"name": name, "from": start, "to": end, "length": written(length, "a")}
        return keys | sizes("section", section) | {"material": {"G": f"{G / 1e9:g} GPa"}}

    def support(kind, amount):
        return "fixed" if kind == "fixed" else {kind: f"{amount:g} {'N*m/rad' if kind == 'spring' else 'rad'}"}

    def intensity(coefficients):
        metre = written(1, "a")
        terms = [
            f"({written(value, 'T')})/({metre})" + (f"*(x/({metre}))^{power}" if power else "")
            for power, value in enumerate(coefficients)
            if value
        ]
        return " + ".join(terms)

    def mesh(first, second, *radii):
        if symbols:
            return {"at": [first, second], "teeth": [round(400 * radius) for radius in radii]}
        return {"at": [first, second], "radii": [written(radius, "d") for radius in radii]}

    problem = {
        "given": {name: f"{float(scale):g} {unit}" for name, (scale, unit) in letters.items() if symbols},
        "segments": [segment(**each) for each in model["segments"]],
        "gears": [mesh(*each) for each in model.get("gears", ())],
        "supports": {point: support(*held) for point, held in model["supports"].items()},
        "reference": model.get("reference"),
        "loads": [{"at": point, "torque": written(torque, "T")} for point, torque in model["loads"]]
        + [{"from": a, "to": b, "distributed": intensity(values)} for a, b, values in model.get("distributed", ())],
    }
    return {key: value for key, value in problem.items() if value}
