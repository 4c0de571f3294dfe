# The seal ring of Mazur et al., without grooves.
# The paper gives the section and the corners' temperatures. The answer is 60 - 0.3 r - 0.5 z.
kind: seal
section: {radial: 100 mm, axial: 10 mm}
corner_temperatures: [60 degC, 30 degC, 25 degC, 55 degC]
grid: {spacing: 0.1 mm}
probes: [{r: 25 mm, z: 4 mm}, {r: 33 mm, z: 5 mm}]
profiles: [{z: 2 mm}, {z: 5 mm}, {z: 8 mm}]
