#pragma once

#include <filesystem>
#include <string>

namespace crackfront {

std::string read_file(const std::filesystem::path& path, std::size_t size_limit);

// A text file as UTF-8 with LF line ends, whichever way it was saved: with a byte-order mark, in UTF-16, with CRLF or
// CR. A line that is not UTF-8 is read as Korean (CP949) or Western (Windows-1252), failing that with U+FFFD.
std::string read_text_file(const std::filesystem::path& path, std::size_t size_limit);

std::string decode_text(const std::string& bytes);

constexpr const char* replacement_character = "\xEF\xBF\xBD";

}  // namespace crackfront
