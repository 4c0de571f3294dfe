# The safety factor against yield, at a place whose stresses are known.
kind: static_strength

stress: 120 MPa          # a normal stress, or a von Mises stress
shear_stress: 45 MPa     # optional: on the same plane
yield_strength: 355 MPa

# The default:
# required_safety_factor: 1.5
