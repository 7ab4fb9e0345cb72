#include "import/geo_text.h"

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <optional>
#include <set>
#include <sstream>
#include <system_error>
#include <utility>

#include "meshing/containers.h"
#include "meshing/model_error.h"

namespace crackfront {
namespace {

constexpr const char* note_mark = "crackfront-note-";
constexpr const char* member_mark = "crackfront-member ";
constexpr char include_mark = '\1';  // holds the place of an included script
constexpr const char* blanks = " \t\r\n\f\v";

bool is_in_word(char letter) { return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_'; }
bool is_among(char letter, const std::string& letters) { return letters.find(letter) != std::string::npos; }
bool is_among(const std::string& word, const std::set<std::string>& words) { return words.count(word) > 0; }

// Gmsh's strings have no escapes.
std::string literal(const std::string& text) { return is_among('"', text) ? "'" + text + "'" : '"' + text + '"'; }

bool is_file(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored);
}

}  // namespace

// Rewrites one file.
class ScriptCopy::Rewriter {
 public:
  Rewriter(ScriptCopy& owner, const std::filesystem::path& script)
      : owner_(owner),
        script_(script),
        folder_(std::filesystem::absolute(script).parent_path() / ""),
        text_(owner.read_(script) + '\n'),
        code_(text_) {
    if (const std::size_t at = text_.find_first_of(std::string{'\0', include_mark}); at != std::string::npos)
      refuse(at, "this is not text, so it is no script of Gmsh");
    for (std::size_t at = 0; at < text_.size(); ++at) {
      const bool is_string = is_among(text_[at], "\"'");
      if (!is_string && text_.compare(at, 2, "//") != 0 && text_.compare(at, 2, "/*") != 0) continue;
      const std::string close = is_string ? text_.substr(at, 1) : text_[at + 1] == '/' ? "\n" : "*/";
      const std::size_t end = text_.find(close, at + (is_string ? 1 : 2));
      if (end == std::string::npos)
        refuse(at, fmt::format("this {} is never closed", is_string ? "string" : "comment"));
      for (std::size_t i = at; i < end + close.size(); ++i) {
        if (text_[i] != '\n' && !(is_string && (i == at || i == end))) code_[i] = ' ';
        if (!is_string) text_[i] = code_[i];
      }
      at = end + close.size() - 1;
    }
  }

  std::vector<Line> lines() {
    std::istringstream text(rewritten(0, text_.size()));
    std::vector<Line> all;
    auto included = included_.begin();
    int number = 0;
    for (std::string line; std::getline(text, line);) {
      const std::string where = fmt::format("{}:{}", script_.string(), ++number);
      for (std::size_t mark = line.find(include_mark); mark != std::string::npos; mark = line.find(include_mark)) {
        all.push_back({line.substr(0, mark), where});
        all.insert(all.end(), included->begin(), included->end());
        ++included;
        line.erase(0, mark + 1);
      }
      all.push_back({line, where});
    }
    if (is_skipped_to_end_) {
      all.insert(all.begin(), {"If (1)", all.front().place});
      all.push_back({"EndIf", all.back().place});
    }
    return all;
  }

 private:
  struct Edit {
    std::size_t end = 0;  // of what is replaced
    std::string text;
  };

  std::string place(std::size_t at) const {
    return fmt::format("{}:{}", script_.string(), 1 + std::count(text_.begin(), text_.begin() + at, '\n'));
  }

  [[noreturn]] void refuse(std::size_t at, const std::string& message) const {
    throw ModelError(ModelError::Subject::named_in_message, 0, "", place(at) + ": " + message);
  }

  std::string note(std::size_t at, const std::string& text, bool is_refusal = false) {
    owner_.notes_.push_back({place(at) + ": " + text, is_refusal});
    return fmt::format("Printf(\"{}{}\"); ", note_mark, owner_.notes_.size() - 1);
  }

  std::string note_if_more_follows(std::size_t at, std::size_t end) {
    if (owner_.open_scripts_.size() == 1 && code_.find(';', end) == std::string::npos) return "";
    return note(at, "the script stops here, so what follows is no part of the body");
  }

