# Stage 1 of the small reducer that Los (2020) meshed, ratio 21. What the thesis
# does not give is marked. It calls the bushings PTFE, which cannot bear this
# load; its CAD model suggests PPS, which thesis-stage-3d.yaml therefore has.
kind: cycloid

ring:
  pins: 22
  circle_diameter: 116.76 mm
  pin_diameter: 10 mm
  material: steel             # the grade is assumed

disk:
  eccentricity: 1.92 mm
  width: 12 mm                # assumed
  material: steel             # the grade is assumed

output:
  pins: 9
  circle_diameter: 72 mm      # assumed
  pin_diameter: 10 mm         # assumed
  material: steel             # the grade is assumed
  bushing:
    outer_diameter: 13 mm     # assumed
    material: ptfe

eccentric:
  diameter: 36 mm             # assumed
  material: steel             # the grade is assumed
  bushing:
    outer_diameter: 40 mm     # assumed
    material: ptfe

load:
  torque: 110 N*m             # assumed, from another example in the thesis
