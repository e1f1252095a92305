# Kept as it is, with version-1-infeasible.json: every release must accept that file as the answer to this model.
var x >= 0;
var y >= 0;
minimize cost: x;
subject to small: x + y <= 1;
subject to large: x + 2 * y >= 3;
