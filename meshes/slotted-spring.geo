// Half of one finger of a slotted disc spring, between two platens, in mm. Its axis is y.
// gmsh slotted-spring.geo -3 -o slotted-spring.msh
SetFactory("OpenCASCADE");
thickness = 1.5;                        // given; all the rest is assumed
outer = 15; inner = 6; rise = 1.8;      // radii, and the cone's free height
slots = 6; slotRadius = 1; slotCentre = 7;
DefineConstant[size = 1, layers = 3];
strip = 0.08 * size;

angle = Pi / slots;
depth = thickness * Hypot(1, rise / (outer - inner));   // along the axis
top = rise + depth;
e = 1e-3;

// The underside, less half a slot with a round end. Narrow strips of cells keep each contact at its edge.
radii() = {inner, inner + strip, outer - strip, outer};
For i In {0 : 3}
  Point(i + 1) = {radii(i), rise * (outer - radii(i)) / (outer - inner), 0};
EndFor
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4};
Extrude {{0, 1, 0}, {0, 0, 0}, -angle} { Curve{1 : 3}; }
Cylinder(1) = {slotCentre, -1, 0, 0, top, 0, slotRadius};
Box(2) = {0, -1, -slotRadius, slotCentre, top, 2 * slotRadius};
under() = BooleanDifference{ Surface{1 : 3}; Delete; }{ Volume{1, 2}; Delete; };
under() = BooleanFragments{ Surface{under()}; Delete; }{};
For i In {0 : 2 : 2}
  rim() = Abs(Boundary{Surface{under(i)};});
  For j In {0 : 3}
    length = Mass Curve{rim(j)};
    Transfinite Curve{rim(j)} = length < 2 * strip ? 2 : 1 + Round((i == 0 ? 4 : 6) / size);
  EndFor
  Transfinite Surface{under(i)};
EndFor
Extrude {0, depth, 0} { Surface{under()}; Layers{layers}; Recombine; }
spring() = Volume{:};
sides() = Abs(CombinedBoundary{Volume{spring()};});

// The platens are rigid, so each is one cell.
Box(11) = {inner - 2, top, -1, outer - inner + 4, 1, 10};
Box(12) = {inner - 2, -1, -1, outer - inner + 4, 1, 10};
Transfinite Curve{Abs(Boundary{Surface{Abs(Boundary{Volume{11, 12};})};})} = 2;
Transfinite Surface{Abs(Boundary{Volume{11, 12};})};
Transfinite Volume{11, 12};

Physical Volume("spring") = {spring()};
Physical Volume("insert") = {11};
Physical Volume("seat") = {12};
Physical Surface("underside") = {under()};
Physical Surface("insert_face") = Surface In BoundingBox{0, top - e, -2, 2 * outer, top + e, outer};
Physical Surface("seat_face") = Surface In BoundingBox{0, -e, -2, 2 * outer, e, outer};
Physical Surface("mid_slot") = Surface In BoundingBox{0, -1, -e, 2 * outer, 2 * top, e};
midFinger() = {}; upper() = {};
For i In {0 : #sides() - 1}
  centre() = CenterOfMass Surface{sides(i)};
  If (Fabs(Atan2(centre(2), centre(0)) - angle) < e)
    midFinger() += sides(i);
  EndIf
  If (centre(1) > 0.8 * depth + rise * (outer - Hypot(centre(0), centre(2))) / (outer - inner))
    upper() += sides(i);
  EndIf
EndFor
Physical Surface("mid_finger") = {midFinger()};
Physical Surface("upper_side") = {upper()};

MeshSize{PointsOf{Volume{spring()};}} = 1.4 * size;
MeshSize{Point In BoundingBox{0, -1, -e, slotCentre + slotRadius + e, 2 * top, slotRadius + e}} = 0.35 * size;
Mesh.RecombineAll = 1;
Mesh.ElementOrder = 2;
Mesh.SecondOrderIncomplete = 1;
