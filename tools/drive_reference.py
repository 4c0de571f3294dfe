"""Prints the SciPy answers that DriveReferenceTests holds.

The model is written in another way than the engine's: the motor in the stator's frame, with currents as its state
and a matrix of static and differential inductances; angles in place of twists; and steep smooth laws in place of
events, so that held masses creep a little.
"""
import numpy as np
from scipy.integrate import solve_ivp

SUPPLY, VOLTAGE, STATOR, ROTOR = 2 * np.pi * 60, 220 * np.sqrt(2 / 3), 0.435, 0.816
LEAKAGE, MAIN = 0.754 / SUPPLY, 26.13 / SUPPLY
KNEE, A2, A3 = 3.0, -3e-4, 1.2e-6
A1 = MAIN - A2 * KNEE**2 - A3 * KNEE**4
FLATTEST = np.sqrt(-0.3 * A2 / A3)
CREEP = 1e-6


def magnetise(size, saturates):
    """The static and the differential inductance."""
    if not saturates or size <= KNEE:
        return MAIN, MAIN
    within = min(size, FLATTEST)
    slope = A1 + 3 * A2 * within**2 + 5 * A3 * within**4
    return (A1 * within + A2 * within**3 + A3 * within**5 + slope * (size - within)) / size, slope


def motor(time, currents, speed, saturates, supply):
    stator, rotor = currents[:2], currents[2:]
    total = stator + rotor
    size = np.hypot(*total)
    static, differential = magnetise(size, saturates)
    main = static * np.eye(2) + (differential - static) * np.outer(total, total) / max(size, 1e-30) ** 2
    share, angle = supply(time)
    flux = LEAKAGE * rotor + static * total
    drive = np.concatenate([share * VOLTAGE * np.array([np.cos(angle), np.sin(angle)]) - STATOR * stator,
                            2 * speed * np.array([-flux[1], flux[0]]) - ROTOR * rotor])
    rates = np.linalg.solve(np.tile(main, (2, 2)) + LEAKAGE * np.eye(4), drive)
    return rates, 3 * static * (total[0] * stator[1] - total[1] * stator[0])


def run(name, duration, saturates=False, supply=lambda time: (1, SUPPLY * time), backlash=0, efficiency=(1, 1),
        friction=0, load=0):
    def evaluate(time, state):
        speed, table, rotor_angle, table_angle = state[4:]
        rates, torque = motor(time, state[:4], speed, saturates, supply)
        twist = rotor_angle / 7.78 - table_angle
        pressed = twist - np.clip(twist, -backlash / 2, backlash / 2)
        shaft = 2e5 * pressed + 20 * (speed / 7.78 - table)
        shaft = 0 if backlash and shaft * pressed <= 0 else shaft
        loss = 1 / efficiency[0] - 1 if shaft * speed > 0 else 1 - efficiency[1]
        reaction = (shaft + loss * abs(shaft) * np.tanh(speed / CREEP)) / 7.78
        resisting = load + friction * np.tanh(table / CREEP)
        return [*rates, (torque - reaction) / 0.089, (shaft - resisting) / 6, speed, table], torque, shaft

    solution = solve_ivp(lambda *at: evaluate(*at)[0], (0, duration), np.zeros(8), "LSODA", rtol=1e-10, atol=1e-12,
                         max_step=1e-4, dense_output=True)
    times = np.linspace(0, duration, round(duration / 2e-5) + 1)
    torques = np.array([evaluate(*at)[1:] for at in zip(times, solution.sol(times).T)])
    last = solution.y[:, -1]
    print(name, *(f"{value:.6g}" for value in
                  (torques[:, 0].max(), torques[:, 1].max(), torques[:, 1].min(), last[4], np.hypot(*last[:2]))))


print("case, greatest motor torque, greatest and least shaft torque, final speed, final current")
run("saturation", 1.2, saturates=True)
run("backlash", 0.2, backlash=0.004)
run("efficiency", 0.2, efficiency=(0.9, 0.8), load=150)
run("friction", 0.2, friction=500)
run("soft", 0.5, supply=lambda time: (min(1, 0.4 + 2 * time), SUPPLY * time))
run("vf", 0.6, saturates=True, supply=lambda time: (
    min(1, 0.05 + 1.9 * time), SUPPLY * (time**2 if time < 0.5 else time - 0.25)))