  std::size_t closing_bracket(std::size_t open) const {
    int depth = 0;
    for (std::size_t at = open; at < code_.size(); ++at) {
      if (code_[at] == code_[open]) ++depth;
      if (code_[at] == (code_[open] == '(' ? ')' : ']') && --depth == 0) return at;
    }
    refuse(open, "this bracket is never closed");
  }

  // An expression for the same file from any folder.
  std::string anchored(std::size_t begin, std::size_t end) {
    return fmt::format(R"(StrChoice(StrCmp(StrSub({0}, 0, 1), "/"), StrCat({1}, {0}), {0}))",
                       boost::replace_all_copy(rewritten(begin, end), "\n", " "), literal(folder_.string()));
  }

  // The file that an expression names, if it is only strings that are strung together.
  std::optional<std::filesystem::path> constant_file(std::size_t begin, std::size_t end) const {
    std::string name;
    for (std::size_t at = begin; at < end; ++at) {
      if (is_among(code_[at], "\"'")) {
        const std::size_t close = code_.find(code_[at], at + 1);
        name += text_.substr(at + 1, close - at - 1);
        at = close;
      } else if (is_in_word(code_[at])) {
        const std::string word = word_at(at);
        if (boost::starts_with(word, "CurrentDir")) name += folder_.string();
        if (!is_among(word, {"StrCat", "Str", "CurrentDir", "CurrentDirectory"})) return std::nullopt;
        at += word.size() - 1;
      }
    }
    return script_.parent_path() / name;
  }

  std::string word_at(std::size_t at) const {
    if (at >= code_.size()) return "";
    return {code_.begin() + at, std::find_if_not(code_.begin() + at, code_.end(), is_in_word)};
  }

  // Abort ends only the file that holds it. For an included one, that is a skip past the EndIf of every open If, and of
  // one more around the whole file.
  std::string stop(const std::string& command, std::size_t at, std::size_t end) {
    if (command == "Exit" || owner_.open_scripts_.size() == 1) return note_if_more_follows(at, end) + "Abort;";
    if (open_loops_and_macros_ > 0)
      return note(at, "Abort cannot leave a loop or macro of an included script; use If in its place", true) + "Abort;";
    is_skipped_to_end_ = true;
    std::string skip = code_.find(';', end) == std::string::npos ? "" : note(at, "the rest of this file is skipped");
    for (int level = 0; level <= open_tests_; ++level) skip += "If (0) ";
    return skip;
  }

  Edit include(const std::string& command, std::size_t at, std::size_t argument, std::size_t end) {
    const auto file = constant_file(argument, end - 1);
    const bool is_script = command == "Include" || (file && boost::iequals(file->extension().string(), ".geo"));
    owner_.imports_ = owner_.imports_ || !is_script;
    // A file that the script may write as it runs cannot be copied beforehand.
    if (!is_script || !file || !is_file(*file) || owner_.writes_files_)
      return {end, fmt::format("{} {};", command, anchored(argument, end - 1))};
    for (const std::filesystem::path& open : owner_.open_scripts_) {
      if (std::filesystem::equivalent(open, *file))
        return {end, note(at, "the scripts include each other in a loop", true) + "Abort;"};
    }
    included_.push_back(owner_.copy(*file));
    return {end, include_mark + std::string(command == "Include" ? "" : "SyncModel;")};
  }

