#include "import/ansys/cdb_commands.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <regex>
#include <set>

#include "import/deck/fortran_text.h"

namespace crackfront {
namespace {

// They bear on the solver, the output or the geometry, or on loads that are not static.
bool is_idle_command(const std::string& name) {
  static const std::set<std::string> idle{
      "EQSLV",  "TOFFST", "DMPOPT",     "NUMOFF",     "DOF",       "EXTOPT", "NLDIAG",     "NSUBST", "KUSE",
      "TIME",   "ALPHAD", "BETAD",      "DMPRAT",     "DMPSTR",    "CRPLIM", "NCNV",       "NEQIT",  "ERESX",
      "OUTRES", "FINISH", "AUTOTS",     "MPTEMP",     "KBC",       "OUTPR",  "CNVTOL",     "DELTIM", "LNSRCH",
      "PRED",   "NROPT",  "LOCAL",      "SECCONTROL", "ESYS",      "SHPP",   "RESCONTROL", "CNTR",   "BCSOPTION",
      "PSTRES", "SOLVE",  "CUTCONTROL", "CMGRP",      "DSPOPTION", "PCGOPT", "LUMPM"};
  return idle.count(name) > 0 || name.front() == '/' || name.front() == '_' || name == "*SET" || name == "*DIM" ||
         name == "*IF" || name == "*ELSE" || name == "*ENDIF";
}

class CdbScanner {
 public:
  CdbScanner(const DeckRequest& request, Deck& deck, DeckBuilder& builder, DeckOmissions& omissions)
      : request_(request),
        text_(request.read(request.path)),
        lines_(text_, request.path.string()),
        deck_(deck),
        builder_(builder),
        omissions_(omissions) {
    deck.mesh.files.push_back(request.path.string());
  }

  CdbArchive scan() && {
    bool is_archive = false;
    bool is_finished = false;
    while (lines_.next()) {
      const std::string line = in_capitals(lines_.line().substr(0, lines_.line().find('!')));
      fields_.clear();
      for (const std::string_view field : comma_fields(line)) fields_.emplace_back(field);
      if (fields_.front().empty()) continue;
      is_archive = is_archive || (fields_.front() == "/COM" && boost::starts_with(text(1), "ANSYS RELEASE"));
      is_finished = is_finished || fields_.front() == "FINISH" || fields_.front() == "/GO";
      if (!read_mesh_command() && !read_property() && !read_load()) pass_over();
    }
    if (is_archive && !is_finished) throw lines_.error("the archive ends before its FINISH; it seems to be cut short");
    return std::move(archive_);
  }

 private:
  SourceLine source() const { return {0, lines_.number()}; }
  std::string text(std::size_t field) const { return field < fields_.size() ? fields_[field] : ""; }
  double real(std::size_t field) const { return text(field).empty() ? 0 : lines_.real(text(field)); }
  long integer(std::size_t field) const { return text(field).empty() ? 0 : lines_.integer(text(field)); }

  // From a line such as (3i9,6e21.13e3) or (i9,i4,i4,6(pg16.9)).
  std::vector<int> read_widths() {
    lines_.require_next("a block of Ansys");
    const std::string format = in_capitals(lines_.line().substr(0, 200));
    static const std::regex item(R"((\d{0,2})\(?(?:\d?P)?[IEGFA](\d{1,2})(?:\.\d+(?:E\d)?)?)");
    std::vector<int> widths;
    for (std::sregex_iterator match(format.begin(), format.end(), item), end; match != end; ++match)
      widths.insert(widths.end(), (*match)[1].length() > 0 ? std::stoi((*match)[1]) : 1, std::stoi((*match)[2]));
    if (widths.empty()) throw lines_.error("this is no format of a block, such as (19i9)");
    return widths;
  }

  // False at the end of the block, which is -1 or the command that the block stands for.
  bool next_row(const std::vector<int>& widths, const char* block) {
    lines_.require_next(block);
    const std::string_view line = without_blanks(lines_.line());
    fields_.clear();
    if (line == "-1" || boost::starts_with(line, "-1 ") || line.find(',') != std::string_view::npos) return false;
    for (std::size_t start = 0; fields_.size() < widths.size() && start < lines_.line().size();
         start += widths[fields_.size() - 1])
      fields_.emplace_back(columns_of(lines_.line(), start, widths[fields_.size()]));
    while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
    return true;
  }

