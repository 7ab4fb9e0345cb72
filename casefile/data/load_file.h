// The data file of a histogram or a history, whose values multiply a load case.
#pragma once

#include <string>
#include <vector>

#include "casefile/case.h"
#include "casefile/data/data_table.h"
#include "fatigue/rainflow.h"

namespace crackfront {

// A load case that a spectrum cycles.
struct CycledLoad {
  std::string name;
  double factor = 1;
};

struct LoadColumn {
  Column column;
  Dimension dimension = Dimension::none;  // of the values that are read, so stress for a strain
  bool is_strain = false;
};

// Of stress, strain, force or moment.
Quantity load_quantity(const Case& input, const Section& spectrum, std::vector<std::string> names);

class LoadFile {
 public:
  LoadFile(const Case& input, const Section& spectrum, const std::vector<Quantity>& expected,
           std::vector<std::string>& warnings);

  const DataTable& table() const { return table_; }
  void warn(const InputError& doubt) const { warnings_.emplace_back(doubt.what()); }

  LoadColumn settle_unit(Column column) const;  // from the heading and spectrum.unit

  // Refuses, or warns of, values that do not suit their unit or the load case that they multiply.
  void check_scale(const LoadColumn& read, const std::vector<double>& values, const CycledLoad& load) const;

  std::string describe(const std::string& role, const LoadColumn& read, const std::vector<double>& values) const;

 private:
  const Case& input_;
  const Section& spectrum_;
  std::vector<std::string>& warnings_;
  DataTable table_;
};

struct HistogramFile {
  std::vector<Cycle> cycles;
  bool has_means = false;
  std::string account;
};

HistogramFile read_histogram_file(const Case& input, const Section& spectrum, const CycledLoad& load,
                                  std::vector<std::string>& warnings);

inline double mean_at_ratio(double range, double ratio) { return range / 2 * (1 + ratio) / (1 - ratio); }

struct HistoryFile {
  std::vector<std::vector<double>> channels;  // one for each load case, or one that drives them all; without gaps
  double cycles_factor = 1;                   // for the cycles that the gaps hide
  std::string account;
};

HistoryFile read_history_file(const Case& input, const Section& spectrum, const std::vector<CycledLoad>& loads,
                              std::vector<std::string>& warnings);

}  // namespace crackfront
