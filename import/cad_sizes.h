// How the faces and edges of the model in Gmsh are curved, and the cell sizes for it. Lengths are in the model's unit.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "meshing/meshing_needs.h"
#include "meshing/named_mesh.h"

namespace crackfront {

struct CurvatureSamples {
  std::vector<Vector> positions;
  std::vector<double> curvatures;  // the largest in magnitude; there are none on a plane or a line

  double at(const Vector& position) const;  // interpolated smoothly
};

struct SurveyedFace {
  SurfaceKind kind;
  double area = 0;  // zero for a face of Gmsh's own kernel
  CurvatureSamples samples;
  bool wraps = false;  // it turns through more than a fillet does, as the wall of a hole or a pin
};

struct SurveyedEdge {
  CurvatureSamples samples;
  std::vector<int> faces;
};

struct CadSurvey {
  std::map<int, SurveyedFace> faces;  // this and the next by tag
  std::map<int, SurveyedEdge> edges;
  double area = 0;
  double volume = 0;

  bool is_measured() const { return volume > 0; }  // only OpenCASCADE's solids are
  double wall() const { return 2 * volume / area; }
};

CadSurvey survey_cad_model();

// The cell sizes of a geometry's base mesh, in the model's unit.
//
// A simple body gets 16 cells a turn and cells of four walls throughout. In a body that would take too many of those,
// only the neighbourhood of the foci does. Away from them cells grow, and run along small fillets in one row.
class CadSizes {
 public:
  // `survey` must outlive this. `cell_size` is the largest cell, if the user has chosen it.
  CadSizes(const CadSurvey& survey, std::vector<Focus> foci, std::optional<double> cell_size);

  bool is_graded() const { return is_graded_; }
  double largest() const { return largest_far_; }
  double largest_near() const { return largest_near_; }

  double at(int dimension, int tag, const Vector& position) const;

  // Asks for cells of this size around a place. Returns false if an earlier request has the same effect.
  bool limit(const Vector& place, double size);
  double limit_at(const Vector& position) const;
  void shrink_on(int face) { ++shrinkings_[face]; }  // and on its edges

 private:
  struct Limit {
    Vector place;
    double size = 0;
  };

  double even_triangle_count() const;
  double distance_beyond_foci(const Vector& position) const;
  double on_face(int tag, const Vector& position, double edge_curvature) const;
  double in_bulk(const Vector& position, double curvature) const;

  const CadSurvey& survey_;
  std::vector<Focus> foci_;
  std::vector<Limit> limits_;
  std::map<int, int> shrinkings_;  // by face
  double largest_near_ = 0;
  double largest_far_ = 0;
  double smallest_ = 0;  // that curvature asks for; a cone's has no bound
  bool is_graded_ = false;
};

}  // namespace crackfront
