# A day's dispatch of a micro-grid with solar panels, a battery, a diesel generator and a weak link to the grid.
# Power is in kW, energy in kWh and money in dollars. Try a larger battery with --set capacity=400.
set PERIODS circular;               # the day repeats, so the battery ends as it began
param hours := 24 / card(PERIODS);
param demand {PERIODS} >= 0;
param sunshine {PERIODS} >= 0;
param tariff {PERIODS};

param capacity >= 0, default 200;
param efficiency > 0, <= 1, default 0.95;   # each way
param link >= 0, default 60;

var solar {t in PERIODS} >= 0, <= sunshine[t];
var bought {PERIODS} >= 0, <= link;
var diesel {PERIODS} >= 0, <= 100;
var charge {PERIODS} >= 0, <= 50;
var discharge {PERIODS} >= 0, <= 50;
var stored {PERIODS} >= 0.1 * capacity, <= capacity;   # at the end of the period

minimize daily_cost: hours * sum {t in PERIODS} (
    tariff[t] * bought[t]
  + 0.25 * diesel[t] + 0.002 * diesel[t]^2          # fuel
  + 0.0002 * (charge[t]^2 + discharge[t]^2));       # battery wear

subject to balance {t in PERIODS}: solar[t] + bought[t] + diesel[t] + discharge[t] - charge[t] = demand[t];
subject to battery {t in PERIODS}:
    stored[t] = stored[prev(t)] + hours * (efficiency * charge[t] - discharge[t] / efficiency);

data;
param: PERIODS: demand  sunshine  tariff :=
    0            40        0       0.10
    3            35        0       0.10
    6            70       20       0.18
    9            85      110       0.18
    12           90      140       0.18
    15           95       70       0.30
    18          150        0       0.40
    21           90        0       0.18;
