# A plain disc spring, 40 x 20.4 x 2.25 mm with a cone 0.9 mm high, pressed by three quarters of that height.
# Almen and Laszlo's formula gives 6500 N. See docs/parts.md.
kind: solid
model: axisymmetric
parts:
  spring:
    material: spring_steel
    outline:     # assumed: a tilted rectangle with sharp corners, which just fills the diameters and the height
      path:
        - from: [10.2 mm, 0.91007 mm]
        - to: [19.78738 mm, 0 mm]
        - to: [20 mm, 2.23993 mm]
        - to: [10.41262 mm, 3.15 mm]
  platen: {material: rigid, outline: {rectangle: {from: [9 mm, 3.15 mm], to: [21 mm, 5 mm]}}}
  seat: {material: rigid, outline: {rectangle: {from: [9 mm, -2 mm], to: [21 mm, 0 mm]}}}
materials:
  spring_steel: {youngs_modulus: 206 GPa, poissons_ratio: 0.3}   # kept elastic, as in the formula
contacts:        # assumed smooth, as in the formula
  - {between: [spring, platen.bottom], name: platen}
  - {between: [spring, seat.top], name: seat}
supports:
  - {name: platen, at: platen.top, hold: x, move: {y: -0.675 mm}}
  - {name: seat, at: seat.bottom, hold: all}
large_displacement: true
increments: 3
