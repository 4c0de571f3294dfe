# How long does a plate with a hole last, if it is pulled and pushed in turn?
kind: fatigue
source:                   # a deck, as here; or a deck's file, or the folder of its results
  kind: solid
  model: plane_stress
  thickness: 5 mm
  parts:
    plate:
      material: C45
      outline:
        - rectangle: {width: 200 mm, height: 100 mm}
        - subtract: {circle: {diameter: 20 mm}, name: hole}
  supports:
    - {at: left, hold: x}
    - {at: [-100 mm, 0 mm], hold: y}
  loads: [{at: right, force: {x: 35 kN}}]
cycle: {ratio: -1}        # from those loads to -1 times them; 0 is on and off
required_life: 1e5 cycles
mean_stress: goodman      # or gerber, soderberg or none
curves:
  C45:                    # a material, a part, or all
    points:               # cycles and fully reversed amplitude; these are assumed, so use your own
      - [1e3, 560 MPa]
      - [1e6, 280 MPa]
    endurance_limit: 280 MPa
    tensile_strength: 620 MPa
    strength_reduction: 1.4   # divides the amplitudes: for surface and size
