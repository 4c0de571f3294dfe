"""Times SciPy's solve_ivp on the two-mass start.

Usage: drive.py ACCURACY. Prints the exact peak motor torque, peak shaft torque and time to 95 %, and then the
seconds that the fastest method takes at the loosest tolerance that gives all three to that relative accuracy.
Only the integration is timed, and not the search of its dense output.
"""
import math
import sys
import timeit

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize_scalar

SUPPLY, VOLTAGE, POLE_PAIRS, STATOR, ROTOR = 2 * math.pi * 60, 220 * math.sqrt(2 / 3), 2, 0.435, 0.816
MAIN, WHOLE = 26.13 / SUPPLY, (26.13 + 0.754) / SUPPLY
OWN, MUTUAL = WHOLE / (WHOLE**2 - MAIN**2), MAIN / (WHOLE**2 - MAIN**2)
ROTOR_INERTIA, TABLE_INERTIA, RATIO, STIFFNESS, DAMPING, DURATION = 0.089, 6.0, 7.78, 2e5, 20.0, 2.0
TYPICAL = np.array([0.5, 0.5, 0.5, 0.5, 190, 24, 1e-3])


def rates(_, state):
    sd, sq, rd, rq, speed, table, twist = state.tolist()
    isd, isq, slip = OWN * sd - MUTUAL * rd, OWN * sq - MUTUAL * rq, SUPPLY - POLE_PAIRS * speed
    twisting = speed / RATIO - table
    shaft = STIFFNESS * twist + DAMPING * twisting
    return (VOLTAGE - STATOR * isd + SUPPLY * sq, -STATOR * isq - SUPPLY * sd,
            -ROTOR * (OWN * rd - MUTUAL * sd) + slip * rq, -ROTOR * (OWN * rq - MUTUAL * sq) - slip * rd,
            (1.5 * POLE_PAIRS * (sd * isq - sq * isd) - shaft / RATIO) / ROTOR_INERTIA, shaft / TABLE_INERTIA, twisting)


def solve(method, tolerance):
    return solve_ivp(rates, (0, DURATION), np.zeros(7), method, rtol=tolerance, atol=0.1 * tolerance * TYPICAL,
                     dense_output=True).sol


def answers(solution):
    def peak(torque):
        times = np.linspace(0, 0.2, 2001)
        near = times[np.argmax(torque(solution(times)))]
        return -minimize_scalar(lambda time: -torque(solution(time)), bounds=(near - 1e-4, near + 1e-4),
                                method="bounded", options={"xatol": 1e-9}).fun

    return np.array([peak(lambda y: 1.5 * POLE_PAIRS * MUTUAL * (y[1] * y[2] - y[0] * y[3])),
                     peak(lambda y: STIFFNESS * y[6] + DAMPING * (y[4] / RATIO - y[5])),
                     brentq(lambda time: solution(time)[4] - 0.95 * SUPPLY / POLE_PAIRS, 0.3, 1.2, xtol=1e-12)])


def seconds(method, exact, accuracy):
    tolerances = (10 ** (-step / 4) for step in range(12, 44))
    enough = next(each for each in tolerances if np.abs(answers(solve(method, each)) / exact - 1).max() <= accuracy)
    least = min(timeit.repeat(lambda: solve(method, enough), number=1, repeat=5))
    print(f"{method}: rtol {enough:.2g}, {1e3 * least:.1f} ms", file=sys.stderr)
    return least


if __name__ == "__main__":
    truth = answers(solve("DOP853", 1e-12))

    # RK23, Radau and BDF are far slower on this problem.
    print(*truth, min(seconds(method, truth, float(sys.argv[1])) for method in ("RK45", "DOP853", "LSODA")))
