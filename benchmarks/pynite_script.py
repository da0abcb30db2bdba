"""The fixed-fixed sample in PyNiteFEA: the yardstick for how long a user will wait."""

from math import pi

from Pynite import FEModel3D

model = FEModel3D()
model.add_material("steel", 208e9, 80e9, 0.3, 0)
for point, x in zip("ACDEB", (0, 0.4, 1.0, 1.4, 1.6), strict=True):
    model.add_node(point, x, 0, 0)
    model.def_support(point, True, True, True, point in "AB", True, True)
for name, diameter in (("AC", 0.09), ("CD", 0.09), ("DE", 0.06), ("EB", 0.06)):
    inertia = pi * diameter**4 / 32
    model.add_section(name, pi * diameter**2 / 4, inertia / 2, inertia / 2, inertia)
    model.add_member(name, *name, "steel", name)
model.add_node_load("C", "MX", 4000)
model.add_node_load("E", "MX", -2000)
model.analyze_linear()
for point, node in model.nodes.items():
    print(point, node.RxnMX["Combo 1"], node.RX["Combo 1"])
