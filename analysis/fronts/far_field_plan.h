#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "analysis/structure/structure.h"
#include "postproc/far_field.h"

namespace crackfront {

// Which far field serves the fronts of a structure, as they are added. The choice hangs on the fronts alone, and not on
// which of them are recalled or on the number of ranks, so a run that resumes gives the same K.
class FarFieldPlan {
 public:
  // For the fronts from `first` on. The far field of earlier ones stays if it holds them.
  void cover(const Structure& structure, int first);

  // Made when first asked for. Null if the whole body is solved with each front.
  std::shared_ptr<const FarField> far_field(const Structure& structure,
                                            const std::function<void(const std::string&)>& progress);

 private:
  std::optional<Ball> cracked_;
  PlacedCracks pilot_;
  std::optional<std::shared_ptr<const FarField>> far_field_;
};

}  // namespace crackfront
