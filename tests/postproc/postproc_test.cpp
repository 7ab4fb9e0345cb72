#include <gtest/gtest.h>

#include <cmath>

#include "benchmarks/verify/exact_solutions.h"
#include "postproc/field_output.h"
#include "postproc/front_spline.h"
#include "postproc/tip_fields.h"
#include "tests/fixtures.h"

namespace crackfront {
namespace {

const Mesh block = brick_mesh({Vector::Constant(-20), Vector::Constant(20)}, {1, 1, 1});
const double penny_k = 2 / std::sqrt(pi);

TEST(TipFields, HaveUnitKAheadAndFreeFacesBehind) {
  const double r = 0.3;
  for (int mode = 0; mode < 3; ++mode) {
    const Vector ahead = std::sqrt(2 * pi * r) * steel.stress(tip_field_gradients(steel, r, 0, 1)[mode]).col(1);
    EXPECT_LT((Vector(ahead[1], ahead[0], ahead[2]) - Vector::Unit(mode)).norm(), 1e-12);
    for (const double side : {1.0, -1.0})
      EXPECT_LT(steel.stress(tip_field_gradients(steel, -r, 0, side)[mode]).col(1).norm(), 1e-12);
  }
}

TEST(ExactSolution, MeetsThePennyAndTabulatedValues) {
  const Tensor shear = (Tensor() << 0, 0, 1, 0, 0, 0, 1, 0, 1).finished();
  EXPECT_LT((embedded_ellipse_k(default_plane, 1, 1, 0.3, shear, 0) - penny_k * Vector(1, 2 / 1.7, 0)).norm(), 1e-12);
  EXPECT_LT((embedded_ellipse_k(default_plane, 1, 1, 0.3, shear, pi / 2) - penny_k * Vector(1, 0, 1.4 / 1.7)).norm(),
            1e-12);
  EXPECT_LT((embedded_ellipse_k(default_plane, 0.2, 1, 0.3, shear, pi / 6) / std::sqrt(0.2 * pi) -
             Vector(0.692457, 0.313330, 0.633154))
                .norm(),
            2e-6);
}

TEST(FrontSpline, SumsToOneAndClosesALoop) {
  const FrontSpline spline(place_ellipse(block, default_plane, 1, 3)[0].segments, 0.7);
  const auto expand = [&](double parameter) {
    Eigen::VectorXd all = Eigen::VectorXd::Zero(spline.size());
    all(spline.at(0, parameter).functions) = spline.at(0, parameter).values;
    return all;
  };
  for (int i = 0; i <= 100; ++i) EXPECT_NEAR(expand(i * pi / 50).sum(), 1, 1e-12);
  EXPECT_LT((expand(0) - expand(2 * pi)).norm(), 1e-12);
}

TEST(Flags, MarkEachFailedCheck) {
  const std::vector<Station> stations = place_stations(place_ellipse(block, default_plane, 1, 1));
  FrontValues values{Vector::UnitX().replicate(1, count(stations)),
                     Eigen::VectorXd::Constant(count(stations), 1 / steel.plane_strain_modulus())};
  values.k(0, 1) = -1;
  Eigen::Matrix3Xd opening = values.k;
  Eigen::VectorXd errors = Eigen::VectorXd::Constant(count(stations), 0.002);
  values.j[2] *= 1.05;
  opening(2, 3) = 0.1;
  errors[4] = 0.006;
  const std::vector<unsigned> flags = flag_stations(stations, steel, values, opening, errors, 0.005);
  EXPECT_EQ(std::vector<unsigned>(flags.begin(), flags.begin() + 5),
            (std::vector<unsigned>{0, faces_overlap, j_mismatch, opening_mismatch, accuracy_not_met}));
}

class SolvedPenny : public testing::Test {
 protected:
  static const FrontAnalysis& analysis() {
    static const FrontAnalysis solved =
        analyse_fronts(MPI_COMM_SELF, block, place_ellipse(block, default_plane, 1, 1),
                       uniform_stress_problem(block, Vector::UnitZ() * Vector::UnitZ().transpose()), {0.02, 100000});
    return solved;
  }
};

TEST_F(SolvedPenny, HasAnEstimateThatCoversTheErrorAndAnOpeningThatAgrees) {
  const LoadCaseResult& result = analysis().results.load_cases[0];
  for (long i = 0; i < result.k.cols(); ++i) {
    EXPECT_LT(std::abs(result.k(0, i) / penny_k - 1), result.errors[i]);
    EXPECT_NEAR(result.opening_k(0, i), penny_k, 0.05 * penny_k);
    EXPECT_EQ(result.flags[i], 0);
  }
}

// Sneddon: the faces part by 8 (1 - nu^2) sqrt(a^2 - r^2) / (pi E) for a unit stress.
TEST_F(SolvedPenny, OpensInTheFieldsBySneddonsAmount) {
  const double at_centre = 8 / (pi * steel.plane_strain_modulus());
  for (const Grid& grid : {body_grid(analysis().solution, steel, {""}), crack_grid(analysis().solution, steel, {""})}) {
    const std::vector<float>& displacement = grid.point_arrays[0].values;
    std::vector<int> on_crack;
    for (int i = 0; i < count(grid.points); ++i) {
      if (std::abs(grid.points[i].z()) < 1e-4 && grid.points[i].norm() < 0.95) on_crack.push_back(i);
    }
    double largest = 0;
    for (const int i : on_crack) {
      for (const int j : on_crack) {
        const double opening = std::abs(displacement[3 * i + 2] - displacement[3 * j + 2]);
        if ((grid.points[i] - grid.points[j]).norm() > 1e-9 || opening < 0.01 * at_centre) continue;
        EXPECT_NEAR(opening, at_centre * std::sqrt(1 - grid.points[i].squaredNorm()), 0.03 * at_centre);
        largest = std::max(largest, opening);
      }
    }
    EXPECT_GT(largest, 0.9 * at_centre);
  }
}

}  // namespace
}  // namespace crackfront
