# A bearing ball of 10 mm, pressed on a rigid flat by 30 N. The lower half is drawn.
# Hertz gives a peak pressure of 2313 MPa, in a circle of 0.0787 mm radius. The mesh finds that patch by itself.
kind: solid
model: axisymmetric    # x is the radius, and y the axis
parts:
  ball:
    material: bearing_steel
    outline:
      path:
        - from: [0 mm, 0 mm]
        - {to: [5 mm, 5 mm], centre: [0 mm, 5 mm], name: surface}
        - {to: [0 mm, 5 mm], name: equator}
  flat:
    material: rigid
    outline: {rectangle: {from: [0 mm, -1 mm], to: [6 mm, 0 mm]}}
contacts:
  - {between: [ball.surface, flat.top]}
supports:
  - {at: flat, hold: all}
loads:
  - {at: ball.equator, force: {y: -30 N}}
