# The seal ring of Mazur et al., with two right-triangular grooves.
# The paper gives the section and the corners' temperatures. We assume the rest: the grooves'
# places and sizes, and that their walls have the temperature of the face above them.
# For the paper's own iteration add:  --set method=liebmann --set "grid.spacing=1 mm"
kind: seal
section: {radial: 100 mm, axial: 10 mm}
corner_temperatures: [60 degC, 30 degC, 25 degC, 55 degC]
grooves:
  - {shape: triangle, at: 30 mm, opening: 6 mm, depth: 3 mm, upright_wall: inner}
  - {shape: triangle, at: 64 mm, opening: 6 mm, depth: 3 mm, upright_wall: inner}
boundaries: {grooves: {temperature: face}}
grid: {spacing: 0.1 mm}
probes: [{r: 25 mm, z: 4 mm}, {r: 33 mm, z: 5 mm}]
profiles: [{z: 2 mm}, {z: 5 mm}, {z: 8 mm}]
