# The safety factor for unlimited life at one section of a turning shaft.
kind: shaft_fatigue

diameter: 45 mm
bending_moment: 320 N*m
power: 11 kW                  # with the speed; or give the torque
speed: 240 rpm
# torque: 440 N*m

endurance_limit: 340 MPa      # of a smooth specimen, in reversed bending
bending_concentration: 2      # the notch's effective factors
torsion_concentration: 1.7
size_factor: 0.82
yield_strength: 550 MPa       # optional: checks yielding too
# torsion_endurance_limit: 200 MPa   # otherwise 0.58 of that in bending

# The defaults:
# torque_reverses: false      # it rises from nothing and falls back
# roughness_factor: 1
# hardening_factor: 1
# mean_stress_factor: 0.1
# required_safety_factor: 1.5
