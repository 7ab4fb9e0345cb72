// What every benchmark uses: running a case, comparing it with a reference, and recording the outcome.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/answering.h"
#include "report/svg_plot.h"

namespace crackfront {

struct SolvedModel {
  Structure structure;
  Results results;

  SifTable rows(int front = 0, int load = 0, int crack = 0) const { return rows_of(results.table, front, load, crack); }
  long unknowns(int front = 0) const { return results.fronts[front].resolutions.back().unknowns; }
};

// K1, K2 and K3 where the reference has a value for the row.
using Reference = std::function<std::optional<Vector>(const SifRow&)>;

// Deviations from a reference, and the error estimates at the same points, as fractions of each front's largest K.
struct Comparison {
  Vector largest_by_mode = Vector::Zero();
  double largest_estimate = 0;
  double sum_of_deviations = 0;
  double sum_of_estimates = 0;
  int points = 0;
  int covered = 0;  // points where the estimate is at least the deviation

  double largest() const { return largest_by_mode.maxCoeff(); }
  Comparison& operator+=(const Comparison& other);
};

inline double percent_off(double value, double reference) { return 100 * std::abs(value / reference - 1); }

// For the rows of one crack, front and load case. Throws if the reference has no value for any of them.
Comparison compare(const SifTable& rows, const Reference& reference);

// The same K1 all along the front, as in a plane problem.
Reference uniform_k1(double k);

// Another solution's rows as the reference, away from free surfaces. Both must have the same stations.
Reference same_points_of(const SifTable& rows);

// Reads a reference file of the project: one map from column name to text a row.
std::vector<std::map<std::string, std::string>> read_reference(const std::string& path);

// Pieces of a case's text: all before a table, and the support that holds the faces normal to an axis in plane strain.
std::string text_before(const std::string& case_text, const std::string& table);
std::string plane_strain_support(char axis);

// Each is collective, and tells of its progress.
Structure prepare_case(const std::string& case_text, const std::vector<std::string>& overrides);
SolvedModel solve_case(const std::string& case_text, const std::vector<std::string>& overrides = {});
SolvedModel solve_case(Structure structure, const Remedies& remedies = {});
void tell_of_benchmark(const std::string& line);

struct SolvedCase;
struct Study;

class Verifier {
 public:
  // Of release 0.2.0, and defined in compat/.
  static SolvedCase solve(const std::string& case_text, const std::vector<std::string>& overrides = {});
  static SolvedCase solve(Study study);

  void begin(const std::string& name, const std::string& description);

  // Values and bounds are in percent.
  void at_most(const std::string& what, double value, double bound);
  void at_least(const std::string& what, double value, double bound);
  // A figure with no outside reference. It is shown, and neither passes nor fails.
  void report(const std::string& what, double value);
  // The comparison also counts toward the honesty of the error estimate, so its reference must be better than it, and
  // must not come from this program.
  void against_truth(const std::string& what, const Comparison& comparison, double bound, bool tests_estimate = true);
  void count_toward_estimate(const Comparison& comparison) { estimate_record_ += comparison; }
  void note(const std::string& markdown);
  void plot(const std::string& name, const Plot& plot);

  const Comparison& estimate_record() const { return estimate_record_; }
  int passed() const { return passed_; }
  int missed() const { return missed_; }
  const std::string& markdown() const { return markdown_; }
  const std::map<std::string, std::string>& plots() const { return plots_; }

 private:
  void record(const std::string& what, double value, const char* relation, double bound, bool holds);
  void add_row(const std::string& what, double value, const std::string& bound, const char* outcome);

  std::string markdown_;
  bool in_table_ = false;
  std::map<std::string, std::string> plots_;
  Comparison estimate_record_;
  int passed_ = 0;
  int missed_ = 0;
};

// Holds each front that a reference file of benchmarks/conforming has for this detail to 0.5 %, under all its loads.
// The file's K is from J, for 1 MPa, and `stress` is that of the case.
void check_against_conforming_meshes(Verifier& verifier, const SolvedModel& solved, const std::string& path,
                                     const std::string& detail, double stress);

// One mode of K along a front as a line, and the reference as markers.
void add_k_series(Plot& plot, const std::string& label, int colour, int mode, const SifTable& rows,
                  const Reference& reference);
Plot k_plot(const std::string& title);

// Checks each accuracy against its promise, and plots error and estimate. `solve` takes the override that sets the
// accuracy, and returns the comparison and the number of unknowns.
void study_convergence(Verifier& verifier, Plot& plot, const std::string& name, int colour,
                       const std::function<std::pair<Comparison, long>(const std::string&)>& solve);
Plot convergence_plot(const std::string& title);

}  // namespace crackfront
