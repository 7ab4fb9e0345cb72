#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "import/inp_lines.h"
#include "import/scratch_folder.h"

namespace crackfront {

// A copy of a Gmsh script, in one file with those it includes, that builds the geometry and does no more. It does not
// mesh, save or end the process, and it finds its files where the script does.
class ScriptCopy {
 public:
  // What the user must hear if the script gets as far as a statement.
  struct Note {
    std::string text;
    bool is_refusal = false;
  };

  // A surface or a volume that a statement puts into a physical group.
  struct Member {
    int dimension = 0;
    int tag = 0;
    std::string place;
  };

  ScriptCopy(const std::filesystem::path& script, TextReader read);

  const std::filesystem::path& path() const { return path_; }
  const Note* note_in(const std::string& logged) const;  // null for a line of Gmsh's log that stands for none
  std::optional<Member> member_in(const std::string& logged) const;
  std::string with_original_place(const std::string& message) const;

  const std::vector<std::filesystem::path>& named_files() const { return named_files_; }  // if it imports any
  bool takes_only_solids() const { return takes_only_solids_; }                           // of what it imports

 private:
  class Rewriter;
  struct Line {
    std::string text;
    std::string place;  // file:line
  };
  std::vector<Line> copy(const std::filesystem::path& script);

  TextReader read_;
  ScratchFolder folder_;
  std::vector<Line> lines_;
  std::vector<std::filesystem::path> open_scripts_;
  std::vector<Note> notes_;
  std::vector<Member> groupings_;  // one for each such statement, with no tag
  std::vector<std::filesystem::path> named_files_;
  bool imports_ = false;
  bool takes_only_solids_ = false;
  bool writes_files_ = false;
  std::filesystem::path path_;
};

}  // namespace crackfront
