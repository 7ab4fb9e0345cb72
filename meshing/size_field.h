#pragma once

#include <vector>

#include "meshing/front.h"
#include "meshing/refinement.h"

namespace crackfront {

// The cell size wanted around the fronts. `coarseness` scales every size; it is about 1 for an error near 1 %.
class SizeField {
 public:
  SizeField(const PlacedCracks& cracks, double coarseness);

  CellSize at(const Vector& position) const;
  // Whether the position is close enough to this crack's front, in front cells, for the branch functions.
  bool in_tip_zone(int crack, const Vector& position) const;
  double coarseness() const { return coarseness_; }

 private:
  // A run of neighbouring samples, with bounds that let a search pass over it.
  struct Cluster {
    int crack = 0;  // -1 for the features of a surface
    std::vector<FrontSample> samples;
    Vector center;
    double radius = 0;
    double least_detail_size = 0;
    double largest_detail_size = 0;
  };

  void add_clusters(int crack, const std::vector<FrontSample>& samples);

  std::vector<Cluster> clusters_;
  double coarseness_;
};

}  // namespace crackfront
