# The table drive of the 1516 vertical lathe as nine masses, started directly.
# M. A. Kolchin's thesis (Vinnytsia, 2024) gives the values marked "given". It gives no other
# inertia, no stiffness and no motor constant: all the rest are assumed, and so are the results.
kind: drive
masses:
  - {name: rotor, inertia: 1.2 kg*m^2}
  - {name: motor pulley, disc: {diameter: 230 mm, length: 110 mm, material: steel}}    # diameter given
  - {name: driven pulley, disc: {diameter: 266 mm, length: 110 mm, material: steel}}   # diameter given
  - {name: helical pinion, disc: {diameter: 175 mm, length: 140 mm, material: steel}}  # size given
  - {name: helical wheel, disc: {diameter: 175 mm, length: 140 mm, material: steel}}   # size given
  - {name: bevel pinion, inertia: 0.04 kg*m^2}
  - {name: bevel wheel, inertia: 0.04 kg*m^2}
  - {name: table pinion, inertia: 0.045 kg*m^2}
  - {name: table, inertia: 658 kg*m^2, friction: 120 N*m, breakaway: 180 N*m}          # inertia given
links:
  - name: motor shaft
    from: rotor
    to: motor pulley
    shaft: {diameter: 75 mm, length: 300 mm, material: C45}
    damping_ratio: 2 %
  - name: belts
    from: motor pulley
    to: driven pulley
    belt: {diameters: [230 mm, 266 mm], centre_distance: 308 mm, axial_stiffness: 60 kN, count: 6}
    damping_ratio: 5 %
    efficiency: 0.94      # given, as are the other efficiencies
  - name: input shaft
    from: driven pulley
    to: helical pinion
    shaft: {diameter: 65 mm, length: 350 mm, material: C45}
    damping_ratio: 2 %
  - name: helical pair
    from: helical pinion
    to: helical wheel
    teeth: [57, 57]       # given
    mesh: {module: 3.067 mm, stiffness: 2400 N/um}    # 3 mm at a helix angle of 12 deg, given
    damping_ratio: 5 %
    efficiency: 0.98
  - name: cross shaft
    from: helical wheel
    to: bevel pinion
    shaft: {diameter: 65 mm, length: 450 mm, material: C45}
    damping_ratio: 2 %
  - name: bevel pair
    from: bevel pinion
    to: bevel wheel
    teeth: [28, 28]       # given
    stiffness: 3e6 N*m/rad
    damping_ratio: 5 %
    efficiency: 0.98
  - name: upright shaft
    from: bevel wheel
    to: table pinion
    shaft: {diameter: 70 mm, length: 400 mm, material: C45}
    damping_ratio: 2 %
  - name: ring gear
    from: table pinion
    to: table
    teeth: [25, 168]      # the given ratio, 6.72
    mesh: {module: 6 mm, stiffness: 1200 N/um}        # module given
    damping_ratio: 5 %
    efficiency: 0.97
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
