// From the cards of a Nastran deck, which come in any order, to a Deck.
#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "import/deck/deck_building.h"
#include "import/nastran/bulk_cards.h"

namespace crackfront {

// The numbers of its coordinate systems are kept, since results name them.
struct BulkDeck {
  Deck deck;
  std::map<long, LocalAxes> systems = {};
};

BulkDeck read_bulk_deck(const DeckRequest& request);

class BulkModel {
 public:
  // The deck must outlive this, and the cards must point to its mesh.
  BulkModel(const DeckRequest& request, BulkDeck& result);

  void take(const BulkCard& card);
  void finish(const std::vector<ControlLine>& control);

  // What the loads need, once the mesh stands.
  Deck& deck() const { return deck_; }
  const std::vector<BulkCard>& cards(const std::string& name) const;
  const std::map<std::string, std::vector<BulkCard>>& all_cards() const { return cards_; }
  int node(const BulkCard& card, int field) const { return builder_.node(card.integer(field), card.source); }
  std::vector<int> listed_nodes(const BulkCard& card, int first) const;  // THRU passes over gaps
  const LocalAxes& system(long number, SourceLine source, int depth = 0);
  const std::map<long, int>& element_of_number() const { return element_of_number_; }
  const std::map<NodeComponent, double>& permanent_holds() const { return permanent_holds_; }
  const std::vector<double>& reference_temperatures() const { return reference_temperatures_; }  // by material

 private:
  struct Grid {
    long number = 0;
    Vector coordinates;
    long system = -1;  // this and the next two are -1 where they are blank
    long output_system = -1;
    long held = -1;
    SourceLine source;
  };
  struct Connection {
    Element element;
    long property = 0;
    std::size_t first_number = 0;
    int nodes = 0;
    double offset = 0;
    double thickness = 0;  // the mean of those at a shell's corners; negative as a factor on its property's
  };

  bool take_element(const BulkCard& card);
  void take_other(const BulkCard& card);
  Vector grid_position(const Grid& grid, int depth);
  void add_grids();
  std::map<long, DeckSection> read_properties();
  void add_elements();
  void add_couplings();

  const DeckRequest& request_;
  Deck& deck_;
  std::map<long, LocalAxes>& systems_;
  DeckBuilder builder_;
  DeckOmissions omissions_;
  std::vector<Grid> grids_;
  std::vector<Connection> connections_;
  std::vector<int> connected_numbers_;
  std::map<std::string, std::vector<BulkCard>> cards_;    // all the others
  std::map<long, std::pair<BulkCard, int>> definitions_;  // of systems: a card and the field of the number
  std::map<long, int> element_of_number_;
  std::map<NodeComponent, double> permanent_holds_;
  std::vector<double> reference_temperatures_;
};

// The subcases of a model whose mesh stands.
void read_subcases(const std::vector<ControlLine>& control, const std::vector<long>& wanted, BulkModel& model);

}  // namespace crackfront
