# Michaelis-Menten kinetics from initial rates, in mol/L and mol/L/s. The starts are no more than placeholders.
#     karush solve enzyme.mod --estimates --report enzyme.html
set RUNS;
param substrate {RUNS} > 0;
param rate {RUNS};

var vmax >= 0, := 1;
var km >= 0, := 1;

minimize misfit: sum {i in RUNS} (vmax * substrate[i] / (km + substrate[i]) - rate[i])^2;

data;
param: RUNS: substrate rate :=
    1   2e-6    1.52e-8
    2   5e-6    3.18e-8
    3   1e-5    6.21e-8
    4   2e-5    9.74e-8
    5   4e-5    1.53e-7
    6   8e-5    1.96e-7
    7   1.6e-4  2.44e-7
    8   3.2e-4  2.63e-7
    9   6.4e-4  2.85e-7;