  bool read_mesh_command() {
    const std::string name = fields_.front();
    if (name == "NBLOCK") {
      read_nodes();
    } else if (name == "EBLOCK") {
      read_elements();
    } else if (name == "CMBLOCK") {
      read_component();
    } else if (name == "ET") {
      CdbType& type = archive_.types[integer(1)];
      type.number = lines_.integer(boost::trim_left_copy_if(text(2), boost::is_alpha()));
      for (std::size_t field = 3; field < fields_.size(); ++field) type.options[field - 2] = integer(field);
    } else if (name == "ETBLOCK") {
      for (const std::vector<int> widths = read_widths(); next_row(widths, "an ETBLOCK");) {
        CdbType& type = archive_.types[integer(0)] = {integer(1)};
        for (std::size_t field = 2; field < fields_.size(); ++field) type.options[field - 1] = integer(field);
      }
    } else if (boost::starts_with(name, "KEYO")) {
      archive_.types[integer(1)].options[integer(2)] = integer(3);
    } else if (name == "TYPE" || name == "MAT" || name == "REAL" || name == "SECNUM") {
      (name == "TYPE"   ? current_.type
       : name == "MAT"  ? current_.material
       : name == "REAL" ? current_.real_set
                        : current_.section) = integer(1);
    } else if (name == "CSYS") {
      if (integer(1) != 0) omissions_.doubt("CSYS," + text(1), source());
    } else if (name == "N" || name == "E" || name == "EN" || name == "NMODIF" || name == "EMODIF" || name == "/INPUT" ||
               name == "NROTAT") {
      throw lines_.error(name + " is not read; write the archive with CDWRITE in its blocked format");
    } else {
      return false;
    }
    return true;
  }

  // A node's axes are turned about z, then x, then y.
  void read_nodes() {
    const std::vector<int> widths = read_widths();
    const auto first = static_cast<std::size_t>(std::count(widths.begin(), widths.end(), widths.front()) == 3 ? 3 : 1);
    while (next_row(widths, "an NBLOCK")) {
      const int node = builder_.add_node(integer(0), {real(first), real(first + 1), real(first + 2)}, source());
      const Vector angles = pi / 180 * Vector(real(first + 3), real(first + 4), real(first + 5));
      if (angles.isZero(0)) continue;
      const Tensor axes(Eigen::AngleAxisd(angles[0], Vector::UnitZ()) * Eigen::AngleAxisd(angles[1], Vector::UnitX()) *
                        Eigen::AngleAxisd(angles[2], Vector::UnitY()));
      if (deck_.systems.empty() || deck_.systems.back().axes != axes)
        deck_.systems.push_back({LocalAxes::Kind::rectangular, Vector::Zero(), axes});
      deck_.system_of_node[node] = count(deck_.systems) - 1;
    }
  }

  void read_elements() {
    const std::string form = text(2);
    for (const std::vector<int> widths = read_widths(); next_row(widths, "an EBLOCK");) {
      CdbElement element = current_;
      std::size_t first = 1;
      long nodes = 0;
      element.number = integer(0);
      if (form == "SOLID") {
        element = {integer(10), integer(0), integer(1), integer(2), integer(3)};
        nodes = integer(8);
        first = 11;
      } else if (form != "COMPACT") {
        element = {integer(0), integer(3), integer(1), integer(2), current_.section};
        first = 5;
      }
      element.source = source();
      do {
        for (std::size_t field = std::exchange(first, 0); field < fields_.size(); ++field)
          element.nodes.push_back(integer(field));
      } while (count(element.nodes) < nodes && next_row(widths, "an EBLOCK"));
      if (form == "SOLID" && count(element.nodes) != nodes)
        throw lines_.error(fmt::format("element {} does not list its {} nodes", element.number, nodes));
      archive_.elements.push_back(std::move(element));
    }
  }

