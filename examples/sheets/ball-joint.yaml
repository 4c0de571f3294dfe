# The force with which a spring must clamp a ball joint.
kind: ball_joint

ball_radius: 15 mm
friction: 0.04
least_torque: 2 N*m        # the band in which the rocking torque must stay
greatest_torque: 6 N*m
clamp_force: 3 kN          # optional: checked against the band
