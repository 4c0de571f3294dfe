# NAFEMS FV32: a tapered membrane, clamped at its root and vibrating in its plane.
# The published frequencies are 44.623, 130.03, 162.70, 246.05, 379.90 and 391.44 Hz.
kind: solid
model: plane_stress
thickness: 0.05 m
analysis: frequency
modes: 6
parts:
  membrane:
    material: steel
    outline:
      polygon: [[0 m, -2.5 m], [10 m, -0.5 m], [10 m, 0.5 m], [0 m, 2.5 m]]
supports: [{at: {x: 0 m}, hold: all}]
accuracy: 0.1 %
materials:
  steel: {youngs_modulus: 200 GPa, poissons_ratio: 0.3, density: 8000 kg/m^3}
