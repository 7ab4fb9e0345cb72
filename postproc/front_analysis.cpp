#include "postproc/front_analysis.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "meshing/containers.h"
#include "meshing/model_error.h"
#include "meshing/parallel.h"
#include "postproc/crack_opening.h"
#include "postproc/far_field.h"
#include "postproc/solved_mesh.h"

namespace crackfront {
namespace {

constexpr int most_resolutions = 6;
constexpr double rough_target = 0.01;  // above it, the first mesh allows for the crack alone
constexpr double aim = 0.75;           // of the target, for a next mesh
constexpr double crack_order = 3.5;    // the error of the crack's cells goes as the coarseness to this power
constexpr double least_step = 0.6;     // of the coarseness from one mesh to the next

// Such that the estimate of a plain crack meets the target. A short front has fewer cells to average over than a long
// one, which is worth allowing for where a second mesh is dear.
double first_coarseness(const std::vector<Station>& stations, double target) {
  const double usual = std::min(0.85, 0.68 * std::pow(target / 0.005, 1 / crack_order));
  if (target > 0.002) return usual;
  double local_sizes = 0;
  for (int i = 1; i < count(stations); ++i)
    local_sizes += std::max(stations[i].arc_length - stations[i - 1].arc_length, 0.0) / stations[i].local_size;
  return usual * std::clamp(std::pow(local_sizes / 4, 0.16), 0.93, 1.3);
}

// As under a displacement of single nodes, where each finer mesh finds a larger error; or on a crumpled surface.
bool diverges(const std::vector<Resolution>& meshes, const PlacedCracks& cracks) {
  const auto last = meshes.rbegin();
  const auto is_curved = [](const PlacedCrack& crack) { return crack.shape->curved() != nullptr; };
  const bool is_wild = last->error > (meshes.size() > 1 && last[0].error > last[1].error ? 0.05 : 0.25);
  if (is_wild && std::any_of(cracks.begin(), cracks.end(), is_curved)) return true;
  return meshes.size() > 2 && last[0].error > 1.2 * last[1].error && last[1].error > 1.2 * last[2].error;
}

double within_a_step(double hinted, double usual) { return std::clamp(hinted, least_step * usual, usual); }

SizeRule rule_of(const SizeField& sizes, const std::vector<SizeSpot>& spots) {
  return with_spots([&sizes](const Vector& position) { return sizes.at(position); }, spots);
}

// Away from free surfaces, over all the loads that are judged, as fractions of K.
struct Verdict {
  double error = 0;
  // These leave out a K that is negligible.
  double error_to_refine = 0;
  double of_crack = 0;
  double lasting = 0;  // of the far field and of the loads' sampling, which no finer mesh removes
  Eigen::VectorXd by_cell;
};

class FrontRefiner {
 public:
  FrontRefiner(MPI_Comm communicator, const Mesh& base, const PlacedCracks& cracks, const Problem& problem,
               const Accuracy& accuracy, const FrontSetting& setting)
      : communicator_(communicator),
        cracks_(cracks),
        far_field_(setting.far_field),
        problem_(far_field_ ? far_field_->near_problem() : problem),
        accuracy_(accuracy),
        stations_(place_stations(cracks)),
        sizes_(cracks, within_a_step(setting.hints.coarseness, first_coarseness(stations_, accuracy.target))),
        spots_(first_spots(far_field_ ? far_field_->near_mesh().mesh() : base, setting.hints)),
        mesh_(far_field_ ? far_field_->near_mesh()
                         : refine_for_loads(base, problem, rule_of(sizes_, spots_), accuracy, cell_limit(accuracy))) {
    if (far_field_ && !mesh_.refine(rule_of(sizes_, spots_), cell_limit(accuracy))) refuse_size(accuracy);
  }

  CutMesh first_mesh() const { return cut_mesh(mesh_.mesh(), cracks_, sizes_); }

  // The spots that would bring the error of the body's cells down to this fraction of K.
  std::vector<SizeSpot> survey(double budget) {
    const Verdict verdict = solve_and_judge();
    if (verdict.by_cell.sum() <= budget) return {};
    return spots_on_singular_lines(mesh_.mesh(), problem_, size_factors(solved_.kinds, verdict.by_cell, budget), 0.99);
  }

  FrontAnalysis run(const ResolutionObserver& observer) {
    FrontResults results{stations_, {}, {}};
    for (;;) {
      const Verdict verdict = solve_and_judge();
      const double now = MPI_Wtime();
      results.resolutions.push_back({sizes_.coarseness(), count(mesh_.mesh().cells), solved_.solution.space->unknowns(),
                                     verdict.error, now - std::exchange(start_, now), solved_.solution.iterations});
      if (observer) observer(results.resolutions.back());
      results.hints = hints_from(verdict);
      if (verdict.error_to_refine <= std::max(accuracy_.target, 1.3 * verdict.lasting) ||
          count(results.resolutions) == most_resolutions || diverges(results.resolutions, cracks_) || !refine(verdict))
        break;
    }
    results.load_cases = load_case_results();
    FrontAnalysis analysis{std::move(results), std::move(solved_.solution)};
    if (far_field_) {
      analysis.far_solution = [far_field = far_field_,
                               border = border_displacements(analysis.solution, far_field_->part().surroundings())] {
        return far_field->part().expand(border);
      };
    }
    return analysis;
  }

