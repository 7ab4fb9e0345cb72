// What a result rests on: the assumptions of the methods that ran.

#include <fmt/format.h>

#include "report/page/html.h"
#include "report/page/report.h"

namespace crackfront::report {
namespace {

using Lines = std::vector<std::string>;

void add_solver_assumptions(const Structure& structure, Lines& lines) {
  if (!structure.cracks.empty())
    lines.emplace_back(
        "Each crack is plane, and its faces do not touch. Plasticity at its front is taken to be small.");
  if (structure.model->handbook.is_alone) {
    lines.emplace_back(
        "K comes from handbook formulas, which know the nominal stress alone. No crack was solved in 3D.");
  } else {
    lines.emplace_back(
        "The error estimate covers the mesh, judged from the change between quadratic and cubic elements. It is no "
        "strict bound, "
        "and does not cover the dimensions, supports and loads as given.");
  }
  if (!structure.fronts.empty())
    lines.emplace_back(
        "K within a fifth of the local crack size of a free surface has no converged value, and is not relied on.");
  if (structure.symmetric && !structure.base.cells.empty())
    lines.emplace_back("The half x ≥ 0 was solved; the other half is its mirror image.");
  if (structure.mirrored_in)
    lines.push_back(fmt::format("The model is one half of a body, and was solved with its mirror image in {} = {:g}.",
                                "xyz"[structure.mirrored_in->axis], structure.mirrored_in->coordinate + 0.0));
}

std::string shape_assumption(const Structure& structure, const Life& life) {
  if (structure.turns() && !structure.fronts.empty())
    return "Every point of the front advances and turns by its own three K. The loads that cycle set its direction, "
           "and steady loads do not.";
  if (life.kind == Life::Kind::outline && !structure.fronts.empty())
    return "Every point of the front advances by its own K.";
  if (!structure.assessment || structure.assessment->follows_fronts)
    return "The crack passes through the listed fronts, whatever shape its K would give it. If it would grow longer "
           "than they are, the life is too long.";
  if (structure.cracks[structure.assessment->crack].shape != "ellipse") return "The front stays straight.";
  if (structure.assessment->problem.half_length)
    return fmt::format(
        "The crack is held to an ellipse of {} shape, driven by K at its deepest point alone. If it "
        "would grow longer than that, the life is too long.",
        structure.assessment->premises.held_shape);
  return std::string("The crack stays an ellipse, driven by K at its deepest point and at its side.") +
         (life.penetration ? " Past penetration it has one length on each face, each driven by its own K." : "");
}

void add_life_assumptions(const Structure& structure, const Life& life, Lines& lines) {
  lines.emplace_back("The crack exists already: no time is counted for it to start, and it stays in its plane.");
  lines.emplace_back("Every cycle adds its own growth. Their order has no effect, so an overload does not retard.");
  lines.push_back(shape_assumption(structure, life));
  lines.emplace_back(
      life.checks_fracture
          ? "Fracture and collapse follow the Option 1 diagram of BS 7910, with no partial safety factors."
          : "Fracture and collapse were NOT checked, as the case has no [fracture] table. They may end "
            "the life sooner.");
  lines.emplace_back(
      "The life has no safety factor. Its error is numerical only; the scatter of the growth law and "
      "of the loads is usually far larger.");
  lines.emplace_back(
      "Handbook formulas and the constants of BS 7910 come from public transcriptions; no compliance "
      "with a standard is claimed.");
}

}  // namespace

std::string assumptions(const Structure& structure, const Results& results, const std::vector<std::string>& own) {
  Lines lines{"The material is isotropic and linear elastic, and displacements are small."};
  add_solver_assumptions(structure, lines);
  if (results.life) add_life_assumptions(structure, *results.life, lines);
  std::string text = own.empty() ? "" : html::table({"Of the case"}) + html::list(own);
  if (!structure.files_read.empty())
    text += html::table({"Data files, as they were read"}) + html::list(structure.files_read);
  return text + (text.empty() ? "" : html::table({"Of the method"})) + html::list(lines);
}

}  // namespace crackfront::report
