#include "casefile/data/workbook.h"

#include <fmt/ranges.h>
#include <zip.h>
#include <boost/algorithm/string.hpp>
#include <pugixml.hpp>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <memory>
#include <stdexcept>
#include <string_view>

#include "casefile/data/delimited_text.h"
#include "import/text_file.h"

namespace crackfront {
namespace {

constexpr std::size_t unpacked_size_limit = 1000000000;  // of a part once it is unpacked, and of a sheet's text
constexpr long most_rows = 1048576;
constexpr long most_columns = 16384;

[[noreturn]] void refuse_damage(const std::string& what) {
  throw std::invalid_argument(fmt::format("this workbook is damaged ({}); save it again as .xlsx or CSV", what));
}

// Some programs give every name a prefix, as in x:row.
bool is_named(std::string_view name, std::string_view local) { return name.substr(name.find(':') + 1) == local; }

std::vector<pugi::xml_node> children(const pugi::xml_node& parent, const char* name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node& node : parent) {
    if (is_named(node.name(), name)) found.push_back(node);
  }
  return found;
}

pugi::xml_node child(const pugi::xml_node& parent, const char* name) {
  return parent.find_child([&](const pugi::xml_node& node) { return is_named(node.name(), name); });
}

// Formatted text comes in runs.
std::string text_of(const pugi::xml_node& item) {
  std::string text = child(item, "t").child_value();
  for (const pugi::xml_node& run : children(item, "r")) text += child(run, "t").child_value();
  return text;
}

bool is_date_format(int id, const std::string& code) {
  if (code.empty())
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58 && id != 48 && id != 49);
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code[i] == '"' || code[i] == '[') {
      i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
    } else if (boost::is_any_of("\\_*")(code[i])) {
      ++i;
    } else if (boost::is_any_of("ymdhsYMDHS")(code[i])) {
      return true;
    }
  }
  return false;
}

// From zero, of a reference such as AB12.
long column_of(std::string_view reference) {
  long number = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(reference.size(), 4) && std::isalpha(reference[i]) != 0; ++i)
    number = 26 * number + std::toupper(reference[i]) - 'A' + 1;
  return number - 1;
}

