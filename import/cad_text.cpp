#include "import/cad_text.h"

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <sstream>

#include "meshing/model_error.h"

namespace crackfront {
namespace {

constexpr int iges_width = 80;
constexpr int iges_data_width = 72;  // the section's letter and the line's number follow

[[noreturn]] void refuse(const CadFile& file, long line, const std::string& message) {
  throw ModelError(ModelError::Subject::named_in_message, 0, "",
                   fmt::format("{}:{}: {}", file.path.string(), line, message));
}

long last_line(const std::string& text) { return 1 + std::count(text.begin(), text.end(), '\n'); }

std::string whole_step(const CadFile& file, const std::string& written) {
  const std::string text = step_code(written);
  const std::size_t start = text.find("ISO-10303-21");
  if (start == std::string::npos || start > text.find_first_not_of(" \n") + 1000)
    refuse(file, 1, "this is no STEP file, which starts with ISO-10303-21");
  const std::size_t end = text.rfind("END-ISO-10303-21");
  if (end == std::string::npos)
    refuse(file, last_line(text), "the file ends before END-ISO-10303-21, so it is cut short");
  if (const std::size_t first_end = text.find("END-ISO-10303-21"); first_end != end)
    refuse(file, last_line(text.substr(0, first_end)), "a second STEP file follows this line; export the parts as one");
  return without_step_comments(written);
}

// The columns of IGES count bytes, of which a letter beyond ASCII had one or more before it was decoded.
std::string in_columns(const std::string& line) {
  const int plain = std::count_if(line.begin(), line.end(), [](unsigned char byte) { return byte < 0x80; });
  const int others = std::count_if(line.begin(), line.end(), [](unsigned char byte) { return byte >= 0xC0; });
  if (others == 0 || count(line) == iges_width) return line;
  std::string result;
  for (const char byte : line) {
    if (static_cast<unsigned char>(byte) < 0x80) result += byte;
    if (static_cast<unsigned char>(byte) >= 0xC0) result.append(std::max(1, (iges_width - plain) / others), '?');
  }
  return result;
}

std::string whole_iges(const CadFile& file, std::string text) {
  boost::trim_right_if(text, [](unsigned char byte) { return byte <= ' '; });
  const bool has_line_ends = text.find('\n') != std::string::npos;
  for (std::size_t end = iges_width; !has_line_ends && end < text.size(); end += iges_width + 1) text.insert(end, "\n");
  std::istringstream lines(text);
  std::string whole;
  std::map<char, long> lengths;
  long number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    line = in_columns(boost::trim_right_copy(line));
    if (line.empty()) continue;
    const char section = count(line) > iges_data_width ? line[iges_data_width] : ' ';
    if (section == 'C' || section == 'B')
      refuse(file, number, "compressed and binary IGES are not read; export plain IGES, or better STEP");
    if (std::string("SGDPT").find(section) == std::string::npos) {
      if (lines.eof() && !whole.empty()) break;
      refuse(file, number, "this is no line of IGES, which has S, G, D, P or T in column 73; export the file again");
    }
    if (lengths.count('T') > 0) refuse(file, number, "a second IGES file starts here; export the parts as one");
    ++lengths[section];
    whole += line + '\n';
    if (section != 'T') continue;
    for (const int field : {2, 3}) {
      const char counted = "SGDP"[field];
      const long stated = std::atol(line.substr(8 * field + 1, 7).c_str());
      if (lengths[counted] < stated)
        refuse(file, number,
               fmt::format("section {} should have {} lines and has {}, so the file is damaged; export it again",
                           counted, stated, lengths[counted]));
    }
  }
  if (lengths.count('T') == 0)
    refuse(file, number, "the file ends before its last line, which has T in column 73, so it is cut short");
  return whole;
}

// Each shape ends with "*", and the file with the orientation, number and location of the outermost one.
std::string whole_brep(const CadFile& file, const std::string& written) {
  std::string text;
  std::istringstream lines(written);
  for (std::string line; std::getline(lines, line);) text += boost::trim_copy(line) + '\n';
  const std::size_t start = text.find("CASCADE Topology V");
  if (start > 1000) refuse(file, 1, "this is no BREP file of OpenCASCADE, which has \"CASCADE Topology\" near its top");
  if (const std::size_t second = text.find("CASCADE Topology V", start + 1); second != std::string::npos)
    refuse(file, last_line(text.substr(0, second)), "a second BREP file starts here; export the parts as one");
  const std::size_t shapes = text.find("TShapes");
  if (shapes != std::string::npos) {
    const long stated = std::atol(text.substr(shapes + 7, 20).c_str());
    const long found = std::count(text.begin() + shapes, text.end(), '*');
    std::string shape;
    int location = 0;
    if (found > 0 && found >= stated && std::istringstream(text.substr(text.rfind('*') + 1)) >> shape >> location)
      return text;
  }
  refuse(file, last_line(written), "the file ends before its last shape, so it is cut short");
}

}  // namespace

std::string whole_cad_text(const CadFile& file) {
  if (file.format == CadFormat::step) return whole_step(file, file.read(file.path));
  if (file.format == CadFormat::iges) return whole_iges(file, file.read(file.path));
  return whole_brep(file, file.read(file.path));
}

}  // namespace crackfront