  // Gmsh may pass over a member that does not exist, and keeps no trace of it, so the copy logs each one.
  std::optional<Edit> log_members(std::size_t at, std::size_t next) {
    const std::string kind = word_at(next);
    const std::size_t open = code_.find_first_not_of(blanks, next + kind.size());
    if (!is_among(kind, {"Surface", "Volume"}) || open == std::string::npos || code_[open] != '(') return std::nullopt;
    const std::size_t equals = code_.find_first_not_of(std::string(blanks) + '+', closing_bracket(open) + 1);
    if (equals == std::string::npos || code_[equals] != '=') return std::nullopt;
    std::size_t end = equals;
    for (int depth = 0; end < code_.size() && (code_[end] != ';' || depth > 0); ++end)
      depth += code_[end] == '{' ? 1 : code_[end] == '}' ? -1 : 0;
    if (end == code_.size()) return std::nullopt;
    const std::string text =
        fmt::format("crackfront_members() = {}; Physical {} crackfront_members();{}", rewritten(equals + 1, end),
                    text_.substr(next, equals + 1 - next), include_mark);
    const std::string where = place(at);
    included_.push_back({{"For crackfront_member In {0 : #crackfront_members() - 1}", where},
                         {fmt::format("Printf(\"{}{} %.0f\", crackfront_members(crackfront_member));", member_mark,
                                      owner_.groupings_.size()),
                          where},
                         {"EndFor", where}});
    owner_.groupings_.push_back({kind == "Volume" ? 3 : 2, 0, where});
    return Edit{end + 1, text};
  }

  // `next` is where the text goes on after the word, and `end` is just past the semicolon.
  std::optional<Edit> edit_statement(const std::string& word, std::size_t at, std::size_t next, std::size_t end) {
    const std::string statement = boost::erase_all_copy(code_.substr(at, end - at), " ");
    if (word == "General" && code_[next] == '.' && is_among('=', statement)) return Edit{end, ""};
    if (is_among(code_[next], "=.[~+-*/")) return std::nullopt;  // a variable or an option
    if (is_among(word, {"Exit", "Abort"})) return Edit{end, stop(word, at, end)};
    if (is_among(word, {"Include", "Merge", "MergeWithBoundingBox"})) return include(word, at, next, end);
    if (word == "Physical") return log_members(at, next);
    if (word == "Mesh") return Edit{end, "SyncModel;"};
    if (is_among(word, {"Save", "Print", "Draw", "Sleep", "Recombine", "RecombineMesh", "RefineMesh", "OptimizeMesh",
                        "AdaptMesh", "RelocateMesh", "PartitionMesh", "SetOrder", "RenumberMeshNodes",
                        "RenumberMeshElements"}) ||
        (word == "Coherence" && word_at(next) == "Mesh"))
      return Edit{end, ""};
    if (word == "Plugin" && boost::contains(statement, ".Run")) {
      if (!boost::contains(statement, "(Crack)"))
        return Edit{end, note(at, "this plugin is not run, as only the script's geometry is used")};
      return Edit{end, note(at,
                            "Plugin(Crack) opens a crack in Gmsh's mesh, which is not used; take it out, and give the "
                            "crack in a [[crack]] table",
                            true)};
    }
    if (is_among(word, {"System", "SystemCall", "NonBlockingSystemCall"})) owner_.writes_files_ = true;
    if (word == "Printf" && code_[next] == '(') {
      const std::size_t arrow = code_.find_first_not_of(blanks, closing_bracket(next) + 1);
      if (arrow >= end || code_[arrow] != '>') return std::nullopt;
      owner_.writes_files_ = true;
      const std::size_t name = code_.find_first_not_of('>', arrow);
      return Edit{end, word + rewritten(next, name) + anchored(name, end - 1) + ";"};
    }
    return std::nullopt;
  }

  std::optional<Edit> edit(const std::string& word, std::size_t at) {
    if (word == "If") ++open_tests_;
    if (word == "EndIf") --open_tests_;
    if (is_among(word, {"For", "Macro", "Function"})) ++open_loops_and_macros_;
    if (is_among(word, {"EndFor", "Return"})) --open_loops_and_macros_;
    if (is_among(word, {"CurrentDir", "CurrentDirectory"})) return Edit{at + word.size(), literal(folder_.string())};
    const std::size_t next = code_.find_first_not_of(blanks, at + word.size());
    if (next == std::string::npos) return std::nullopt;
    if (is_among(word, {"ShapeFromFile", "ListFromFile", "FileExists", "AbsolutePath", "FixRelativePath"}) &&
        is_among(code_[next], "([")) {
      if (word == "ShapeFromFile") owner_.imports_ = owner_.takes_only_solids_ = true;
      const std::size_t close = closing_bracket(next);
      return Edit{close + 1, fmt::format("{}({})", word, anchored(next + 1, close))};
    }
    const std::size_t before = at == 0 ? std::string::npos : code_.find_last_not_of(blanks, at - 1);
    if (before != std::string::npos) {
      std::size_t start = before + 1;
      while (start > 0 && is_in_word(code_[start - 1])) --start;
      if (is_among(code_[before], "=+-*/^%<>!&|?:,.([#") ||
          is_among(code_.substr(start, before + 1 - start), {"Background", "Macro", "Function", "Call", "For"}))
        return std::nullopt;
    }
    const std::size_t semicolon = code_.find(';', at);
    if (semicolon == std::string::npos || is_among(code_[next], ",})")) return std::nullopt;
    return edit_statement(word, at, next, semicolon + 1);
  }

