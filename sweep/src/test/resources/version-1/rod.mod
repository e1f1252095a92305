# Release 0.1.0 took this row for met at any diameter, and called d = 2.5e-7 optimal.
param moment default 2e-10;
var d >= 0, <= 0.1, := 0.02;
minimize mass: 7800 * 3 * pi * d^2 / 4;
subject to stiff: pi * d^4 / 64 >= moment;
