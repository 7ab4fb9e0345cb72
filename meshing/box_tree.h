#pragma once

#include <memory>
#include <vector>

#include "meshing/geometry.h"

namespace crackfront {

// A search tree over boxes.
class BoxTree {
 public:
  explicit BoxTree(const std::vector<Box>& boxes);
  ~BoxTree();

  std::vector<int> meeting(const Box& box) const;  // by their places in the list

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

inline Box widened(const Box& box, double margin) {
  return {box.min() - Vector::Constant(margin), box.max() + Vector::Constant(margin)};
}

}  // namespace crackfront
