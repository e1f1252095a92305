# Kept as it is, with the two tables beside it: every release must resume the results that 0.1.0 began.
param flow > 0 := 2;
param budget := 50;
var diameter >= 0.1, <= 3, := 1;
var slack;
minimize cost: 40 * diameter^1.5 + flow^3 / diameter^5 + slack^2;
subject to spend: 40 * diameter <= budget;
