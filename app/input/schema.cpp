#include "app/input/schema.h"

#include "app/input/schema_keys.h"

namespace crackfront {

const std::vector<Table>& case_schema() {
  static const std::vector<Table> tables = [] {
    std::vector<Table> all = schema::model_tables();
    for (const Table& table : schema::fatigue_tables()) all.push_back(table);
    for (const Table& table : schema::repair_tables()) all.push_back(table);
    all.push_back({"output",
                   false,
                   Table::Presence::defaulted,
                   "",
                   {schema::key("fields", Kind::flag, "write the ParaView files").or_else("true")}});
    return all;
  }();
  return tables;
}

}  // namespace crackfront
