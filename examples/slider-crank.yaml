# A slider-crank at a steady speed: its motion, joint forces and shaking force.
# Run it with:  fem run slider-crank.yaml
# The crank is a third of the rod, as in the paper by Ambartsumyants and
# Subbotina. The sizes, masses and speed are assumed.
kind: linkage

ground: {O: [0 mm, 0 mm]}

# Links that have a point of the same name are pinned together there.
# A link's own x axis runs from its first point to its second.
links:
  - name: crank
    points: [O, A]
    length: 50 mm
    mass: 2 kg
    centre_of_mass: 10 mm     # along the link, or [x, y]; below 0 for a counterweight
    inertia: 4000 kg*mm^2     # about the centre of mass
    angle: 0 deg              # at the start
  - name: rod
    points: [A, B]
    length: 150 mm
    mass: 0.6 kg
    centre_of_mass: 50 mm
    inertia: 2000 kg*mm^2
  - {name: slider, points: [B], mass: 0.8 kg}

joints:
  - {name: guide, type: sliding, link: slider, slides_on: ground, through: O, direction: 0 deg}

near: {B: [200 mm, 0 mm]}     # roughly; the slider could also lie to the left

inputs:
  - {link: crank, speed: 1500 rpm}
  # Or apply a torque, and give a duration in place of the turns:
  # - {link: crank, torque: 5 N*m, start_speed: 0 rpm}

turns: 1

continued_fraction: [1, 2, 3]   # orders to compare with the exact motion

# gravity: {y: -9.81 m/s^2}
# loads:
#   - at: slider.B
#     direction: 180 deg
#     by: angle               # of the crank
#     force: [[0 deg, 4 kN], [60 deg, 2 kN], [180 deg, 0 kN], [360 deg, 0 kN]]
