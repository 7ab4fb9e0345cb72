// How far long work is, and roughly how long is left.
#pragma once

#include <string>

namespace crackfront {

// Such as "40 % done, about 3 min left". The time is left out until there is enough to go by.
std::string describe_advance(double share, double seconds);

// On a terminal it is one line that is written over, below all other messages. In a log it is a line every half minute.
// Only the first rank shows it, and only one may exist at a time.
class StatusLine {
 public:
  StatusLine();
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine();

  void show(double share);  // of all the work since this was made

  static void print_above(const std::string& text);  // to standard error, whether or not there is a line
  static void clear();

 private:
  double start_;
  double last_logged_;
  double share_ = 0;
};

}  // namespace crackfront
