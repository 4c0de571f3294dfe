# Stage 1 of the large reducer in Los (2020), ratio 21: the slow stage of a
# vertical lathe's table drive. What the thesis does not give is marked.
kind: cycloid

ring:
  pins: 22
  circle_diameter: 891.698 mm
  pin_diameter: 85 mm
  material: bearing_steel     # assumed

disk:
  count: 2
  eccentricity: 14.64 mm
  width: 89.17 mm
  material: bearing_steel     # assumed

output:
  pins: 8
  circle_diameter: 522.64 mm  # the thesis's least; its greatest leaves no room
  pin_diameter: 110 mm        # assumed
  material: bearing_steel     # assumed

eccentric:
  diameter: 320 mm            # assumed; a plain journal stands for the bearing
  material: bearing_steel     # assumed

load:
  torque: 74800 N*m           # the thesis's 37400 N*m on each disk
  speed: 52.5 rpm
