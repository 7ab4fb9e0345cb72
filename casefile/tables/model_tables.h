// Readers of the tables that describe the model. Each throws an InputError at the key that is wrong.
#pragma once

#include <string>
#include <vector>

#include "analysis/model/body.h"
#include "analysis/model/loads.h"
#include "casefile/case.h"
#include "growth/crack_family.h"

namespace crackfront {

// The tables [model] and [material].

bool is_half(const Section& model);  // only x >= 0 is meshed
Box clip_box(const Section& model);  // all space unless it is a submodel
Plate read_plate(const Section& model);
BracketToe read_bracket_toe(const Section& model);
CompactTension read_compact_tension(const Section& model);

Body read_body(const Section& model);                                   // without grips, patches or stop holes
double length_unit_of(const Section& section, const std::string& key);  // in mm; 1 if the key is left out

Material read_material(const Section& section);
Material body_material(const Case& input);  // a stand-in while the case has no [material], which `check` allows
std::shared_ptr<const DeckBody> read_own_deck(const Case& input);  // null unless the model takes its conditions

// The [[crack]] tables.

std::vector<CrackFamily> read_cracks(const Case& input, std::vector<std::string>& warnings,
                                     std::vector<std::string>& files_read);

// The key that gives a crack's growing size.
inline std::string size_key(const Section& crack) {
  for (const char* key : {"depth", "points", "path"}) {
    if (crack.has(key)) return key;
  }
  return "half_length";
}

// A crack whose front is given as points.

// Gives the family its drawing, and sizes that hold until it is placed.
void read_drawing(const Section& crack, CrackFamily& family, std::vector<std::string>& warnings,
                  std::vector<std::string>& files_read);

// The same for its sheet.
void read_surface(const Section& crack, CrackFamily& family, std::vector<std::string>& warnings,
                  std::vector<std::string>& files_read);

// The tables [[support]] and [[load]].

Faces read_faces(const Section& section);  // from its key `on`
Hold read_hold(const Section& section);
std::vector<Load> read_loads(const Case& input);

}  // namespace crackfront
