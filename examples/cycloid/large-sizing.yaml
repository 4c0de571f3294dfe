# The sizing of the large reducer in Los (2020), with the thesis's own choices.
# Its disk torques are not those of two stages in series; leave out 'stages'
# to size it for those. Its output circles leave too little room for holes,
# and are moved.
kind: cycloid_sizing

torque: 100000 N*m
speed: 2.5 rpm
ratio: 315
allowable_contact_stress: 1100 MPa
material: bearing_steel             # assumed
efficiency: 0.93

stages:
  - lobes: 21
    disk_torque: 37400 N*m
    shortening_coefficient: 0.69
    ring_diameter: 891.698 mm
    eccentricity: 14.64 mm
    pin_diameter: 85 mm
    output_circle_radius: 338.18 mm
    disk_mass: 130.5 kg
  - lobes: 15
    disk_torque: 20100 N*m
    shortening_coefficient: 0.7
    ring_diameter: 658.709 mm
    eccentricity: 15.36 mm
    pin_diameter: 90 mm
    output_circle_radius: 253.44 mm
    disk_mass: 126.66 kg
