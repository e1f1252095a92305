# AC optimal power flow: the cheapest generation that a grid can carry. The grid is in power-flow.dat.
# The shadow price of real_balance at a bus is the price of electricity there, in $/MWh.
set BUSES;
set GENERATORS within BUSES;
set LINES within BUSES cross BUSES;

param base := 100;                  # MVA
param growth := 1;                  # scales every load
param slack in BUSES;               # the bus from which angles are measured
param load {BUSES} default 0;       # MW
param reactive_load {BUSES} default 0;

param least {GENERATORS};
param most {i in GENERATORS} >= least[i];
param cost {GENERATORS, 0..2};      # coefficients of a quadratic in MW

param resistance {LINES} >= 0;      # per unit, like reactance and charging
param reactance {LINES} > 0;
param charging {LINES} >= 0;
param rating {LINES} > 0;           # MVA

# Each line is seen from both of its ends.
set ENDS := LINES union setof {(i,j) in LINES} (j,i);
param r {(i,j) in ENDS} := if (i,j) in LINES then resistance[i,j] else resistance[j,i];
param x {(i,j) in ENDS} := if (i,j) in LINES then reactance[i,j] else reactance[j,i];
param shunt {(i,j) in ENDS} := (if (i,j) in LINES then charging[i,j] else charging[j,i]) / 2;
param limit {(i,j) in ENDS} := if (i,j) in LINES then rating[i,j] else rating[j,i];
param g {(i,j) in ENDS} := r[i,j] / (r[i,j]^2 + x[i,j]^2);
param b {(i,j) in ENDS} := -x[i,j] / (r[i,j]^2 + x[i,j]^2);

var voltage {BUSES} >= 0.9, <= 1.1, := 1;
var angle {BUSES};
var power {i in GENERATORS} >= least[i], <= most[i], := (least[i] + most[i]) / 2;
var reactive {GENERATORS} >= -300, <= 300;

var along {(i,j) in ENDS} = voltage[i] * voltage[j] * cos(angle[i] - angle[j]);
var across {(i,j) in ENDS} = voltage[i] * voltage[j] * sin(angle[i] - angle[j]);
var flow {(i,j) in ENDS} = base * (g[i,j] * (voltage[i]^2 - along[i,j]) - b[i,j] * across[i,j]);
var reactive_flow {(i,j) in ENDS} =
    base * (b[i,j] * (along[i,j] - voltage[i]^2) - shunt[i,j] * voltage[i]^2 - g[i,j] * across[i,j]);

minimize hourly_cost: sum {i in GENERATORS} (cost[i,0] + cost[i,1] * power[i] + cost[i,2] * power[i]^2);

subject to real_balance {i in BUSES}:
    (if i in GENERATORS then power[i]) - sum {(i,j) in ENDS} flow[i,j] = growth * load[i];
subject to reactive_balance {i in BUSES}:
    (if i in GENERATORS then reactive[i]) - sum {(i,j) in ENDS} reactive_flow[i,j] = growth * reactive_load[i];
subject to heating {(i,j) in ENDS}:
    (flow[i,j]^2 + reactive_flow[i,j]^2) / limit[i,j]^2 <= 1;

fix angle[slack] := 0;
