// `crackfront new`: an example of inputs/, with a comment on every key.

#include <fmt/format.h>

#include <algorithm>

#include "app/console.h"
#include "report/embedded_files.h"

namespace crackfront {
namespace {

struct Template {
  std::string name;
  std::string example;
  std::string description;
};

const std::vector<Template>& templates() {
  static const std::vector<Template> all{
      {default_template, "plate-life", "The life of a surface crack in a plate, with a check for fracture"},
      {"k", "t-butt", "J and K along one front, in tension and in bending"},
      {"plate", "plate", "J and K on a list of fronts in the benchmark plate"},
      {"specimen", "compact-tension", "K in a compact-tension specimen"},
      {"beach-mark", "drawn-front", "K along a front that is given by points"},
      {"hot-spot", "cruciform", "Where an uncracked body is most stressed"},
      {"bracket-toe", "patrol-ship-bottom", "The life of a ship's bracket toe, through a list of fronts"},
      {"assessment", "patrol-ship-assessment", "Life, tolerable flaw and inspection interval at that toe"},
      {"handbook", "long-flaw", "A life by formula alone, in a second"},
      {"scatter", "probability", "The probability of failure"},
      {"growth", "penetration", "Natural growth through the wall and beyond"},
      {"patch", "patch", "What a patch gains"},
      {"patch-design", "welded-patch", "The least patch for a required life"},
      {"stop-hole", "stop-hole", "What stop holes and their cold expansion gain"},
      {"arrest", "arrest", "Charts for a step in thickness that arrests a crack"},
      {"import", "own-part", "A crack at the hot spot of your own part; needs its geometry or mesh"},
      {"submodel", "submodel", "A detail driven by a global model; needs that model's displacements"}};
  return all;
}

}  // namespace

std::string describe_templates() {
  std::string text = "Templates:";
  for (const Template& one : templates()) text += fmt::format("\n  {:<13} {}", one.name, one.description);
  return text;
}

int new_command(const std::string& name) {
  std::vector<std::string> names;
  for (const Template& one : templates()) names.push_back(one.name);
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) throw InputError({"new", name}, "unknown template" + suggest(name, names));
  const std::string path = fmt::format("inputs/{}.toml", templates()[found - names.begin()].example);
  if (!is_root()) return 0;
  print_results(annotated_case(embedded_file(path), path) +
                "\n# A bare number is in mm, N, MPa or degrees; or name the unit in quotes, as \"0.25 in\".\n"
                "# `crackfront keys` lists every key, and `crackfront new --help` the other templates.\n");
  return 0;
}

}  // namespace crackfront
