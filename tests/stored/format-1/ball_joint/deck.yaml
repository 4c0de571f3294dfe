kind: ball_joint
ball_radius: 15 mm
friction: 0.04
least_torque: 2 N*m
greatest_torque: 6 N*m
clamp_force: 3 kN
