#include "app/status_line.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "meshing/parallel.h"

namespace crackfront {
namespace {

constexpr double seconds_between_logs = 30;
constexpr const char* erase_line = "\r\033[K";

std::string& line_on_screen() {
  static std::string line;
  return line;
}

bool is_terminal() {
  const char* const kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string(kind) != "dumb");
}

}  // namespace

std::string describe_advance(double share, double seconds) {
  std::string text = fmt::format("{:.0f} % done", std::floor(100 * share));
  if (share < 0.02 || share >= 1) return text;
  const double left = seconds * (1 - share) / share;
  if (left < 90)
    return text + fmt::format(", about {:.0f} s left", left < 10 ? std::ceil(left) : 5 * std::round(left / 5));
  if (left < 5400) return text + fmt::format(", about {:.0f} min left", left / 60);
  return text + fmt::format(", about {:.1f} h left", left / 3600);
}

StatusLine::StatusLine() : start_(MPI_Wtime()), last_logged_(start_) {}

StatusLine::~StatusLine() { clear(); }

void StatusLine::show(double share) {
  if (rank_of(MPI_COMM_WORLD) != 0 || !std::isfinite(share)) return;
  share_ = std::clamp(share, share_, 1.0);
  const double now = MPI_Wtime();
  const std::string text = describe_advance(share_, now - start_);
  if (is_terminal()) {
    line_on_screen() = text;
    print_above("");
  } else if (now - last_logged_ >= seconds_between_logs) {
    last_logged_ = now;
    print_above(text + "\n");
  }
}

void StatusLine::print_above(const std::string& text) {
  const std::string& line = line_on_screen();
  fmt::print(stderr, "{}{}{}", line.empty() ? "" : erase_line, text, line);
}

void StatusLine::clear() {
  if (!line_on_screen().empty()) std::fputs(erase_line, stderr);
  line_on_screen().clear();
}

}  // namespace crackfront
