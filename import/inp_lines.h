#pragma once

// The lines of an Abaqus or CalculiX deck, without comments and with included files in their places.

#include <filesystem>
#include <functional>
#include <list>
#include <string_view>

#include "meshing/elements/element_mesh.h"

namespace crackfront {

// Gives a file as UTF-8 with LF line ends, or throws a ModelError.
using TextReader = std::function<std::string(const std::filesystem::path&)>;

struct InpKeyword {
  std::string name;      // in full, in capitals and without blanks, as are the names of the parameters
  std::string spelling;  // in capitals, for messages
  std::map<std::string, std::string> parameters;
  SourceLine source;
  std::vector<std::string> unknown_parameters = {};  // of a keyword that is read

  bool has(const std::string& parameter) const { return parameters.count(parameter) > 0; }
  std::string value(const std::string& parameter) const { return has(parameter) ? parameters.at(parameter) : ""; }

  // The one of `values` that the parameter's value abbreviates, or else that value in capitals.
  std::string choice(const std::string& parameter, const std::vector<std::string>& values) const;
};

class InpLines {
 public:
  // The names of the files go to `mesh`, which words the errors.
  InpLines(const std::filesystem::path& path, const TextReader& read, ElementMesh& mesh);

  // Passes over any data lines that are left. Empty at the end of the deck.
  std::optional<InpKeyword> next_keyword();

  // Moves to the next data line, unless a keyword or the end comes first.
  bool next_data();
  void skip_data();
  const std::vector<std::string_view>& fields() const { return fields_; }  // trimmed; none is empty at the end
  SourceLine source() const { return source_; }
  bool at_end() const { return open_.empty(); }
  bool line_was_ended() const { return line_was_ended_; }
  bool line_ends_in_comma() const { return line_ends_in_comma_; }

  long integer(std::string_view field) const;
  double real(std::string_view field) const;  // an empty field is zero

  void include(const std::string& name, SourceLine from);

 private:
  struct File {
    std::filesystem::path path;
    int index = 0;
    std::string text;
    std::size_t position = 0;
    int line = 0;

    std::string_view peek() const;
    void advance();
  };

  void open(const std::filesystem::path& path);
  bool find_line();  // stops before the next line that counts
  InpKeyword take_keyword();
  void add_parameter(std::string_view field, InpKeyword& keyword) const;

  const TextReader& read_;
  ElementMesh& mesh_;
  std::list<File> open_;
  std::size_t bytes_read_ = 0;
  std::vector<std::string_view> fields_;
  SourceLine source_;
  bool line_was_ended_ = true;
  bool line_ends_in_comma_ = false;
};

std::string in_capitals(std::string_view text);
std::optional<long> parse_integer(std::string_view field);

}  // namespace crackfront
