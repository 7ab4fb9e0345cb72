// Runs of a sweep pass between ranks as CBOR, which unlike JSON text keeps NaN and infinity.
#include <cstdint>
#include <vector>

#include "meshing/parallel.h"
#include "report/sweep_table.h"

namespace crackfront {
namespace {

JsonValue packed(const SweptRun& run) {
  JsonValue rows = JsonValue::array();
  for (const Record& record : run.rows) {
    JsonValue& row = rows.emplace_back(JsonValue::array());
    for (const auto& [names, datum] : record) {
      row.push_back(JsonValue::array({names.key, names.label, names.column, datum.value, datum.text,
                                      datum.figure ? JsonValue(*datum.figure) : JsonValue(), datum.is_own_text}));
    }
  }
  return JsonValue::array({rows, run.names_load, run.warnings, run.failure});
}

void unpack(const JsonValue& json, SweptRun& run) {
  run.rows.clear();
  for (const JsonValue& row : json.at(0)) {
    Record& record = run.rows.emplace_back();
    for (const JsonValue& entry : row) {
      const JsonValue& figure = entry.at(5);
      record.push_back({{entry.at(0), entry.at(1), entry.at(2)},
                        {entry.at(3), entry.at(4),
                         figure.is_null() ? std::nullopt : std::optional(figure.get<double>()), entry.at(6)}});
    }
  }
  run.names_load = json.at(1);
  run.warnings = json.at(2);
  run.failure = json.at(3);
}

}  // namespace

void broadcast_outcome(MPI_Comm communicator, int root, SweptRun& run) {
  std::vector<std::uint8_t> bytes;
  if (rank_of(communicator) == root) bytes = JsonValue::to_cbor(packed(run));
  broadcast(communicator, root, bytes);
  if (rank_of(communicator) != root) unpack(JsonValue::from_cbor(bytes), run);
}

}  // namespace crackfront