 private:
  // A weld toe beside a crack needs smaller cells than the crack has there, except for a rough answer.
  std::vector<SizeSpot> first_spots(const Mesh& base, const MeshHints& hints) const {
    if (accuracy_.target > rough_target || !std::isinf(hints.coarseness)) return hints.spots;
    double largest_local_size = 0;
    for (const Station& station : stations_) largest_local_size = std::max(largest_local_size, station.local_size);
    std::vector<SizeSpot> spots = spots_near_cracks(
        base, problem_, [&](const Vector& position) { return sizes_.at(position); },
        4 * sizes_.coarseness() * largest_local_size);
    spots.insert(spots.end(), hints.spots.begin(), hints.spots.end());
    return spots;
  }

  std::vector<double> only(int load_case) const {
    std::vector<double> factors(problem_.load_cases.size(), 0);
    factors[load_case] = 1;
    return factors;
  }

  // As a K, at each station.
  Eigen::VectorXd total_of(const LoadError& error, const std::vector<double>& factors) const {
    return distrust_ * (error.along_front.array() + error.by_cell.sum()) + error.of_sampling.array() +
           far_field_error(error, factors);
  }

  double far_field_error(const LoadError& error, const std::vector<double>& factors) const {
    return far_field_ ? far_field_->error(solved_, factors, error.largest_k.maxCoeff()) : 0;
  }

  Verdict solve_and_judge() {
    solved_ = {};  // frees its memory first
    solved_ = solve_mesh(communicator_, mesh_.mesh(), cracks_, sizes_, problem_, stations_,
                         far_field_ ? &far_field_->part().surroundings() : nullptr);
    const std::vector<JudgedLoad> loads = weigh_loads(solved_, stations_, accuracy_);
    check_against_last_mesh(loads);
    return judge(loads);
  }

  // Two meshes must agree within their estimates. If they do not, convergence is not regular, and the estimate grows
  // by as much as it fell short.
  void check_against_last_mesh(const std::vector<JudgedLoad>& loads) {
    distrust_ = 1;
    double shortfall = 1;
    std::vector<std::pair<Eigen::Matrix3Xd, Eigen::VectorXd>> now;
    for (const JudgedLoad& load : loads) {
      const auto& [k, bounds] = now.emplace_back(load.error.k, total_of(load.error, load.factors));
      for (int i = 0; i < count(stations_) && !last_mesh_.empty(); ++i) {
        const auto& [last_k, last_bounds] = last_mesh_[now.size() - 1];
        const double allowed = bounds[i] + last_bounds[i] + 0.1 * accuracy_.target * load.negligible_k;
        if (!stations_[i].in_surface_layer && allowed > 0)
          shortfall = std::max(shortfall, (k - last_k).col(i).cwiseAbs().maxCoeff() / allowed);
      }
    }
    last_mesh_ = std::move(now);
    distrust_ = shortfall;
  }

  Verdict judge(const std::vector<JudgedLoad>& loads) const {
    Verdict verdict;
    verdict.by_cell.setZero(count(solved_.kinds));
    for (const JudgedLoad& load : loads) {
      const LoadError& error = load.error;
      const Eigen::VectorXd total = total_of(error, load.factors);
      for (int i = 0; i < count(stations_); ++i) {
        if (stations_[i].in_surface_layer) continue;
        const double scale = std::max(error.largest_k[i], load.negligible_k);
        verdict.error = std::max(verdict.error, total[i] / std::max(error.largest_k[i], load.minor_k));
        verdict.error_to_refine = std::max(verdict.error_to_refine, total[i] / scale);
        verdict.of_crack = std::max(verdict.of_crack, distrust_ * error.along_front[i] / scale);
        verdict.lasting =
            std::max(verdict.lasting, (far_field_error(error, load.factors) + error.of_sampling[i]) / scale);
      }
      verdict.by_cell = verdict.by_cell.cwiseMax(distrust_ / load.least_scale() * error.by_cell);
    }
    return verdict;
  }

  // What the body's cells and the crack's may each leave in a next mesh. Either gets what the other does not need.
  std::pair<double, double> budgets(const Verdict& verdict) const {
    const double whole = aim * std::max(accuracy_.target - verdict.lasting, 0.3 * accuracy_.target);
    const double of_body = std::max(std::min(verdict.by_cell.sum(), whole / 2), whole - verdict.of_crack);
    return {of_body, std::max(whole - std::min(of_body, verdict.by_cell.sum()), whole / 2)};
  }

