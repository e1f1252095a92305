# Kept as it is, with version-1.json: every release must accept that file as the answer to this model.
param budget := 12;
var a >= 0.5, <= 9, := 1;
var b >= 0.5, := 1;
var c;
maximize gain: log(a) + 2 * log(b) - (c - 1)^2;
subject to spend: a + b <= budget;
subject to link: -3 <= c - a * b / 100 <= 3;
