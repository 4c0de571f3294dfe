# One stage of a cycloid reducer, ratio 21, with polymer bushings.
# Solve it with:  fem run cycloid-stage.yaml
#
# As written this is one disk in plane strain, with no friction and no clearance.
# Every quantity carries its unit: mm, in, N*m, lbf*ft, MPa, psi, deg ...
kind: cycloid

ring:                         # the fixed pins, each held over its outer half
  pins: 22                    # the disk has one lobe fewer
  circle_diameter: 116.76 mm  # through the pins' centres
  pin_diameter: 10 mm
  material: steel

disk:
  eccentricity: 1.92 mm
  width: 12 mm
  material: steel
  # count: 2                  # a second disk, half a turn behind
  # pin_radius_offset: 0.02 mm  # clearance all round the outline

output:                       # the carrier's pins, in holes in the disk
  pins: 8
  circle_diameter: 72 mm
  pin_diameter: 10 mm
  material: rigid             # a rigid part does not deform and is not checked
  bushing:                    # optional here, on the ring and on the eccentric
    outer_diameter: 13 mm     # each hole is this plus twice the eccentricity
    material: polymer

eccentric:                    # the crank's journal, in the disk's bore
  diameter: 36 mm
  material: rigid
  bushing:
    outer_diameter: 40 mm
    material: polymer

load:
  torque: 85 N*m              # on the output carrier, anticlockwise
  crank_angle: 0 deg          # the crank is held here
  # positions: 24             # the whole load cycle, with the torque limit and fatigue
  # speed: 1500 rpm           # the crank's, for the bushings' PV and the power lost

# friction: 0.05

# These add to the built-in library, or override it key by key. The library has
# typical values for steel, structural_steel, C45, 42CrMo4, bearing_steel,
# stainless_steel, bronze, aluminium, ptfe, pa6, pom, pps and pla.
materials:
  steel:                      # keeps the library's yield strength, 650 MPa
    youngs_modulus: 210 GPa
    poissons_ratio: 0.3
  polymer:
    youngs_modulus: 2700 MPa
    poissons_ratio: 0.4
    yield_strength: 70 MPa

# The mesh is refined until its estimated error is within the accuracy.
# accuracy: 3 %
# mesh:
#   max_passes: 5
