#include "import/stl_file.h"

#include <fmt/format.h>

#include <boost/algorithm/string/predicate.hpp>
#include <cstdint>
#include <cstring>

#include "import/deck/fortran_text.h"
#include "import/text_file.h"
#include "meshing/input_error.h"

namespace crackfront {
namespace {

constexpr std::size_t stl_heading = 84;
constexpr std::size_t stl_record = 50;

std::size_t declared_triangles(const std::string& bytes) {
  std::uint32_t triangles = 0;
  if (bytes.size() >= stl_heading) std::memcpy(&triangles, bytes.data() + stl_heading - 4, 4);
  return triangles;
}

std::string too_many_triangles() {
  return fmt::format("the file has more than the limit of {} triangles; a few thousand are enough for a crack",
                     most_stl_triangles);
}

std::vector<Vector> parse_binary_stl(const std::string& bytes, const std::string& file_name) {
  const std::size_t triangles = declared_triangles(bytes);
  if (bytes.size() < stl_heading + stl_record * triangles)
    throw InputError({fmt::format("{}, byte {}", file_name, bytes.size()), ""},
                     "this is no STL file, or it ends before its last triangle and seems to be cut short");
  if (triangles > most_stl_triangles) throw InputError({file_name, ""}, too_many_triangles());
  std::vector<Vector> corners;
  for (std::size_t corner = 0; corner < 3 * triangles; ++corner) {
    const std::size_t start = stl_heading + stl_record * (corner / 3) + 12 * (1 + corner % 3);
    Eigen::Vector3f point;
    std::memcpy(point.data(), bytes.data() + start, 12);
    if (!point.allFinite())
      throw InputError({fmt::format("{}, byte {}", file_name, start), ""}, "this point is not a finite number");
    corners.emplace_back(point.cast<double>());
  }
  return corners;
}

std::vector<Vector> parse_text_stl(const std::string& text, const std::string& file_name) {
  std::vector<Vector> corners;
  std::size_t facet_start = 0;
  bool is_ended = false;
  TextLines lines(text, file_name);
  while (lines.next()) {
    const std::vector<std::string_view> words = printed_words(lines.line());
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (boost::iequals(words[i], "solid") ||
          boost::iequals(words[i], "endsolid")) {  // the rest of the line is a name
        is_ended = words[i].size() > 5;
        break;
      }
      if (boost::iequals(words[i], "endloop") && corners.size() != std::exchange(facet_start, corners.size()) + 3)
        throw lines.error("this facet does not have three vertices");
      if (!boost::iequals(words[i], "vertex")) continue;
      if (i + 3 >= words.size()) throw lines.error("a vertex needs three numbers");
      corners.emplace_back(lines.real(words[i + 1]), lines.real(words[i + 2]), lines.real(words[i + 3]));
      if (count(corners) > 3 * most_stl_triangles) throw lines.error(too_many_triangles());
    }
  }
  if (!is_ended || corners.size() != facet_start)
    throw lines.error("the file ends before its endsolid; it seems to be cut short");
  return corners;
}

}  // namespace

// A binary file may start with "solid" too.
std::vector<Vector> parse_stl(const std::string& bytes, const std::string& file_name) {
  const bool fits_binary = bytes.size() == stl_heading + stl_record * declared_triangles(bytes);
  const std::string text = fits_binary ? "" : decode_text(bytes);
  const std::size_t first = std::min(text.find_first_not_of(" \t\n"), text.size());
  const bool is_text =
      boost::istarts_with(std::string_view(text).substr(first), "solid") && text.find('\0') == std::string::npos;
  std::vector<Vector> corners = is_text ? parse_text_stl(text, file_name) : parse_binary_stl(bytes, file_name);
  if (corners.empty()) throw InputError({file_name, ""}, "the file has no triangles");
  return corners;
}

std::string stl_text(const std::vector<Vector>& corners) {
  std::string text = "solid crack\n";
  const auto add = [&](const char* word, const Vector& v) {
    text += fmt::format("{} {} {} {}\n", word, v.x(), v.y(), v.z());
  };
  for (std::size_t first = 0; first + 2 < corners.size(); first += 3) {
    add("facet normal", (corners[first + 1] - corners[first]).cross(corners[first + 2] - corners[first]).normalized());
    text += " outer loop\n";
    for (std::size_t i = first; i < first + 3; ++i) add("  vertex", corners[i]);
    text += " endloop\nendfacet\n";
  }
  return text + "endsolid crack\n";
}

}  // namespace crackfront