  static double step_toward(double budget, const Verdict& verdict) {
    constexpr double grain = 0.02;  // keeps round-off, which differs with the number of ranks, from changing the mesh
    const double step = std::pow(budget / std::max(verdict.of_crack, 1e-12), 1 / crack_order);
    return grain * std::round(std::clamp(step, least_step, 1.2) / grain);
  }

  // Where the limit on unknowns forbids the whole step, it takes a part.
  bool refine(const Verdict& verdict) {
    const auto [of_body, of_crack] = budgets(verdict);
    const std::vector<double> factors = size_factors(solved_.kinds, verdict.by_cell, of_body);
    // The remesher leaves an edge that is only a little too long, so a small step would change nothing.
    const double wanted = step_toward(of_crack, verdict);
    for (const double part : {1.0, 0.5}) {
      RefinedMesh next = mesh_;
      std::vector<SizeSpot> spots = spots_;
      const bool shrinks_body =
          shrink_body_cells(problem_, solved_.kinds,
                            transformed(factors, [&](double factor) { return std::pow(factor, part); }), next, spots);
      const double step = wanted < 1 || !shrinks_body ? std::min(wanted, 0.88) : 1;
      const SizeField sizes(cracks_, sizes_.coarseness() * std::pow(step, part));
      if (!next.refine(rule_of(sizes, spots), cell_limit(accuracy_))) continue;
      mesh_ = std::move(next);
      spots_ = std::move(spots);
      sizes_ = sizes;
      return true;
    }
    return false;
  }

  // The mesh that would have met the aim with the fewest cells.
  MeshHints hints_from(const Verdict& verdict) const {
    const auto [of_body, of_crack] = budgets(verdict);
    const std::vector<SizeSpot> spots =
        spots_on_singular_lines(mesh_.mesh(), problem_, size_factors(solved_.kinds, verdict.by_cell, of_body, 2), 1.6);
    return {sizes_.coarseness() * step_toward(of_crack, verdict),
            filtered(spots, [&](const SizeSpot& spot) { return spot.size < 0.8 * sizes_.at(spot.position).across; })};
  }

  std::vector<LoadCaseResult> load_case_results() const {
    const std::vector<Eigen::Matrix3Xd> opening = opening_stress_intensity(solved_.solution, problem_, stations_);
    std::vector<LoadCaseResult> results;
    for (int index = 0; index < count(opening); ++index) {
      const LoadError error = error_of(solved_, stations_, only(index));
      LoadCaseResult& result = results.emplace_back(LoadCaseResult{solved_.values[index], opening[index], {}, {}});
      result.errors = total_of(error, only(index)).cwiseQuotient(error.largest_k);
      result.flags =
          flag_stations(stations_, problem_.material, result, result.opening_k, result.errors, accuracy_.target);
    }
    return results;
  }

  MPI_Comm communicator_;
  const PlacedCracks& cracks_;
  std::shared_ptr<const FarField> far_field_;
  const Problem& problem_;
  const Accuracy& accuracy_;
  double start_ = MPI_Wtime();  // of the work on the next solve
  std::vector<Station> stations_;
  SizeField sizes_;
  std::vector<SizeSpot> spots_;
  RefinedMesh mesh_;
  SolvedMesh solved_;
  std::vector<std::pair<Eigen::Matrix3Xd, Eigen::VectorXd>>
      last_mesh_;  // K and its error, for each load that is judged
  double distrust_ = 1;
};

}  // namespace

CutMesh first_mesh(const Mesh& base, const PlacedCracks& cracks, const Problem& problem, const Accuracy& accuracy) {
  return FrontRefiner(MPI_COMM_SELF, base, cracks, problem, accuracy, {}).first_mesh();
}

std::vector<SizeSpot> survey_body(MPI_Comm communicator, const Mesh& base, const PlacedCracks& pilot,
                                  const Problem& problem, const Accuracy& accuracy,
                                  const std::shared_ptr<const FarField>& far_field) {
  constexpr double body_share = 0.2;  // of the error that is asked for
  if (accuracy.target > rough_target || !has_singular_lines(far_field ? far_field->near_mesh().mesh() : base, problem))
    return {};
  Accuracy rough = accuracy;
  rough.target = 2 * rough_target;
  return FrontRefiner(communicator, base, pilot, problem, rough, {far_field, {}}).survey(body_share * accuracy.target);
}

FrontAnalysis analyse_fronts(MPI_Comm communicator, const Mesh& base, const PlacedCracks& cracks,
                             const Problem& problem, const Accuracy& accuracy, const ResolutionObserver& observer,
                             const FrontSetting& setting) {
  std::optional<FrontRefiner> refiner;
  try {
    refiner.emplace(communicator, base, cracks, problem, accuracy, setting);
  } catch (const ModelError&) {  // the hints may ask for more unknowns than the limit allows
    if (std::isinf(setting.hints.coarseness) && setting.hints.spots.empty()) throw;
    refiner.emplace(communicator, base, cracks, problem, accuracy, FrontSetting{setting.far_field, {}});
  }
  return refiner->run(observer);
}

}  // namespace crackfront
