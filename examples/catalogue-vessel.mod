# The air tank of pressure-vessel.mod (Sandgren, 1990), made of plate that is stocked in sixteenths of an inch.
set PLATES := 0.0625 .. 2 by 0.0625;

param volume := 1296000;    # cubic inches
param longest := 200;       # the longest shell that the shop can roll

var shell in PLATES;        # wall thickness of the cylinder
var head in PLATES;         # wall thickness of the heads
var radius >= 10, <= 200, := 50;
var length >= 10, <= longest, := 100;

minimize cost:
    0.6224 * shell * radius * length + 1.7781 * head * radius^2   # plate and forming
  + 3.1661 * shell^2 * length + 19.84 * shell^2 * radius;         # welding

subject to shell_stress: shell >= 0.0193 * radius;
subject to head_stress: head >= 0.00954 * radius;
subject to capacity: pi * radius^2 * length + 4/3 * pi * radius^3 >= volume;