class Workbook {
 public:
  explicit Workbook(const std::string& bytes) {
    zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!archive_) {
      zip_source_free(source);
      refuse_damage("it cannot be unpacked");
    }
    if (zip_name_locate(archive_.get(), "xl/workbook.xml", ZIP_FL_NOCASE) < 0)
      throw std::invalid_argument("this archive is no .xlsx workbook; save the sheet as .xlsx or CSV");
    std::map<std::string, std::string> worksheets;
    const pugi::xml_document links = part("xl/_rels/workbook.xml.rels");
    for (const pugi::xml_node& link : children(links.document_element(), "Relationship")) {
      const std::string target = link.attribute("Target").value();
      const std::string path = boost::starts_with(target, "/") ? target.substr(1) : "xl/" + target;
      const std::string type = link.attribute("Type").value();
      if (boost::ends_with(type, "/worksheet")) worksheets[link.attribute("Id").value()] = path;
      if (boost::ends_with(type, "/sharedStrings")) read_strings(path);
      if (boost::ends_with(type, "/styles")) read_styles(path);
    }
    const pugi::xml_document book = part("xl/workbook.xml");
    for (const pugi::xml_node& sheet : children(child(book.document_element(), "sheets"), "sheet")) {
      names_.emplace_back(sheet.attribute("name").value());
      paths_.push_back(
          worksheets[sheet.find_attribute([](const auto& id) { return is_named(id.name(), "id"); }).value()]);
    }
  }

  const std::vector<std::string>& names() const { return names_; }

  Worksheet sheet(std::size_t index) const {
    Worksheet sheet{names_[index], "", {}};
    if (paths_[index].empty()) return sheet;  // a chart
    const pugi::xml_document document = part(paths_[index]);
    long line = 0;
    for (const pugi::xml_node& row : children(child(document.document_element(), "sheetData"), "row")) {
      const long number = row.attribute("r").as_llong(line + 1);
      if (number <= line || number > most_rows) refuse_damage("its rows are out of order");
      sheet.text.append(number - line - 1, '\n');
      line = number;
      const std::string text = row_text(row);
      if (row.attribute("hidden").as_bool() && !text.empty()) sheet.hidden_rows.push_back(line);
      sheet.text += text + '\n';
      if (sheet.text.size() > unpacked_size_limit)
        throw std::invalid_argument("the sheet is too large; save it as CSV");
    }
    sheet.text = decode_text(sheet.text);
    return sheet;
  }

 private:
  pugi::xml_document part(const std::string& path) const {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
        zip_fopen(archive_.get(), path.c_str(), ZIP_FL_NOCASE), zip_fclose);
    if (!file) refuse_damage(path + " cannot be opened");
    std::string bytes;
    std::array<char, 1U << 16U> block{};
    while (const zip_int64_t size = zip_fread(file.get(), block.data(), block.size())) {
      if (size < 0) refuse_damage(path + " cannot be unpacked");
      bytes.append(block.data(), size);
      if (bytes.size() > unpacked_size_limit) throw std::invalid_argument("the sheet is too large; save it as CSV");
    }
    pugi::xml_document document;
    if (!document.load_buffer(bytes.data(), bytes.size(), pugi::parse_default | pugi::parse_ws_pcdata_single))
      refuse_damage(path + " is not valid XML");
    return document;
  }

  void read_strings(const std::string& path) {
    const pugi::xml_document document = part(path);
    for (const pugi::xml_node& item : children(document.document_element(), "si")) strings_.push_back(text_of(item));
  }

  void read_styles(const std::string& path) {
    const pugi::xml_document document = part(path);
    std::map<int, std::string> codes;
    for (const pugi::xml_node& format : children(child(document.document_element(), "numFmts"), "numFmt"))
      codes[format.attribute("numFmtId").as_int()] = format.attribute("formatCode").value();
    for (const pugi::xml_node& style : children(child(document.document_element(), "cellXfs"), "xf")) {
      const int id = style.attribute("numFmtId").as_int();
      // Per cent is built in as formats 9 and 10. Such a cell stores a hundredth of what it shows.
      const bool is_percent =
          id == 9 || id == 10 || boost::contains(codes[id], "0%") || boost::contains(codes[id], "0 %");
      style_marks_.emplace_back(is_date_format(id, codes[id]) ? date_cell_mark : is_percent ? " shown as %" : "");
    }
  }

  std::string cell_text(const pugi::xml_node& cell) const {
    const std::string_view type = cell.attribute("t").value();
    const pugi::xml_node value = child(cell, "v");
    std::string text = value.child_value();
    if (type == "inlineStr") return text_of(child(cell, "is"));
    if (text.empty()) return !child(cell, "f").empty() && type != "str" ? "a formula with no saved value" : "";
    if (type == "b") return text == "0" ? "FALSE" : "TRUE";
    if (type == "s") {
      const std::size_t index = value.text().as_ullong(strings_.size());
      if (index >= strings_.size()) refuse_damage("a cell's text is missing");
      return strings_[index];
    }
    const std::size_t style = cell.attribute("s").as_uint();
    return (type.empty() || type == "n") && style < style_marks_.size() ? text + style_marks_[style] : text;
  }

  std::string row_text(const pugi::xml_node& row) const {
    std::string line;
    long tabs = 0;
    long column = -1;
    for (const pugi::xml_node& cell : children(row, "c")) {
      const long next = cell.attribute("r").empty() ? column + 1 : column_of(cell.attribute("r").value());
      if (next <= column || next >= most_columns) refuse_damage("its cells are out of order");
      column = next;
      std::string text = cell_text(cell);
      if (text.empty()) continue;
      std::replace_if(text.begin(), text.end(), boost::is_any_of("\t\r\n\""), ' ');
      line.append(column - tabs, '\t');
      tabs = column;
      line += text;
    }
    return line;
  }

  std::unique_ptr<zip_t, decltype(&zip_discard)> archive_{nullptr, zip_discard};
  std::vector<std::string> names_;
  std::vector<std::string> paths_;
  std::vector<std::string> strings_;
  std::vector<std::string> style_marks_;  // which keep a date or a percentage from passing for a plain number
};

bool has_numbers(const Worksheet& sheet) {
  for (RecordScanner scanner(sheet.text, '\t'); scanner.next();) {
    if (std::any_of(scanner.fields().begin(), scanner.fields().end(), is_number)) return true;
  }
  return false;
}

}  // namespace

bool is_workbook(const std::string& bytes) { return boost::starts_with(bytes, "PK\x03\x04"); }

Worksheet read_sheet(const std::string& bytes, const std::string& choice, const std::string& choosing_key) {
  const Workbook book(bytes);
  const std::vector<std::string>& names = book.names();
  if (!choice.empty()) {
    for (const bool by_name : {true, false}) {
      for (std::size_t index = 0; index < names.size(); ++index) {
        if (boost::iequals(choice, by_name ? names[index] : std::to_string(index + 1))) return book.sheet(index);
      }
    }
    throw std::invalid_argument(
        fmt::format("there is no sheet \"{}\"; the sheets are \"{}\"", choice, fmt::join(names, "\", \"")));
  }
  Worksheet found;
  std::vector<std::string> filled;
  for (std::size_t index = 0; index < names.size(); ++index) {
    Worksheet sheet = book.sheet(index);
    if (!has_numbers(sheet)) continue;
    filled.push_back(sheet.name);
    found = std::move(sheet);
  }
  if (filled.empty()) throw std::invalid_argument("no sheet of this workbook has any numbers");
  if (filled.size() > 1)
    throw std::invalid_argument(fmt::format("the sheets \"{}\" all hold numbers; choose one with {}",
                                            fmt::join(filled, "\", \""), choosing_key));
  return found;
}

}  // namespace crackfront
