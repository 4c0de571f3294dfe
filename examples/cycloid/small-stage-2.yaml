# Stage 2 of the small reducer that Los (2020) meshed, ratio 15. What the thesis
# does not give is marked. It calls the bushings PTFE, which cannot bear this
# load; its CAD model suggests PPS.
kind: cycloid

ring:
  pins: 16
  circle_diameter: 158.27 mm
  pin_diameter: 15 mm
  material: steel             # the grade is assumed

disk:
  eccentricity: 2.92 mm
  width: 12 mm                # assumed
  material: steel             # the grade is assumed

output:
  pins: 8
  circle_diameter: 96 mm      # assumed
  pin_diameter: 14 mm         # assumed
  material: steel             # the grade is assumed
  bushing:
    outer_diameter: 18 mm     # assumed
    material: ptfe

eccentric:
  diameter: 48 mm             # assumed
  material: steel             # the grade is assumed
  bushing:
    outer_diameter: 54 mm     # assumed
    material: ptfe

load:
  torque: 110 N*m             # assumed, from another example in the thesis
