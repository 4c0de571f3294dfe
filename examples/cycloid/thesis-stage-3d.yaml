# The first stage of the small reducer in Los's thesis of 2020, in three
# dimensions. The thesis does not give the values that are marked "assumed".
# docs/thesis-tables.md sets the results beside its tables 3.1 and 3.2.
kind: cycloid
model: 3d

ring:
  pins: 22
  circle_diameter: 116.76 mm
  pin_diameter: 10 mm
  material: steel             # assumed, as are all the materials' values

disk:
  eccentricity: 1.92 mm
  width: 12 mm                # assumed
  material: steel

output:
  pins: 9
  circle_diameter: 72 mm      # assumed
  pin_diameter: 10 mm         # assumed
  material: steel
  support: cantilever         # assumed
  flange_gap: 2 mm            # assumed
  bushing:
    outer_diameter: 13 mm     # assumed
    material: pps             # assumed: the text says PTFE, the CAD screen PPS

eccentric:
  diameter: 36 mm             # assumed
  material: rigid
  bushing:
    outer_diameter: 40 mm     # assumed
    material: pps

load:
  torque: 110 N*m
  crank_angle: 0 deg          # assumed
