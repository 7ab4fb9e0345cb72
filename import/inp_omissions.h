#pragma once

#include <set>
#include <string>
#include <vector>

#include "import/inp_lines.h"

namespace crackfront {

// What a deck holds besides the mesh and its names, kept for the warnings.
class InpOmissions {
 public:
  // Looks at every keyword, for unknown parameters and for materials that the case file cannot describe.
  void note_keyword(const InpKeyword& keyword);

  // Takes a keyword that is not read, with its data lines.
  void pass_over(const InpKeyword& keyword, InpLines& lines);

  // Takes the data lines that no keyword has asked for.
  void note_stray_data(InpLines& lines);

  void ignore(const std::string& what) { ignored_.add(what, {}); }
  void leave_out(const std::string& what, SourceLine source) { left_out_.add(what, source); }  // it adds stiffness

  void warn(ElementMesh& mesh, bool has_conditions_read = false) const;

 private:
  struct List {
    std::vector<std::string> items;
    SourceLine first;

    void add(const std::string& item, SourceLine source);
  };

  List ignored_;
  List unknown_;
  List stray_;
  List left_out_;
  List not_isotropic_;
  std::string material_;             // the one being defined
  std::set<std::string> materials_;  // of the sections
};

}  // namespace crackfront
