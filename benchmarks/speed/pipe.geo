// A pipe along z, 220 mm across with a wall of 10 mm. Lengths in mm.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, -400, 0, 0, 800, 110};
Cylinder(2) = {0, 0, -400, 0, 0, 800, 100};
BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}
