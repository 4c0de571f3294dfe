kind: fitted_bolt
force: 24 kN
bolts: 2
diameter: 13 mm
bearing_length: 8 mm
yield_strength: 640 MPa
plate_yield_strength: 235 MPa
