# The closed can of greatest volume that a given area of sheet metal can make.
param pi := 3.141592653589793;
param area := 600;

var radius >= 0, := 1;
var height >= 0, := 1;

maximize volume: pi * radius^2 * height;
subject to sheet: 2 * pi * radius * (radius + height) = area;
