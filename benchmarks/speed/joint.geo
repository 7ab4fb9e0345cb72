// A tubular T-joint with no weld: a chord along z, 220 by 10 mm, and a brace along y, 120 by 8 mm.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, -400, 0, 0, 800, 110};
Cylinder(2) = {0, 0, 0, 0, 350, 0, 60};
Cylinder(3) = {0, 0, 0, 0, 350, 0, 52};
Cylinder(4) = {0, 0, -400, 0, 0, 800, 100};
BooleanDifference(5) = {Volume{2}; Delete;}{Volume{3}; Delete;};
BooleanUnion(6) = {Volume{1}; Delete;}{Volume{5}; Delete;};
BooleanDifference{Volume{6}; Delete;}{Volume{4}; Delete;}
