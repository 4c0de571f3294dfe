# The gear-lever needle drive of a warp-knitting machine, after Neymak et al.
# The lengths, masses, inertias, starting angles and speed are the paper's.
# It reports joint forces of about 5500 N; docs/linkage.md compares them.
kind: linkage

ground: {O: [0 mm, 0 mm]}

links:
  - name: crank 1
    points: [O, A]
    length: 10 mm
    mass: 770 g
    inertia: 0.43 g*m^2         # assumed to be about the centre of mass, as are the others
    centre_of_mass: 5 mm        # assumed: half way
    angle: 90 deg
  - name: crank 2
    points: [A, B]
    length: 5 mm
    mass: 24.8 g
    inertia: 0.0035 g*m^2
    centre_of_mass: 2.5 mm      # assumed: half way
    angle: 0 deg                # level; assumed to point to the right
  - name: rod
    points: [B, C]
    length: 40.8 mm
    mass: 37.6 g
    inertia: 0.012 g*m^2
    centre_of_mass: 20.4 mm     # assumed: half way
  - {name: slider, points: [C], mass: 23.3 g}

joints:
  # Assumed: crank 2 is a planet in a fixed ring of twice its size, so it turns
  # the other way at the same speed.
  - {name: mesh, type: gear, links: [crank 2, ground], teeth: [20, 40], internal: true}
  # Assumed: the slider runs above the shaft, on a line through it.
  - {name: guide, type: sliding, link: slider, through: O, direction: 90 deg}

near: {C: [0 mm, 50 mm]}

inputs:
  - {link: crank 1, speed: 1500 rpm}

gravity: {y: -9.81 m/s^2}       # assumed, as is the lack of any load on the needles
