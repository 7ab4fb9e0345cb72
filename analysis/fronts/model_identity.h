// What K depends on beyond the text of a case, as the lines that start a stored front's identity.
#pragma once

#include <fmt/format.h>

#include <boost/crc.hpp>
#include <functional>
#include <optional>
#include <string>

#include "analysis/structure/structure.h"

namespace crackfront {

constexpr std::size_t digest_length = 16;

template <class Container>
std::string digest(const Container& values) {
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693> sum;
  sum.process_bytes(values.data(), values.size() * sizeof(typename Container::value_type));
  return fmt::format("{:0{}x}", sum.checksum(), digest_length);
}

std::string describe_context(const Structure& structure);

// Release 0.2.0 gave a model from a file fewer names, and a complex geometry another mesh.
bool has_released_context(const std::string& identity);
std::optional<std::string> find_released_context(const Structure& structure,
                                                 const std::function<bool(const std::string&)>& is_stored);

}  // namespace crackfront
