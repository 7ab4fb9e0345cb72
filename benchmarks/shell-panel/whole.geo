// The panel of inputs/ship_panel.py as one solid with its weld, in the axes of the bracket toe. Lengths in mm.
SetFactory("OpenCASCADE");
Box(1) = {-200, 120, -125, 400, 10, 725};
Box(2) = {-4, 8, -125, 8, 112, 725};
Box(3) = {-40, 0, -125, 80, 8, 725};
Macro Prism
  first = newp;
  For i In {0 : #xs[] - 1}
    Point(first + i) = {xs[i], ys[i], zs[i]};
  EndFor
  line = newl;
  For i In {0 : #xs[] - 1}
    Line(line + i) = {first + i, first + (i + 1) % #xs[]};
  EndFor
  loop = newll;
  Curve Loop(loop) = {line : line + #xs[] - 1};
  face = news;
  Plane Surface(face) = {loop};
  Extrude {dx, 0, dz} {Surface{face};}
Return
xs[] = {-4, -4, -4, -4}; ys[] = {0, 0, -12, -120}; zs[] = {-125, -5, -5, -125}; dx = 8; dz = 0;
Call Prism;
xs[] = {-4, -4, -4}; ys[] = {0, 0, -5}; zs[] = {-5, 0, -5};
Call Prism;
xs[] = {-9, 9, 4, -4}; ys[] = {0, 0, -5, -5}; zs[] = {-125, -125, -125, -125}; dx = 0; dz = 120;
Call Prism;
Cone(newv) = {4, 0, -5, 0, -5, 0, 5, 0};
Cone(newv) = {-4, 0, -5, 0, -5, 0, 5, 0};
all[] = Volume{:};
BooleanUnion{Volume{1}; Delete;}{Volume{all[{1 : #all[] - 1}]}; Delete;}
