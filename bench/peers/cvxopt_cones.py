"""Times CVXOPT on the program that RandomCones wrote.

It is given the dual, maximise b.y with c - A'y in the cones, which has fewer variables and no equations and so suits
its dense factorisation far better than the primal does.
"""

import json
import sys
import time

from cvxopt import matrix, solvers, spmatrix

with open(sys.argv[1], encoding="utf-8") as file:
    data = json.load(file)
values, rows, columns = zip(*data["entries"])
n, m = len(data["c"]), len(data["b"])
cones = {"l": 0, "q": [data["cone"]] * (n // data["cone"]), "s": []}

begin = time.perf_counter()
answer = solvers.conelp(
    -matrix(data["b"]),
    spmatrix(values, columns, rows, (n, m)),
    matrix(data["c"]),
    cones,
    kktsolver="chol",
    options={"show_progress": False, "reltol": 1e-7},
)
seconds = time.perf_counter() - begin
print(
    f"CVXOPT: {answer['status']}, objective {-answer['primal objective']:.10g}, {answer['iterations']} iterations,"
    f" {seconds:.2f} s; its own gap {answer['relative gap']:.1e}"
)