  void read_component() {
    auto& [is_of_nodes, numbers] = archive_.components[text(1)] = {text(2) == "NODE", {}};
    const long size = integer(3);
    for (const std::vector<int> widths = read_widths(); count(numbers) < size;) {
      if (!next_row(widths, "a CMBLOCK")) throw lines_.error("the component above has too few numbers");
      for (std::size_t field = 0; field < fields_.size(); ++field) numbers.push_back(integer(field));
    }
  }

  void read_real_sets() {
    const long sets = integer(1);
    const std::vector<int> first_widths = read_widths();
    const std::vector<int> later_widths = read_widths();
    for (long set = 0; set < sets && next_row(first_widths, "an RLBLOCK"); ++set) {
      std::vector<double>& values = archive_.real_sets[integer(0)];
      const long size = integer(1);
      for (std::size_t field = 2; field < first_widths.size(); ++field) values.push_back(real(field));
      while (count(values) < size && next_row(later_widths, "an RLBLOCK")) {
        for (std::size_t field = 0; field < later_widths.size(); ++field) values.push_back(real(field));
      }
    }
  }

  bool read_property() {
    const std::string name = fields_.front();
    if (name == "MP" || name == "MPDATA") {
      const bool is_coded = text(1) == "UNBL" || boost::starts_with(text(1), "R5");
      std::vector<double>& values = archive_.materials[integer(is_coded ? 4 : 2)][text(is_coded ? 3 : 1)];
      if (name == "MP" || integer(is_coded ? 5 : 3) <= 1) values.clear();
      for (std::size_t field = is_coded ? 6 : name == "MP" ? 3 : 4; field < fields_.size(); ++field) {
        if (!text(field).empty() && (name != "MP" || field == 3 || real(field) != 0)) values.push_back(real(field));
      }
      if (request_.use == DeckUse::mesh) omissions_.ignore(name, source());
    } else if (name == "RLBLOCK") {
      read_real_sets();
    } else if (name == "R") {
      archive_.real_sets[integer(1)] = {real(2), real(3), real(4), real(5)};
    } else if (name == "SECTYPE") {
      section_ = text(2) == "SHELL" ? &archive_.shell_sections[integer(1)] : nullptr;
      offset_share_ = 0;
    } else if (name == "SECBLOCK" || name == "SECDATA" || name == "SECOFFSET") {
      if (section_ != nullptr) read_shell_section(name);
    } else {
      return false;
    }
    return true;
  }

  // The offset says where the nodes lie.
  void read_shell_section(const std::string& name) {
    if (name == "SECOFFSET") offset_share_ = text(1) == "TOP" ? -0.5 : text(1) == "BOT" ? 0.5 : 0;
    if (name == "SECOFFSET" && text(1) == "USER") section_->offset = -real(2);
    if (name == "SECDATA") section_->thickness += real(1);
    for (long layers = name == "SECBLOCK" ? integer(1) : 0; layers > 0; --layers) {
      lines_.require_next("a SECBLOCK");
      section_->thickness += lines_.real(comma_fields(lines_.line()).front());
    }
    if (offset_share_ != 0) section_->offset = offset_share_ * section_->thickness;
  }

  void add_load(CdbLoad load, std::size_t first_value, std::size_t values) {
    for (std::size_t field = first_value; field < std::min(first_value + values, fields_.size()); ++field)
      load.values.push_back(text(field).empty() && !load.values.empty() ? load.values.front() : real(field));
    if (load.values.empty()) load.values.push_back(0);
    archive_.loads.push_back(std::move(load));
  }

