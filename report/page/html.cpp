#include "report/page/html.h"

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cstdlib>
#include <ctime>

#include "report/embedded_files.h"
#include "report/svg_plot.h"

namespace crackfront::html {
namespace {

bool is_number(const std::string& cell) {
  char* end = nullptr;
  std::strtod(cell.c_str(), &end);
  return cell.empty() || cell == "-" || (end != cell.c_str() && (*end == '\0' || std::string(end) == " %"));
}

// Columns of numbers are set flush right.
std::vector<const char*> column_classes(const Listing& listing) {
  std::vector<const char*> classes;
  for (std::size_t column = 0; column < listing.headings.size(); ++column) {
    const bool is_numeric = std::all_of(listing.rows.begin(), listing.rows.end(),
                                        [&](const Listing::Row& row) { return is_number(row[column]); });
    classes.push_back(is_numeric ? " class=\"number\"" : "");
  }
  return classes;
}

}  // namespace

std::string paragraph(const std::string& text) { return "<p>" + escaped(text) + "</p>\n"; }

std::string list(const std::vector<std::string>& items) {
  std::string text = "<ul>\n";
  for (const std::string& item : items) text += "<li>" + escaped(item) + "</li>\n";
  return text + "</ul>\n";
}

std::string table(const Listing& listing) {
  const std::size_t line_end = listing.title.find('\n');
  std::string title = listing.title.empty() ? "" : "<h3>" + escaped(listing.title.substr(0, line_end)) + "</h3>\n";
  if (line_end != std::string::npos)
    title += "<p class=\"lines\">" + escaped(listing.title.substr(line_end + 1)) + "</p>\n";
  if (listing.rows.empty()) return title;
  const std::vector<const char*> classes = column_classes(listing);
  std::string text =
      title + fmt::format("<div class=\"scroll\"><table class=\"{}\">\n", classes.empty() ? "facts" : "data");
  if (!classes.empty()) {
    text += "<thead><tr>";
    for (std::size_t column = 0; column < classes.size(); ++column)
      text += fmt::format("<th{}>{}</th>", classes[column], escaped(listing.headings[column]));
    text += "</tr></thead>\n";
  }
  for (const Listing::Row& row : listing.rows) {
    text += "<tr>";
    for (std::size_t column = 0; column < row.size(); ++column) {
      text += fmt::format("<{0}{1}>{2}</{0}>", classes.empty() && column == 0 ? "th" : "td",
                          classes.empty() ? "" : classes[column], escaped(row[column]));
    }
    text += "</tr>\n";
  }
  return text + "</table></div>\n";
}

std::string tables(const std::vector<Listing>& listings) {
  std::string text;
  for (const Listing& listing : listings) text += table(listing);
  return text;
}

std::string figure(const std::string& svg_markup, const std::string& caption) {
  // A page knows the namespace of SVG, so it need hold no address at all.
  return fmt::format("<figure>\n{}{}</figure>\n",
                     boost::replace_first_copy(svg_markup, " xmlns=\"http://www.w3.org/2000/svg\"", " role=\"img\""),
                     caption.empty() ? "" : "<figcaption>" + escaped(caption) + "</figcaption>\n");
}

std::string section(const std::string& id, const std::string& heading, const std::string& body_html) {
  if (body_html.empty()) return "";
  return fmt::format("<section id=\"{}\">\n<h2>{}</h2>\n{}</section>\n", escaped(id), escaped(heading), body_html);
}

std::string cards(const std::vector<Card>& all) {
  std::string text = "<dl class=\"cards\">\n";
  for (const Card& card : all) {
    text += fmt::format("<div{}><dt>{}</dt><dd class=\"value\">{}</dd><dd>{}</dd></div>\n",
                        card.is_alarming ? " class=\"alarm\"" : "", escaped(card.label), escaped(card.value),
                        escaped(card.note));
  }
  return text + "</dl>\n";
}

std::string warnings(const std::vector<std::string>& lines) {
  if (lines.empty()) return "<p id=\"warnings\">There are no warnings.</p>\n";
  return fmt::format("<div id=\"warnings\" class=\"alarm\"><h3>{} warning{}</h3>\n{}</div>\n", lines.size(),
                     lines.size() > 1 ? "s" : "", list(lines));
}

std::string page(const std::string& title, const std::string& subtitle, const std::string& body_html) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<style>
{1}</style>
</head>
<body>
<header><h1>{0}</h1><p><bdi>{2}</bdi> · crackfront {3} · {4:%Y-%m-%d %H:%M} UTC</p></header>
<main>
{5}</main>
</body>
</html>
)",
                     escaped(title), embedded_file("report/page/report.css"), escaped(subtitle), CRACKFRONT_VERSION,
                     fmt::gmtime(std::time(nullptr)), body_html);
}

}  // namespace crackfront::html
