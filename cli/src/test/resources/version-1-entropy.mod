var p {1..3} >= 0, := 0.3;
minimize f: sum {i in 1..3} p[i] * log(p[i]);
subject to one: sum {i in 1..3} p[i] = 1;
fix p[1] := 0;
