kind: cycloid_sizing
torque: 1200 N*m
speed: 4.6 rpm
ratio: 315
allowable_contact_stress: 1100 MPa
material: bearing_steel
