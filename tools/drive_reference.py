"""Prints the SciPy answers that DriveReferenceTests and MotorTests hold.

The model is written in another way than the engine's: the motor in the stator's frame, with currents as its state
and a matrix of static and differential inductances; angles in place of twists; and steep smooth laws in place of
events, so that held masses creep a little.
"""
import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import least_squares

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


def least_miss(power, slip, efficiency, power_factor, *ratios):
    """How near a double cage, with every constant free but the stator's resistance, comes to a plate's ratios."""
    gap, loss = 1 / (1 - slip), 0.4 * (1 / efficiency - 1)  # the phase's voltage and its share of the power are 1
    rated = 1 / (efficiency * power_factor)
    drawn = complex(gap + loss, -rated * np.sqrt(1 - power_factor**2))
    slips = np.append(slip, np.geomspace(1e-3, 1, 300))

    def misses(logarithms):
        leakage, r1, x1, r2, x2, main = np.exp(logarithms)
        rotor = 1 / (1 / (r1 / slips + 1j * x1) + 1 / (r2 / slips + 1j * x2) + 1 / (1j * main))
        current = 1 / (loss / abs(drawn) ** 2 + 1j * leakage + rotor)
        torque = (abs(current) ** 2 * rotor.real / gap)[1:]
        first_peak = torque[np.argmax(np.append(np.diff(torque) < 0, True))]
        held = 30 * (current[0] / drawn - 1)
        return [held.real, held.imag, *np.log(np.divide([first_peak, torque[-1], abs(current[-1]) / rated], ratios))]

    starts = np.log([0.05, 0.03, 0.1, 0.08, 0.05, 1.5]) + np.random.default_rng(0).normal(0, 0.5, (6, 6))
    best = min((least_squares(misses, start, max_nfev=100) for start in starts), key=lambda fit: fit.cost)
    print(power, f"{np.abs(np.expm1(best.fun[2:])).max():.3f}")


print("case, greatest motor torque, greatest and least shaft torque, final speed, final current")
run("saturation", 1.2, saturates=True)
run("backlash", 0.2, backlash=0.004)
run("efficiency", 0.2, efficiency=(0.9, 0.8), load=150)
run("friction", 0.2, friction=500)
run("soft", 0.5, supply=lambda time: (min(1, 0.4 + 2 * time), SUPPLY * time))
run("vf", 0.6, saturates=True, supply=lambda time: (
    min(1, 0.05 + 1.9 * time), SUPPLY * (time**2 if time < 0.5 else time - 0.25)))
print("plate, least miss")
least_miss("55 kW", 10 / 1000, 0.925, 0.87, 2.5, 1.8, 6.5)
least_miss("7.5 kW", 40 / 1500, 0.9, 0.82, 3.2, 2.3, 7.5)
least_miss("1.5 kW", 120 / 3000, 0.84, 0.85, 3.0, 2.6, 6.4)
least_miss("500 kW", 6 / 750, 0.96, 0.83, 2.3, 0.9, 5.5)
