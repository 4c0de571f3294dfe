kind: v_belt
power: 7.5 kW
speed: 1450 rpm
driver_diameter: 140 mm
ratio: 2
driven_diameter: 280 mm
centre_distance: 500 mm
belt_height: 11 mm
rated_power: 2.7 kW
service_factor: 1.2
