"""Generated hand working, with one mistake of a chosen kind planted in it and carried through.

The figures come from the arithmetic here, not from the package. Each piece of working has its own
language, unit system, digits, sign rule and amount of detail.
"""

import random
from math import degrees, pi, radians
from string import ascii_uppercase

MISTAKES = {
    "check": ["sign", "missing_term", "wrong_index", "bending_formula", "diameter_for_radius", "radius_for_diameter", "bore_ignored",
              "normal_for_shear", "unit_scale", "not_largest_torque", "wrong_conclusion", "dimension", "arithmetic", "wrong_length"],
    "size": ["degrees_radians", "wrong_limit_governs", "rounded_unsafe", "not_largest_torque", "bending_formula", "normal_for_shear", "unit_scale"],
    "power": ["speed_unit", "arithmetic"],
    "fixed": ["wrong_length", "sign", "arithmetic"],
}  # fmt: skip
KINDS = sorted({kind for kinds in MISTAKES.values() for kind in kinds})
WORDS = {
    "en": (
        "Segment",
        "Strength is ensured.",
        "Strength is not ensured.",
        "We adopt",
        "MPa",
        "kN*m",
        "N*m",
        "mm",
        "m",
        "rad",
    ),
    "ru": (
        "Участок",
        "Прочность обеспечена.",
        "Прочность не обеспечена.",
        "Принимаем",
        "МПа",
        "кН·м",
        "Н·м",
        "мм",
        "м",
        "рад",
    ),
    "uk": (
        "Ділянка",
        "Міцність забезпечена.",
        "Міцність не забезпечена.",
        "Приймаємо",
        "МПа",
        "кН·м",
        "Н·м",
        "мм",
        "м",
        "рад",
    ),
}


