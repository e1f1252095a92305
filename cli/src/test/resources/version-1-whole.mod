# Kept as it is, with version-1-whole.json: every release must accept that file as the answer to this model.
param load := 10;
var vans integer >= 0;
var trucks integer >= 0, <= 2;
minimize cost: 3 * vans + 5.5 * trucks;
subject to carry: 4 * vans + 8 * trucks >= load;
