# Stage 2 of the large reducer in Los (2020), ratio 15: the fast stage of a
# vertical lathe's table drive. What the thesis does not give is marked.
kind: cycloid

ring:
  pins: 16
  circle_diameter: 658.709 mm
  pin_diameter: 90 mm
  material: bearing_steel     # assumed

disk:
  count: 2
  eccentricity: 15.36 mm
  width: 65.87 mm
  material: bearing_steel     # assumed

output:
  pins: 8
  circle_diameter: 391.68 mm  # the thesis's least; its greatest leaves no room
  pin_diameter: 80 mm         # assumed
  material: bearing_steel     # assumed

eccentric:
  diameter: 230 mm            # assumed; a plain journal stands for the bearing
  material: bearing_steel     # assumed

load:
  torque: 40200 N*m           # the thesis's 20100 N*m on each disk
  speed: 787.5 rpm
