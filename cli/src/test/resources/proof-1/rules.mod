# Has a term for each rule by which a proof reads a model.
var x >= 0, <= 2; var y >= 0.5, <= 3; var k integer >= 0, <= 5; var b binary; var d in {0.3, 0.7, 1.9};
var u; var v;
minimize f: x * log(x) + sqrt(y) * d^-0.7 + (k - 2.4)^2 + x * k / y + 2^x - y^x + abs(x - d) + max(y, k) * b^2 - 3 * b
  + log10(y) + sin(3 * y) + x * u + v + (x - 1) * (x + y);
subject to c: x * y + d >= 1.7;
subject to q: u * (2 * u + v) + v * (u + 3 * v) <= 1;
subject to e: x + y <= 3.1;
