kind: static_strength
stress: 120 MPa
shear_stress: 45 MPa
yield_strength: 355 MPa
