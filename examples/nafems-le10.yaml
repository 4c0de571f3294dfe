# NAFEMS LE10: a thick elliptic plate under pressure. One quarter is drawn.
# The published syy at D is -5.38 MPa.
#
# The benchmark rests the plate on a line, where the stress has no finite value.
# The run warns of that; D is far from it.
kind: solid
model: extruded
thickness: 0.6 m
parts:
  plate:
    material: steel
    outline:
      - {ellipse: {width: 6.5 m, height: 5.5 m}, name: outer}
      - subtract: {ellipse: {width: 4 m, height: 2 m}, name: inner}
      - intersect: {rectangle: {from: [0 m, 0 m], to: [4 m, 4 m]}}
supports:
  - {at: {x: 0 m}, hold: normal}
  - {at: {y: 0 m}, hold: normal}
  - {at: outer, hold: [x, y]}
  - {at: {name: outer, z: 0.3 m}, hold: z}
loads: [{at: end, pressure: 1 MPa}]
probes: [{name: D, at: [2 m, 0 m, 0.6 m]}]
mesh:
  size: 0.2 m
  layers: 12
  grading: {ratio: 4, towards: both_ends}
  refine: [{at: [2 m, 0 m, 0.6 m], size: 0.02 m}]
materials:
  steel: {youngs_modulus: 210 GPa, poissons_ratio: 0.3}
