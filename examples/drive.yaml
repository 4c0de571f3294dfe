# What torque does a gearbox meet when its motor is switched on? All values are assumed.
kind: drive
masses:
  - {name: rotor, inertia: 0.089 kg*m^2}
  - {name: pinion, inertia: 0.004 kg*m^2}
  - {name: table, inertia: 6 kg*m^2, friction: 8 N*m, breakaway: 12 N*m}
links:                    # stiffness, damping, backlash and torque are on the `to` side of the ratio
  - name: motor shaft
    from: rotor
    to: pinion
    shaft: {diameter: 28 mm, length: 250 mm, material: C45}   # or stiffness, belt, mesh, cycloid or rigid
    damping_ratio: 2 %
    allowed_torque: 300 N*m
  - name: gears
    from: pinion
    to: table
    teeth: [18, 140]      # or ratio: 7.78
    stiffness: 2e5 N*m/rad
    damping: 20 N*m*s/rad
    efficiency: 0.97
    backlash: 0.1 deg
    allowed_torque: 2000 N*m
motor:
  type: induction         # or curve
  drives: rotor
  line_voltage: 220 V
  frequency: 60 Hz
  pole_pairs: 2           # a nameplate can stand in for this and the five constants
  stator_resistance: 0.435 ohm
  rotor_resistance: 0.816 ohm
  stator_leakage_reactance: 0.754 ohm
  rotor_leakage_reactance: 0.754 ohm
  magnetising_reactance: 26.13 ohm
  start: direct           # or {type: soft, time: 1 s, initial_voltage: 40 %} or {type: vf, time: 1 s}
loads:
  - {at: table, torque: 60 N*m, start: 1.2 s, passive: true}
duration: 2 s