  // A second set of values on a face is an imaginary part.
  bool read_load() {
    static const std::set<std::string> settings{"ACEL", "OMEGA",  "DOMEGA", "CGLOC", "CGOMEGA", "CGOMGA", "DCGOMG",
                                                "TREF", "BFUNIF", "TUNIF",  "IRLF",  "NLGEOM",  "ANTYPE"};
    const std::string name = fields_.front();
    const bool is_block = name == "SFEBLOCK" || name == "BFBLOCK" || name == "BFEBLOCK";
    if (!is_block && name != "D" && name != "F" && name != "BF" && name != "SFE" && settings.count(name) == 0)
      return false;
    const bool is_wanted = request_.use == DeckUse::conditions;
    if (!is_wanted && settings.count(name) == 0) omissions_.ignore(name, source());
    if (is_block) {
      const std::string label = text(2);
      for (const std::vector<int> widths = read_widths(); next_row(widths, "a block of loads");) {
        if (is_wanted && name == "SFEBLOCK" && integer(2) < 2)
          add_load({"SFE", text(0), label, {}, source(), integer(1)}, 3, 4);
        if (is_wanted && name != "SFEBLOCK")
          add_load({name == "BFBLOCK" ? "BF" : "BFE", text(0), label, {}, source()}, 1, 1);
      }
    } else if (name == "SFE") {
      const CdbLoad load{name, text(1), text(3), {}, source(), integer(2)};
      const bool is_real = integer(4) < 2;
      const bool is_coded = text(5) == "UNBL" || boost::starts_with(text(5), "R5");
      if (is_coded) next_row({16, 16, 16, 16}, "an SFE");
      if (is_wanted && is_real) add_load(load, is_coded ? 0 : 5, 4);
    } else if (is_wanted && settings.count(name) > 0) {
      read_setting(name);
    } else if (is_wanted) {
      add_load({name, text(1), text(2), {}, source()}, 3, 1);
      for (std::size_t field = 8; name == "D" && field < fields_.size(); ++field)
        add_load({name, text(1), text(field), {}, source()}, 3, 1);
      if (!text(5).empty()) throw lines_.error("a range of nodes is not read; write the archive with CDWRITE");
    }
    return true;
  }

  void read_setting(const std::string& name) {
    const std::size_t first = name == "BFUNIF" ? 2 : 1;
    if (text(first) == "_TINY" || (name == "BFUNIF" && text(1) != "TEMP")) return;
    const bool is_switch = name == "NLGEOM" || name == "ANTYPE";
    const bool is_off = text(1) == "0" || text(1) == "OFF" || text(1).empty() || boost::starts_with(text(1), "STAT");
    archive_.settings[name == "TUNIF" ? "BFUNIF" : name] = {
        is_switch ? std::vector<double>{is_off ? 0.0 : 1.0, 0, 0}
                  : std::vector{real(first), real(first + 1), real(first + 2)},
        source()};
  }

  // What follows an unknown command without a name of its own is its data.
  void pass_over() {
    const std::string& name = fields_.front();
    if (is_idle_command(name) || name.find('=') != std::string::npos ||
        std::isalpha(static_cast<unsigned char>(name[name.front() == '*' ? 1 : 0])) == 0)
      return;
    if (name == "CE" || name == "CP" || name == "CERIG" || name == "RBE3" || name == "CEBLOCK" || name == "CPBLOCK" ||
        name == "CEINTF" || name == "CPINTF" || name == "EKILL") {
      omissions_.leave_out(deck_.mesh, name, "equations between nodes are not supported", source());
    } else if (boost::starts_with(name, "TB")) {
      omissions_.ignore("the nonlinear material of TB", source());
    } else if (request_.use == DeckUse::conditions) {
      throw lines_.error(fmt::format("{} may change the loads, and is not supported; write the archive with CDWRITE",
                                     name.substr(0, 20)));
    } else {
      omissions_.doubt(name.substr(0, 20), source());
    }
  }

  const DeckRequest& request_;
  std::string text_;
  TextLines lines_;
  Deck& deck_;
  DeckBuilder& builder_;
  DeckOmissions& omissions_;
  CdbArchive archive_;
  std::vector<std::string> fields_;
  CdbElement current_;  // the attributes that new elements get
  DeckSection* section_ = nullptr;
  double offset_share_ = 0;
};

}  // namespace

CdbArchive read_cdb_commands(const DeckRequest& request, Deck& deck, DeckBuilder& builder, DeckOmissions& omissions) {
  return CdbScanner(request, deck, builder, omissions).scan();
}

}  // namespace crackfront
