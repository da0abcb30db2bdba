"""A stiffness-method solver in floats. It shares no code and no method with the package.

A model is a dict in SI: `segments` (start, end, name, length, G, diameter, bore), `loads` (point, torque),
`supports` (point → (kind, amount)) and `gears` (first, second, first radius, second radius).
"""

from math import pi

import numpy as np


def constants(segment):
    inertia = pi * (segment["diameter"] ** 4 - segment.get("bore", 0) ** 4) / 32
    return inertia, inertia / (segment["diameter"] / 2)


def solve(model):
    segments, supports = model["segments"], model["supports"]
    points = list(dict.fromkeys(point for s in segments for point in (s["start"], s["end"])))
    at = {point: index for index, point in enumerate(points)}
    stiffness, forces = np.zeros((len(points), len(points))), np.zeros(len(points))
    rates = [s["G"] * constants(s)[0] / s["length"] for s in segments]
    for segment, rate in zip(segments, rates, strict=True):
        ends = [at[segment["start"]], at[segment["end"]]]
        stiffness[np.ix_(ends, ends)] += rate * np.array([[1, -1], [-1, 1]])
    for point, torque in model["loads"]:
        forces[at[point]] += torque

    constraints = []  # (weights by point, value, the support that it stands for)
    for point, (kind, amount) in supports.items():
        if kind == "spring":
            stiffness[at[point], at[point]] += amount
        else:
            constraints.append(({point: 1}, amount, point))
    if not supports:
        constraints.append(({points[0]: 1}, 0, None))
    for first, second, first_radius, second_radius in model.get("gears", ()):
        constraints.append(({first: 1, second: second_radius / first_radius}, 0, None))

    scale = max(rates)
    rows = np.array([[scale * weights.get(point, 0) for point in points] for weights, _, _ in constraints])
    rows = rows.reshape(len(constraints), len(points))
    system = np.block([[stiffness, rows.T], [rows, np.zeros((len(rows), len(rows)))]])
    unknowns = np.linalg.solve(system, np.concatenate([forces, [scale * value for _, value, _ in constraints]]))
    rotation = dict(zip(points, unknowns, strict=False))

    answers = {f"rotation.{point}": value for point, value in rotation.items()}
    for (_, _, point), multiplier in zip(constraints, unknowns[len(points) :], strict=True):
        if point:
            answers[f"reaction.{point}"] = -scale * multiplier
    answers |= {f"reaction.{p}": -amount * rotation[p] for p, (kind, amount) in supports.items() if kind == "spring"}
    peaks = {"torque": [], "stress": [], "twist_rate": [], "rotation": list(rotation.values())}
    for segment, rate in zip(segments, rates, strict=True):
        name, twist = segment["name"], rotation[segment["end"]] - rotation[segment["start"]]
        torque, stress = rate * twist, abs(rate * twist) / constants(segment)[1]
        answers |= {
            f"twist.{name}": twist,
            f"torque.{name}": torque,
            f"torque.{name}.end": torque,
            f"stress.{name}": stress,
        }
        for kind, value in (("torque", torque), ("stress", stress), ("twist_rate", twist / segment["length"])):
            peaks[kind].append(value)
    return answers | {f"max.{kind}": max(map(abs, values)) for kind, values in peaks.items()}


def disagreements(answers, expected, tolerance=1e-7):
    """Names whose values differ, measured against the largest value of their own kind."""
    kind_of = {"reaction": "torque", "twist": "rotation"}
    wrong = {}
    for name, value in expected.items():
        head, _, rest = name.partition(".")
        scale = max(expected["max." + (rest if head == "max" else kind_of.get(head, head))], abs(value))
        if name not in answers or abs(answers[name].value - value) > tolerance * scale + 1e-9:
            wrong[name] = (answers.get(name), value)
    return wrong
