# The speed, force and power of a roughing cut on a lathe.
kind: turning

diameter: 400 mm
depth: 4 mm
feed: 0.8 mm/rev
spindle_speed: 100 rpm   # optional: checks the tool's life at this setting
spindle_power: 15 kW     # optional: checks the cutting power

# The defaults. The constants are for steel at feeds from 0.7 mm/rev; take those
# for your own tool and material from a handbook.
# tool_life: 60 min
# speed_constant: 340
# speed_correction: 1
# life_exponent: 0.2
# depth_exponent: 0.15
# feed_exponent: 0.45
# force_constant: 300
# force_correction: 1
# force_feed_exponent: 0.75
# force_speed_exponent: 0.15
