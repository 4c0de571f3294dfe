# The table drive of the 1516 vertical lathe as two masses, started directly.
# These are the values under `two_mass` in the summary of lathe-1516.yaml, and so rest on its
# assumed ones. Only those marked "given" are from the thesis.
kind: drive
masses:
  - {name: rotor, inertia: 1.5497 kg*m^2}
  - {name: table, inertia: 686.43 kg*m^2, friction: 120 N*m, breakaway: 180 N*m}
links:
  - from: rotor
    to: table
    ratio: 7.7718
    stiffness: 1.354e6 N*m/rad
    damping: 211.4 N*m*s/rad
    efficiency: 0.8757
    backlash: 2 arcmin
motor:
  type: induction
  drives: rotor
  line_voltage: 380 V
  frequency: 50 Hz        # given
  nameplate:
    power: 55 kW          # given
    speed: 990 rpm        # given
    efficiency: 0.925
    power_factor: 0.87
    breakdown_torque_ratio: 2.5
    starting_torque_ratio: 1.8
    starting_current_ratio: 6.5
duration: 3 s
