# The six-hump camel function, which has six local minima. Solve it with --multistart 50.
var x >= -2, <= 2, := 1.5;
var y >= -1, <= 1, := 0.5;

minimize height: (4 - 2.1 * x^2 + x^4 / 3) * x^2 + x * y + (4 * y^2 - 4) * y^2;
