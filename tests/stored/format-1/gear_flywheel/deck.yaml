kind: gear_flywheel
inertia: 0.5 kg*m^2
greatest_wheel_diameter: 600 mm
ratios: 2.5
modules: [3 mm, 4 mm, 5 mm, 6 mm]
