# A printed drive for a stepper motor, ratio 11: two PLA disks on steel dowels,
# with the clearances that a filament printer needs. The ring and the
# eccentricity are those of a public design. All else is assumed.
kind: cycloid

ring:
  pins: 12
  circle_diameter: 80 mm
  pin_diameter: 9.4 mm
  material: steel
  pin_errors: {within: 0.03 mm, seed: 1}  # their seats are printed too

disk:
  count: 2
  eccentricity: 2 mm
  width: 8 mm
  material: pla               # solid; a sparse infill is softer and weaker
  pin_radius_offset: 0.1 mm

output:
  pins: 6
  circle_diameter: 46 mm
  pin_diameter: 8 mm
  material: steel
  hole_clearance: 0.2 mm

eccentric:
  diameter: 24 mm             # a ball bearing's outer race
  material: rigid
  clearance: 0.05 mm

friction: {ring: 0.1, output: 0.1, eccentric: 0.005}  # greased

load:
  torque: 4 N*m
  speed: 600 rpm
  # For lost motion, stiffness and the mean efficiency, add:
  # positions: 12
