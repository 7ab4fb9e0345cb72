// The pieces of a self-contained page. Every function takes plain text and returns HTML, unless its parameter says so.
#pragma once

#include <string>
#include <vector>

#include "report/listing.h"

namespace crackfront::html {

std::string paragraph(const std::string& text);
std::string list(const std::vector<std::string>& items);
std::string table(const Listing& listing);
std::string tables(const std::vector<Listing>& listings);
std::string figure(const std::string& svg_markup, const std::string& caption);

// Nothing if the body is empty.
std::string section(const std::string& id, const std::string& heading, const std::string& body_html);

// One headline figure.
struct Card {
  std::string label;
  std::string value;
  std::string note;
  bool is_alarming = false;
};
std::string cards(const std::vector<Card>& all);

std::string warnings(const std::vector<std::string>& lines);

// It runs no script and loads nothing. Under the title stand the program's version and the time.
std::string page(const std::string& title, const std::string& subtitle, const std::string& body_html);

}  // namespace crackfront::html
