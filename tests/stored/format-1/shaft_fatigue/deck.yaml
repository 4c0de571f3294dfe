kind: shaft_fatigue
diameter: 45 mm
bending_moment: 320 N*m
power: 11 kW
speed: 240 rpm
endurance_limit: 340 MPa
bending_concentration: 2
torsion_concentration: 1.7
size_factor: 0.82
yield_strength: 550 MPa
