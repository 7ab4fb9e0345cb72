// A lifting lug on a pad, for lug.toml. Lengths in mm.
SetFactory("OpenCASCADE");
Box(1) = {-60, -15, -20, 120, 30, 20};
Box(2) = {-40, -6, 0, 80, 12, 50};
Cylinder(3) = {0, -6, 50, 0, 12, 0, 40};
Cylinder(4) = {0, -6, 50, 0, 12, 0, 15};
BooleanUnion(5) = {Volume{2}; Delete;}{Volume{3}; Delete;};
BooleanDifference(6) = {Volume{5}; Delete;}{Volume{4}; Delete;};
Physical Volume("pad") = {1};
Physical Volume("lug") = {6};
Physical Surface("bore") = Surface In BoundingBox{-16, -7, 34, 16, 7, 66};
