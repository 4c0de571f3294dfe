# A strip that stands on its foot and carries 500 N. Euler's load, pi^2 E I / (2 L)^2, is 2159 N: a factor of 4.32.
# A plane model buckles only in its plane, so the strip is drawn from its thin side.
kind: solid
model: plane_stress
thickness: 25 mm
analysis: buckling
parts:
  column:
    material: structural_steel
    outline: {rectangle: {from: [0 mm, 0 mm], to: [5 mm, 250 mm]}}
supports:
  - {at: bottom, hold: y}
  - {at: [0 mm, 0 mm], hold: x}
loads: [{at: top, force: {y: -500 N}}]
