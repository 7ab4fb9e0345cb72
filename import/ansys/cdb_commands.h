// What an Ansys archive (.cdb) says, before its numbers are looked up.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "import/deck/deck_building.h"

namespace crackfront {

struct CdbElement {
  long number = 0;
  long material = 1;
  long type = 1;
  long real_set = 1;
  long section = 1;
  std::vector<long> nodes = {};
  SourceLine source = {};
};

struct CdbType {
  long number = 0;  // such as 186
  std::map<long, long> options = {};

  long option(long key) const { return options.count(key) > 0 ? options.at(key) : 0; }
};

// A load or a support, as its command or as a row of its block: D, F, BF or SFE.
struct CdbLoad {
  std::string command;
  std::string target;  // a number or a component
  std::string label;
  std::vector<double> values;
  SourceLine source;
  long face = 0;
};

struct CdbArchive {
  std::map<long, CdbType> types;
  std::vector<CdbElement> elements;
  std::map<std::string, std::pair<bool, std::vector<long>>> components;  // whether of nodes, and ranges as first, -last
  std::map<long, std::map<std::string, std::vector<double>>> materials;  // by label and temperature
  std::map<long, std::vector<double>> real_sets;
  std::map<long, DeckSection> shell_sections;
  std::vector<CdbLoad> loads;
  std::map<std::string, std::pair<std::vector<double>, SourceLine>> settings;  // such as ACEL and TREF
};

// The nodes and their axes go straight into the deck.
CdbArchive read_cdb_commands(const DeckRequest& request, Deck& deck, DeckBuilder& builder, DeckOmissions& omissions);

Deck read_cdb_deck(const DeckRequest& request);

}  // namespace crackfront
