#include "casefile/schema/schema.h"

#include "casefile/schema/schema_keys.h"

namespace crackfront {

const std::vector<Table>& case_schema() {
  static const std::vector<Table> tables = [] {
    std::vector<Table> all = schema::model_tables();
    for (const Table& table : schema::fatigue_tables()) all.push_back(table);
    for (const Table& table : schema::repair_tables()) all.push_back(table);
    all.push_back(
        {"output",
         false,
         Table::Presence::defaulted,
         "",
         {schema::key("fields", Kind::flag, "write the ParaView files").or_else("true"),
          schema::key("k_unit", Kind::text,
                      R"x(of K on the screen and in the report, such as "MPa*sqrt(m)"; files keep to MPa*sqrt(mm))x")
              .optional(),
          schema::key("title", Kind::text, "of the report; the case file's name if left out").optional(),
          schema::key("assumptions", Kind::lines, "your own, which the report lists").optional()}});
    return all;
  }();
  return tables;
}

}  // namespace crackfront