class Working:
    def __init__(self, seed, mistake=None):
        rng = self.rng = random.Random(f"{seed} {mistake}")
        self.mistake, self.lines, self.planted = mistake, [], None
        self.language = rng.choice(list(WORDS))
        (
            self.segment,
            self.ensured,
            self.not_ensured,
            self.adopt,
            self.mpa,
            self.knm,
            self.nm,
            self.mm,
            self.m,
            self.rad,
        ) = WORDS[self.language]
        self.digits, self.in_mm, self.with_formulas = rng.choice([3, 4]), rng.random() < 0.5, rng.random() < 0.6
        self.pi, self.pi_value = rng.choice([("pi", pi), ("π", pi), (self.n(3.14), 3.14)])
        getattr(self, rng.choice([family for family, kinds in MISTAKES.items() if mistake in (None, *kinds)]))()
        self.problem["language"] = self.language
        self.text = "\n".join(self.lines)

    def n(self, value):
        text = f"{value:.10g}"
        if "e" in text or abs(value) >= 1e7 or 0 < abs(value) < 1e-3:
            mantissa, _, exponent = f"{value:.9e}".partition("e")
            text = f"{float(mantissa):.10g}*10^{int(exponent)}"
        return text if self.language == "en" else text.replace(".", ",")

    def r(self, value):
        return float(f"{value:.{self.digits}g}")

    def slips(self, *kinds):
        """Whether the next line is the one to get the mistake."""
        hit = self.mistake in kinds and self.planted is None
        self.planted = len(self.lines) + 1 if hit else self.planted
        return hit

    def chain(self, head, formula, numbers, value, unit, first="="):
        value = self.r(value)
        parts = [formula] * (self.with_formulas and bool(formula)) + [numbers, f"{self.n(value)} {unit}"]
        self.lines.append(f"{head} {first} " + " = ".join(parts))
        return value

    def size_text(self, metres):
        return self.n(metres * 1000) if self.in_mm else self.n(metres)

    def torque_text(self, torque):
        return f"{self.n(torque / 1000)}*10^{6 if self.in_mm else 3}"

    def torque_name(self, index):
        return f"T_{ascii_uppercase[index : index + 2]}" if self.language == "en" else f"M_z{index + 1}"

    def cantilever(self):
        """Three torques from the free left end, with distinct sums, none of them zero."""
        rng = self.rng
        while True:
            loads = [rng.choice([-1, 1]) * rng.choice([1, 1.5, 2, 2.5, 3, 4, 5, 7]) for _ in range(3)]
            sums = [abs(sum(loads[:count])) for count in (1, 2, 3)]
            if min(sums) and len(set(sums)) == len({*map(abs, loads)}) == 3:
                break
        unit, sense, faulty = rng.choice([0.7, 1.1, 1.3, 2.3]), rng.choice([1, -1]), rng.choice([1, 2])
        self.yield_stress, self.factor = rng.choice([210, 240, 280]), rng.choice([1.3, 1.5, 1.8])
        self.problem = {
            "given": {"M": f"{unit} kN*m"},
            "material": {"G": "80 GPa", "yield_stress": f"{self.yield_stress} MPa"},
            "supports": {"D": "fixed"},
            "loads": [{"at": point, "torque": f"{load}M"} for point, load in zip("ABC", loads, strict=True)],
            "limits": {"safety_factor": self.factor},
        }
        torques = []
        for index in range(3):
            self.lines.append(f"{self.segment} {index + 1}")
            terms, name = [-sense * load for load in loads[: index + 1]], self.torque_name(index)
            if index == faulty and self.slips("sign", "missing_term", "wrong_index"):
                if self.mistake == "wrong_index":
                    name = self.torque_name(index - 1)
                else:
                    terms[-1:] = [-terms[-1]] * (self.mistake == "sign")
            written = (
                "".join(f" {'-' if term < 0 else '+'} {self.n(abs(term))}M" for term in terms)
                .removeprefix(" + ")
                .strip()
            )
            torques.append(sum(terms) * unit * 1000)
            self.lines.append(f"{name} = {written} = {self.n(round(torques[-1]) / 1000)} {self.knm}")
        ordered = sorted(map(abs, torques))
        return torques, ordered[-2] if self.mistake == "not_largest_torque" else ordered[-1]

    def allowable(self):
        if self.slips("normal_for_shear"):
            return self.chain(
                "[tau]",
                "sigma_T/n",
                f"{self.yield_stress}/{self.n(self.factor)}",
                self.yield_stress / self.factor,
                self.mpa,
            )
        return self.chain(
            "[tau]",
            "sigma_T/(2n)",
            f"{self.yield_stress}/(2*{self.n(self.factor)})",
            self.yield_stress / 2 / self.factor,
            self.mpa,
        )

    def check(self):
        rng, (torques, largest) = self.rng, self.cantilever()
        diameter, lengths = rng.choice([0.055, 0.065, 0.075, 0.085]), rng.sample([0.45, 0.6, 0.95, 1.25, 1.7], 3)
        ratio = rng.choice([0.6, 0.7, 0.8]) if self.mistake == "bore_ignored" or rng.random() < 0.2 else 0
        self.problem["given"]["d"] = f"{diameter} m"
        self.problem["segments"] = [
            {"length": f"{length} m", "diameter": "d", "bore": f"{ratio}d" if ratio else 0} for length in lengths
        ]
        scale, length_unit = (1000, self.mm) if self.in_mm else (1, self.m)

        def section(head, power, divisor):
            size, hollow = diameter, 0 if self.slips("bore_ignored") else ratio
            divisor *= 2 if self.slips("bending_formula") else 1
            size /= 2 if (halved := self.slips("radius_for_diameter")) else 1
            bracket = f"*(1 - {self.n(hollow)}^4)" if hollow else ""
            value = self.pi_value * (size * scale) ** power / divisor * (1 - hollow**4)
            formula = f"{self.pi}*{'r' if halved else 'd'}^{power}/{divisor}{bracket}"
            return self.chain(
                head,
                formula,
                f"{self.pi}*{self.size_text(size)}^{power}/{divisor}{bracket}",
                value,
                f"{length_unit}^{power}",
            )

        inertia = section("J_p", 4, 32)
        torque = largest * scale
        if self.mistake == "diameter_for_radius" or rng.random() < 0.3:
            arm = diameter if self.slips("diameter_for_radius") else diameter / 2
            formula, value = f"M_max*{'d' if arm == diameter else 'r'}/J_p", torque * arm * scale / inertia
            numbers = f"{self.torque_text(largest)}*{self.size_text(arm)}/({self.n(inertia)})"
        else:
            modulus = section("W_p", 3, 16)
            formula, numbers, value = "M_max/W_p", f"{self.torque_text(largest)}/({self.n(modulus)})", torque / modulus
        value /= 1 if self.in_mm else 1e6
        self.slips("not_largest_torque")
        if self.slips("unit_scale"):
            numbers, value = (
                numbers.replace("*10^6", "*10^3", 1) if self.in_mm else numbers.replace("*10^3", "", 1),
                value / 1000,
            )
        value *= rng.choice([0.85, 0.93, 1.08, 1.2]) if self.slips("arithmetic") else 1
        stress = self.chain("tau_max", formula, numbers, value, self.nm if self.slips("dimension") else self.mpa)
        allowable = self.allowable()
        if abs(stress / allowable - 1) > 0.01:
            self.lines.append(
                self.ensured if (stress < allowable) != self.slips("wrong_conclusion") else self.not_ensured
            )
        for index, torque in enumerate(torques if self.mistake != "wrong_index" else []):
            length = lengths[index - 1] if index == 1 and self.slips("wrong_length") else lengths[index]
            modulus_text, shear = ("8*10^4", 8e4) if self.in_mm else ("80*10^9", 80e9)
            numbers = f"({self.torque_text(torque)})*{self.size_text(length)}/({modulus_text}*{self.n(inertia)})"
            self.chain(
                f"phi_{ascii_uppercase[index : index + 2]}",
                "",
                numbers,
                torque * length * scale**2 / (shear * inertia),
                self.rad,
            )

    def size(self):
        _, largest = self.cantilever()
        rate = 0.25 if self.mistake in ("wrong_limit_governs", "rounded_unsafe") else self.rng.choice([0.25, 0.5, 1, 2])
        self.problem |= {"segments": [{"diameter": "d"}] * 3, "find": "d"}
        self.problem["limits"]["twist_rate"] = f"{rate} deg/m"
        allowable, self.in_mm = self.allowable(), False
        factor = 32 if self.slips("bending_formula") else 16
        mega = "" if self.slips("unit_scale") else "*10^6"
        self.slips("not_largest_torque")
        numbers = f"∛({factor}*{self.torque_text(largest)}/({self.pi}*{self.n(allowable)}{mega}))"
        value = (factor * largest / (self.pi_value * allowable * (1e6 if mega else 1))) ** (1 / 3)
        by_stress = self.chain("d", f"∛({factor}*M_max/({self.pi}*[tau]))", numbers, value * 1000, self.mm, "≥")
        limit = rate if self.slips("degrees_radians") else self.r(radians(rate))
        numbers = f"∜(32*{self.torque_text(largest)}/({self.pi}*80*10^9*{self.n(limit)}))"
        value = (32 * largest / (self.pi_value * 80e9 * limit)) ** 0.25
        needed = max(
            by_stress, self.chain("d", f"∜(32*M_max/({self.pi}*G*[theta]))", numbers, value * 1000, self.mm, ">=")
        )
        chosen = int(needed) + 1
        if self.slips("wrong_limit_governs", "rounded_unsafe"):
            chosen = int(by_stress) + 1 if self.mistake == "wrong_limit_governs" else int(needed * 0.99)
        self.lines.append(f"{self.adopt} d = {chosen} {self.mm}")

    def power(self):
        power, speed, diameter = (
            self.rng.choice([18, 35, 55, 75]),
            self.rng.choice([350, 720, 950, 1450]),
            self.rng.choice([35, 45, 55]),
        )
        self.problem = {"speed": f"{speed} rpm", "segments": [{"diameter": f"{diameter} mm"}]}
        self.problem["loads"] = [{"at": "A", "power": f"{power} kW"}, {"at": "B", "power": f"-{power} kW"}]
        if self.slips("speed_unit"):
            formula, numbers, value = self.rng.choice(
                [("n/60", f"{speed}/60", speed / 60), ("2*pi*n", f"2*pi*{speed}", 2 * pi * speed)]
            )
        else:
            formula, numbers, value = "2*pi*n/60", f"2*{self.pi}*{speed}/60", self.pi_value * speed / 30
        omega = self.chain("omega", formula, numbers, value, f"{self.rad}/s")
        torque = self.chain(
            "T",
            "P/omega",
            f"{power}*10^3/{self.n(omega)}",
            power * 1000 / omega * (1.1 if self.slips("arithmetic") else 1),
            self.nm,
        )
        numbers = f"16*{self.n(torque)}*10^3/({self.pi}*{diameter}^3)"
        self.chain("tau_max", "16T/(pi*d^3)", numbers, 16e3 * torque / (self.pi_value * diameter**3), self.mpa)

    def fixed(self):
        near, far = self.rng.sample([2, 3, 5, 7], 2)
        torque = self.rng.choice([1.3, 2.3, 3.7])
        self.problem = {"given": {"T": f"{torque} kN*m", "a": "0.35 m", "d": "70 mm"}, "material": {"G": "80 GPa"}}
        self.problem |= {"segments": [{"length": f"{count}a", "diameter": "d"} for count in (near, far)]}
        self.problem |= {"supports": {"A": "fixed", "C": "fixed"}, "loads": [{"at": "B", "torque": "T"}]}
        self.lines += ["T - T_A - T_C = 0", "phi_C = 0"]
        loaded, whole = near, near + far
        if self.slips("wrong_length", "sign"):
            loaded = far if self.mistake == "wrong_length" else near
        sign = -1 if self.mistake == "sign" else 1
        if self.mistake == "sign":  # first fix the direction, which the equation of equilibrium has not done alone
            self.lines.insert(1, f"T_A = {far}T/{whole}")
            self.planted += 1
        self.lines.append(f"T*{loaded}a/(G*J_p) {'-' if sign > 0 else '+'} T_C*{whole}a/(G*J_p) = 0")
        value = sign * loaded / whole * torque * (1.12 if self.slips("arithmetic") else 1)
        reaction = self.chain(
            "T_C", f"{sign * loaded}T/{whole}", f"{sign * loaded}*{self.n(torque)}/{whole}", value, self.knm
        )
        if sign > 0:
            held = self.chain("T_A", "T - T_C", f"{self.n(torque)} - {self.n(reaction)}", torque - reaction, self.knm)
            angle = held * 1e3 * near * 0.35 / (80e9 * pi * 0.07**4 / 32)
            self.lines.append(f"phi_B = T_A*{near}a/(G*J_p) = {self.n(self.r(degrees(angle)))}°")
