# NAFEMS LE1: an elliptic membrane, pulled on its outer edge. One quarter is drawn.
# The published syy at D is 92.7 MPa.
kind: solid
model: plane_stress
thickness: 0.1 m
parts:
  membrane:
    material: steel
    outline:
      - {ellipse: {width: 6.5 m, height: 5.5 m}, name: outer}
      - subtract: {ellipse: {width: 4 m, height: 2 m}, name: inner}
      - intersect: {rectangle: {from: [0 m, 0 m], to: [4 m, 4 m]}}
supports:
  - {at: {x: 0 m}, hold: normal}
  - {at: {y: 0 m}, hold: normal}
loads: [{at: outer, pressure: -10 MPa}]
probes: [{name: D, at: [2 m, 0 m]}]
accuracy: 0.5 %
materials:
  steel: {youngs_modulus: 210 GPa, poissons_ratio: 0.3}
