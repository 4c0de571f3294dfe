"""Times SciPy's spsolve on a system that the seal benchmark wrote.

The file holds 32-bit integers and then doubles: the size, the number of entries, the lower triangle's column starts
and rows, and each unknown's node; then the entries, the right-hand side and FemEngine's answer.
Prints the seconds and the greatest difference between the answers, or nothing if SciPy is not installed.
"""

import sys
import time

try:
    import numpy
    from scipy import sparse
    from scipy.sparse.linalg import spsolve
except ImportError:
    sys.exit()

with open(sys.argv[1], "rb") as file:
    size, count = numpy.fromfile(file, numpy.int32, 2)
    starts, rows, nodes = (numpy.fromfile(file, numpy.int32, length) for length in (size + 1, count, size))
    entries, loads, answer = (numpy.fromfile(file, numpy.float64, length) for length in (count, size, size))

# The unknowns go back into the grid's own order, row by row, as a user of SciPy would number them.
order = numpy.argsort(nodes)
lower = sparse.csc_matrix((entries, rows, starts), shape=(size, size))
matrix = (lower + sparse.tril(lower, -1).T)[order][:, order].tocsc()

start = time.perf_counter()
solution = spsolve(matrix, loads[order])
print(time.perf_counter() - start, numpy.abs(solution - answer[order]).max())
