# NAFEMS LE11: a cylinder, a taper and a sphere, heated to T = r + z with both ends held.
# The axis is y here. The published axial stress at A is -105 MPa.
kind: solid
model: axisymmetric
parts:
  shell:
    material: steel
    outline:
      path:
        - from: [1 m, 0 m]
        - {to: [1.4 m, 0 m], name: base}
        - {to: [1.2083 m, 0.7071 m], centre: [0 m, 0 m]}
        - to: [1 m, 1.3971 m]
        - to: [1 m, 1.7971 m]
        - {to: [0.7071 m, 1.7971 m], name: top}
        - to: [0.7071 m, 0.7071 m]
        - {to: [1 m, 0 m], centre: [0 m, 0 m]}
supports:
  - {at: base, hold: y}
  - {at: top, hold: y}
loads:
  - {temperature: 0 degC, gradient: {x: 1 K/m, y: 1 K/m}, stress_free: 0 degC}
probes: [{name: A, at: [1 m, 0 m]}]
accuracy: 1 %
materials:
  steel: {youngs_modulus: 210 GPa, poissons_ratio: 0.3, expansion: 2.3e-4 /K}
