kind: turning
diameter: 400 mm
depth: 4 mm
feed: 0.8 mm/rev
spindle_speed: 100 rpm
spindle_power: 15 kW
