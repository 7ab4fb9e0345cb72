// The libFuzzer target of the .inp reader; scripts/fuzz builds and runs it.

#include <algorithm>
#include <filesystem>
#include <string>

#include "import/inp_reader.h"
#include "meshing/elements/base_mesh.h"

namespace crackfront {

// A form feed parts the deck from the one file that it can include.
void read_deck(const std::string& bytes) {
  const std::size_t part = std::min(bytes.find('\f'), bytes.size());
  const TextReader read = [&](const std::filesystem::path& path) {
    return path.filename() == "deck.inp" ? bytes.substr(0, part) : bytes.substr(std::min(part + 1, bytes.size()));
  };
  try {
    to_base_mesh(read_inp("deck.inp", read));
  } catch (const ModelError&) {  // a refusal is a right answer; anything else ends the run
    return;
  }
}

}  // namespace crackfront

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  crackfront::read_deck(std::string(data, data + size));
  return 0;
}