  std::string rewritten(std::size_t begin, std::size_t end) {
    std::string result;
    for (std::size_t at = begin; at < end;) {
      std::size_t next = at + 1;
      if (is_among(code_[at], "\"'")) {
        next = code_.find(code_[at], at + 1) + 1;
        const std::filesystem::path named = script_.parent_path() / text_.substr(at + 1, next - at - 2);
        if (is_file(named)) owner_.named_files_.push_back(named);
      } else if (is_in_word(code_[at])) {
        const std::string word = word_at(at);
        next = at + word.size();
        if (const auto change =
                std::isupper(static_cast<unsigned char>(word[0])) != 0 ? edit(word, at) : std::nullopt) {
          const auto lines = std::count(text_.begin() + at, text_.begin() + change->end, '\n');
          result += boost::replace_all_copy(change->text, "\n", " ") + std::string(lines, '\n');
          at = change->end;
          continue;
        }
      }
      result.append(text_, at, next - at);
      at = next;
    }
    return result;
  }

  ScriptCopy& owner_;
  std::filesystem::path script_;
  std::filesystem::path folder_;
  std::string text_;  // with blanks for comments
  std::string code_;  // and for what is within strings
  std::vector<std::vector<Line>> included_;
  int open_tests_ = 0;
  int open_loops_and_macros_ = 0;
  bool is_skipped_to_end_ = false;
};

ScriptCopy::ScriptCopy(const std::filesystem::path& script, TextReader read) : read_(std::move(read)) {
  lines_ = copy(script);
  std::string text;
  for (const Line& line : lines_) text += line.text + '\n';
  path_ = folder_.write(script.stem().string() + ".geo", text);
  if (!imports_) named_files_.clear();
  sort_unique(named_files_);
}

std::vector<ScriptCopy::Line> ScriptCopy::copy(const std::filesystem::path& script) {
  open_scripts_.push_back(script);
  std::vector<Line> lines = Rewriter(*this, script).lines();
  open_scripts_.pop_back();
  return lines;
}

const ScriptCopy::Note* ScriptCopy::note_in(const std::string& logged) const {
  for (std::size_t number = 0; number < notes_.size(); ++number) {
    if (boost::ends_with(logged, note_mark + std::to_string(number))) return &notes_[number];
  }
  return nullptr;
}

std::optional<ScriptCopy::Member> ScriptCopy::member_in(const std::string& logged) const {
  const std::size_t mark = logged.find(member_mark);
  if (mark == std::string::npos) return std::nullopt;
  std::size_t statement = 0;
  int tag = 0;
  std::istringstream numbers(logged.substr(logged.find(' ', mark)));
  if (!(numbers >> statement >> tag) || statement >= groupings_.size()) return std::nullopt;
  return Member{groupings_[statement].dimension, std::abs(tag), groupings_[statement].place};
}

std::string ScriptCopy::with_original_place(const std::string& message) const {
  const std::string start = fmt::format("'{}', line ", path_.string());
  if (!boost::starts_with(message, start)) return message;
  const int line = std::clamp(std::atoi(message.c_str() + start.size()), 1, static_cast<int>(lines_.size()));
  return lines_[line - 1].place + message.substr(std::min(message.find(':', start.size()), message.size()));
}

}  // namespace crackfront
