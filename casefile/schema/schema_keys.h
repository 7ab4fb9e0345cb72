// The words in which the tables of the schema are declared.
#pragma once

#include <string>
#include <vector>

#include "casefile/schema/schema.h"

namespace crackfront::schema {

Key key(const char* name, Kind kind, Dimension dimension, const char* help);
Key key(const char* name, Kind kind, const char* help);
Key number(const char* name, const char* help);
Key position(const char* name, const char* help);
Key size(const char* name, const char* help);
Key optional_size(const char* name, const char* help);  // zero if left out
Key stress(const char* name, const char* help);
Key sheet();
Key choice(const char* name, std::vector<std::string> choices, const char* help);

Table crack_table();
std::vector<Table> model_tables();
std::vector<Table> fatigue_tables();
std::vector<Table> repair_tables();

}  // namespace crackfront::schema
