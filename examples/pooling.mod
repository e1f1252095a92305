# Blending through a shared tank (Haverly, 1978). Two crudes mix in the pool before they reach the products, so the
# pool's sulphur multiplies its outflows, and the model has local optima. Solve it with --method global.
set CRUDES := {'sour', 'sweet'};
set PRODUCTS := {'regular', 'premium'};

param cost {CRUDES};
param sulphur {CRUDES};          # per cent
param direct_cost := 10;         # a third crude, which bypasses the pool
param direct_sulphur := 2;
param price {PRODUCTS};
param demand {PRODUCTS};
param most_sulphur {PRODUCTS};

var bought {CRUDES} >= 0;
var pooled {PRODUCTS} >= 0;
var direct {PRODUCTS} >= 0;
var quality >= 1, <= 3, := 3;    # the pool's sulphur

maximize profit:
    sum {p in PRODUCTS} (price[p] * (pooled[p] + direct[p]) - direct_cost * direct[p])
  - sum {c in CRUDES} cost[c] * bought[c];

subject to volume: sum {c in CRUDES} bought[c] = sum {p in PRODUCTS} pooled[p];
subject to mixing: sum {c in CRUDES} sulphur[c] * bought[c] = quality * sum {p in PRODUCTS} pooled[p];
subject to market {p in PRODUCTS}: pooled[p] + direct[p] <= demand[p];
subject to grade {p in PRODUCTS}:
    quality * pooled[p] + direct_sulphur * direct[p] <= most_sulphur[p] * (pooled[p] + direct[p]);

data;
param:   cost  sulphur :=
  sour     6     3
  sweet   16     1;
param:     price  demand  most_sulphur :=
  regular    9     100      2.5
  premium   15     200      1.5;
