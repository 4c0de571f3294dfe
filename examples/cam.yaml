# A spinning cam whose outline is a spline through the points of a CSV file.
kind: solid
model: plane_stress
thickness: 12 mm
parts:
  cam:
    material: C45
    outline:
      - spline: {file: cam.csv}
      - subtract: {circle: {diameter: 20 mm}, name: bore}
supports: [{at: bore, hold: all}]
loads: [{rotation: 20000 rpm}]
