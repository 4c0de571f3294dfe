kind: cycloid
ring: {pins: 8, circle_diameter: 80 mm, pin_diameter: 10 mm, material: steel}
disk: {eccentricity: 2.5 mm, width: 12 mm, material: steel}
output:
  pins: 4
  circle_diameter: 42 mm
  pin_diameter: 6 mm
  material: rigid
  bushing: {outer_diameter: 8 mm, material: polymer}
eccentric: {diameter: 20 mm, material: rigid}
load: {torque: 20 N*m, crank_angle: 0 deg, positions: 2}
mesh: {max_passes: 1}
materials:
  polymer: {youngs_modulus: 2700 MPa, poissons_ratio: 0.4, yield_strength: 70 MPa}
