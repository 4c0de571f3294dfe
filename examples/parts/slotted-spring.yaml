# The slotted disc spring of a ball joint, after Kosiyuk and Kostyuk. See docs/parts.md.
# The paper gives the thickness of 1.5 mm, the steel and the forces. Every other dimension is assumed:
# diameters 30 and 12 mm, a cone 1.8 mm high, and six slots 2 mm wide that end on a diameter of 16 mm.
# No single spring so thin bears these forces, and the run says so.
kind: fatigue
source:
  kind: solid
  model: 3d
  mesh: {file: ../../meshes/slotted-spring.msh, unit: mm}   # half a finger, so a twelfth of the spring
  parts:
    spring: {material: spring_steel}
    insert: {material: rigid}
    seat: {material: rigid}
  materials:   # assumed for 60C2A
    spring_steel: {youngs_modulus: 212 GPa, poissons_ratio: 0.3, yield_strength: 1375 MPa}
  large_displacement: true
  contacts:    # assumed smooth
    - {between: [spring.upper_side, insert.insert_face], name: insert}
    - {between: [spring.underside, seat.seat_face], name: seat}
  supports:
    - {at: mid_slot, hold: normal}
    - {at: mid_finger, hold: normal}
    - {at: seat_face, hold: all}
    - {at: insert_face, hold: [x, z]}
  steps:       # a twelfth of 2300 N and of 4000 N
    - {name: least, loads: [{at: insert_face, force: {y: -191.67 N}}]}
    - {name: greatest, loads: [{at: insert_face, force: {y: -333.33 N}}]}
  increments: 2
  probes: [{name: tip, at: [5.2 mm, 1.81 mm, 3 mm]}]
cycle: {between: [1, 2]}   # assumed: the clamp force swings over its whole design range
required_life: 8.75e4 cycles
curves:
  spring_steel: {estimate: steel, tensile_strength: 1570 MPa}   # assumed
