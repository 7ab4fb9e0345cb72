// Writes a .geo script's model in the format that the output's name asks for, so that tests and benchmarks can try
// files as Gmsh writes them. Further arguments are lines of script, such as "Mesh.ElementOrder = 2;".
#include <gmsh.h>

#include <cstdio>
#include <filesystem>
#include <fstream>

int main(int argc, char** argv) try {
  if (argc < 3) throw std::invalid_argument("usage: gmsh_export IN.geo OUT [LINE]...");
  const std::filesystem::path output = argv[2];
  const std::string script = output.string() + ".geo";
  {
    std::ofstream file(script);
    file << std::ifstream(argv[1]).rdbuf();
    for (int i = 3; i < argc; ++i) file << argv[i] << '\n';
  }
  gmsh::initialize(0, nullptr, false);
  gmsh::option::setNumber("General.Terminal", 0);
  gmsh::open(script);
  if (output.extension() == ".msh" || output.extension() == ".inp") gmsh::model::mesh::generate(3);
  gmsh::write(output.string());
  gmsh::finalize();
  std::filesystem::remove(script);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
