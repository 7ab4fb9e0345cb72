#include "import/text_file.h"

#include <fmt/format.h>
#include <iconv.h>
#include <boost/algorithm/string.hpp>
#include <boost/locale/encoding_utf.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <optional>

#include "meshing/input_error.h"

namespace crackfront {
namespace {

std::string from_utf16(const std::string& bytes, bool little_endian) {
  std::u16string units;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    const auto byte = [&](bool high) { return static_cast<unsigned char>(bytes[high == little_endian ? i + 1 : i]); };
    units += static_cast<char16_t>(256 * byte(true) + byte(false));
  }
  return boost::locale::conv::utf_to_utf<char>(units);
}

std::optional<std::string> to_utf8(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  text.resize(text.size() - room);
  return unread == 0 ? std::optional(text) : std::nullopt;
}

// Korean text comes in pairs of high bytes, where a Western code page has them singly.
std::string from_code_page(const std::string& line) {
  const auto both_high = [](unsigned char first, unsigned char second) { return first > 0xA0 && second > 0xA0; };
  if (std::adjacent_find(line.begin(), line.end(), both_high) != line.end()) {
    if (const auto korean = to_utf8(line, "CP949")) return *korean;
  }
  if (const auto western = to_utf8(line, "WINDOWS-1252")) return *western;
  std::string text;
  for (const char letter : line)
    text += static_cast<unsigned char>(letter) < 0x80 ? std::string(1, letter) : replacement_character;
  return text;
}

std::string decode_line(std::string line) {
  namespace utf = boost::locale::utf;
  for (auto next = line.cbegin(); next != line.cend();) {
    const utf::code_point character = utf::utf_traits<char>::decode(next, line.cend());
    if (character != utf::illegal && character != utf::incomplete) continue;
    line = from_code_page(line);
    break;
  }
  boost::replace_all(line, "\u00A0", " ");  // a no-break space, as pasted from a document
  boost::erase_all(line, "\uFEFF");
  boost::erase_all(line, "\x1A");  // the end-of-file mark of DOS
  return line;
}

}  // namespace

std::string decode_text(const std::string& bytes) {
  const auto is_plain = [](unsigned char letter) {
    return letter < 0x80 && letter != '\r' && letter != 0x1A && letter != 0;
  };
  if (std::all_of(bytes.begin(), bytes.end(), is_plain)) return bytes;

  // Without a mark, UTF-16 shows by the zero byte in a first character from ASCII.
  std::string text = bytes;
  if (boost::starts_with(bytes, "\xFF\xFE") || (bytes.size() > 1 && bytes[1] == 0)) text = from_utf16(bytes, true);
  if (boost::starts_with(bytes, "\xFE\xFF") || (bytes.size() > 1 && bytes[0] == 0)) text = from_utf16(bytes, false);

  std::string result;
  result.reserve(text.size());
  for (std::size_t start = 0; start < text.size();) {
    std::size_t end = start;
    while (end < text.size() && text[end] != '\n' && text[end] != '\r') ++end;
    const std::string_view line(&text[start], end - start);
    if (std::all_of(line.begin(), line.end(), is_plain)) {
      result += line;
    } else {
      result += decode_line(std::string(line));
    }
    if (end < text.size()) result += '\n';
    start = end + (text.compare(end, 2, "\r\n") == 0 ? 2 : 1);
  }
  return result;
}

std::string read_file(const std::filesystem::path& path, std::size_t size_limit) {
  const Origin origin{path.string(), ""};
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) throw InputError(origin, "this is a folder, not a file");
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError(origin, fmt::format("cannot open the file: {}", std::strerror(errno)));
  const std::uintmax_t stated = std::filesystem::file_size(path, error);  // a pipe states none
  const bool is_too_large = !error && stated > size_limit;
  std::string bytes;
  if (!error && !is_too_large) bytes.reserve(stated);
  for (std::array<char, 1U << 16U> block{}; file && !is_too_large && bytes.size() <= size_limit;) {
    file.read(block.data(), block.size());
    bytes.append(block.data(), file.gcount());
  }
  if (is_too_large || bytes.size() > size_limit)
    throw InputError(origin, fmt::format("the file is larger than the limit of {} bytes", size_limit));
  if (file.bad()) throw InputError(origin, fmt::format("cannot read the file: {}", std::strerror(errno)));
  return bytes;
}

std::string read_text_file(const std::filesystem::path& path, std::size_t size_limit) {
  return decode_text(read_file(path, size_limit));
}

}  // namespace crackfront
