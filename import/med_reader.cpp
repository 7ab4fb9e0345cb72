#include "import/med_reader.h"

#include <fmt/format.h>
#include <med.h>

#include <boost/algorithm/string/trim.hpp>

#include "import/deck/deck_building.h"
#include "import/text_file.h"
#include "meshing/containers.h"
#include "meshing/elements/element_pieces.h"

namespace crackfront {
namespace {

constexpr med_int most_med_entities = 100'000'000;

// MED lists the edges in the order of Topology, and then the middles of faces and of the cell.
const std::map<med_geometry_type, ElementShape> med_shapes{
    {MED_TRIA3, ElementShape::triangle},      {MED_TRIA6, ElementShape::triangle},
    {MED_TRIA7, ElementShape::triangle},      {MED_QUAD4, ElementShape::quadrilateral},
    {MED_QUAD8, ElementShape::quadrilateral}, {MED_QUAD9, ElementShape::quadrilateral},
    {MED_TETRA4, ElementShape::tetrahedron},  {MED_TETRA10, ElementShape::tetrahedron},
    {MED_PYRA5, ElementShape::pyramid},       {MED_PYRA13, ElementShape::pyramid},
    {MED_PENTA6, ElementShape::wedge},        {MED_PENTA15, ElementShape::wedge},
    {MED_PENTA18, ElementShape::wedge},       {MED_HEXA8, ElementShape::hexahedron},
    {MED_HEXA20, ElementShape::hexahedron},   {MED_HEXA27, ElementShape::hexahedron}};

class MedReader {
 public:
  MedReader(const std::filesystem::path& path, Deck& deck) : deck_(deck), builder_(deck) {
    deck.mesh.files.push_back(path.string());
    med_bool is_hdf = MED_FALSE;
    med_bool is_med = MED_FALSE;
    if (MEDfileCompatibility(path.c_str(), &is_hdf, &is_med) >= 0 && is_med == MED_TRUE)
      file_ = MEDfileOpen(path.c_str(), MED_ACC_RDONLY);
    if (file_ < 0)
      throw deck.mesh.error(
          {},
          fmt::format(
              "this is no MED file of version {}.{} or older, or it is cut short; Salome can export an older version",
              MED_MAJOR_NUM, MED_MINOR_NUM));
  }
  MedReader(const MedReader&) = delete;
  MedReader& operator=(const MedReader&) = delete;
  ~MedReader() { MEDfileClose(file_); }

  void read() {
    if (const med_int meshes = MEDnMesh(file_); meshes != 1)
      throw deck_.mesh.error({}, fmt::format("the file holds {} meshes; export the one that is wanted by itself",
                                             std::max<med_int>(meshes, 0)));
    read_heading();
    read_families();
    read_nodes();
    const med_int types = size_of(MED_CELL, MED_GEO_ALL, MED_CONNECTIVITY);
    for (int index = 1; index <= types; ++index) {
      std::array<char, MED_NAME_SIZE + 1> type_name{};
      med_geometry_type type = 0;
      checked(MEDmeshEntityInfo(file_, name_.data(), step_, iteration_, MED_CELL, index, type_name.data(), &type));
      read_cells(type, type_name.data());
    }
    warn_of_beams();
  }

 private:
  // A line on the edge of a solid only marks it.
  void warn_of_beams() {
    const SolidsAtNodes solids(deck_.mesh);
    const auto beams = filtered(lines_, [&](const std::vector<int>& ends) { return !solids.one_holds(ends, 2); });
    if (beams.empty()) return;
    deck_.mesh.warn({}, fmt::format("lines that are no edges of solids are left out, {} in all, the first at {}; if "
                                    "they are beams that carry load, model them as solids",
                                    beams.size(), place_text(deck_.mesh.nodes[beams.front().front()])));
  }

  med_int checked(med_int status) const {
    if (status < 0 || status > most_med_entities)
      throw deck_.mesh.error({}, "the MED library cannot read this mesh; the file may be damaged");
    return status;
  }

  med_int size_of(med_entity_type entity, med_geometry_type type, med_data_type data) const {
    med_bool changes = MED_FALSE;
    med_bool transforms = MED_FALSE;
    return checked(MEDmeshnEntity(file_, name_.data(), step_, iteration_, entity, type, data,
                                  entity == MED_NODE ? MED_NO_CMODE : MED_NODAL, &changes, &transforms));
  }

  void read_heading() {
    if (checked(MEDmeshnAxis(file_, 1)) != 3) throw deck_.mesh.error({}, "the mesh is not in three dimensions");
    std::array<char, MED_COMMENT_SIZE + 1> description{};
    std::array<std::array<char, 3 * MED_SNAME_SIZE + 1>, 3>
        labels{};  // the unit of time, and the axes' names and units
    std::array<med_int, 3> sizes{};
    med_mesh_type kind = MED_UNDEF_MESH_TYPE;
    med_sorting_type sorting = MED_SORT_UNDEF;
    med_axis_type axes = MED_UNDEF_AXIS_TYPE;
    checked(MEDmeshInfo(file_, 1, name_.data(), sizes.data(), &sizes[1], &kind, description.data(), labels[0].data(),
                        &sorting, &sizes[2], &axes, labels[1].data(), labels[2].data()));
    if (kind != MED_UNSTRUCTURED_MESH || axes != MED_CARTESIAN)
      throw deck_.mesh.error({}, "only an unstructured mesh in Cartesian axes can be read");
    med_float time = 0;
    checked(MEDmeshComputationStepInfo(file_, name_.data(), 1, &step_, &iteration_, &time));
  }

  // An entity has one family, and a family belongs to several groups.
  void read_families() {
    const med_int families = checked(MEDnFamily(file_, name_.data()));
    for (int index = 1; index <= families; ++index) {
      const med_int groups = checked(MEDnFamilyGroup(file_, name_.data(), index));
      std::string names(static_cast<std::size_t>(groups) * MED_LNAME_SIZE + 1, '\0');
      std::array<char, MED_NAME_SIZE + 1> family{};
      med_int number = 0;
      checked(MEDfamilyInfo(file_, name_.data(), index, family.data(), &number, names.data()));
      for (long group = 0; group < groups; ++group) {
        const std::string name = names.substr(group * MED_LNAME_SIZE, MED_LNAME_SIZE);
        groups_of_family_[number].push_back(
            &deck_.mesh.groups[decode_text(boost::trim_copy(name.substr(0, name.find('\0'))))]);
      }
    }
  }

  std::vector<med_int> families_of(med_entity_type entity, med_geometry_type type, med_int size) const {
    std::vector<med_int> families(size, 0);
    if (size_of(entity, type, MED_FAMILY_NUMBER) == size)
      checked(MEDmeshEntityFamilyNumberRd(file_, name_.data(), step_, iteration_, entity, type, families.data()));
    return families;
  }

  void read_nodes() {
    const med_int size = size_of(MED_NODE, MED_NONE, MED_COORDINATE);
    Eigen::Matrix3Xd positions(3, size);
    checked(MEDmeshNodeCoordinateRd(file_, name_.data(), step_, iteration_, MED_FULL_INTERLACE, positions.data()));
    const std::vector<med_int> families = families_of(MED_NODE, MED_NONE, size);
    for (int node = 0; node < size; ++node) {
      builder_.add_node(node + 1, positions.col(node), {});
      for (Group* group : groups_of_family_[families[node]]) group->nodes.push_back(node);
    }
  }

  void read_cells(med_geometry_type type, const std::string& type_name) {
    const auto shape = med_shapes.find(type);
    if (shape == med_shapes.end() && type >= MED_TRIA3)
      throw deck_.mesh.error({}, fmt::format("cells of the type {} cannot be read", type_name));
    const med_int size = size_of(MED_CELL, type, MED_CONNECTIVITY);
    const long width = type % 100;
    std::vector<med_int> numbers(size * width);
    checked(MEDmeshElementConnectivityRd(file_, name_.data(), step_, iteration_, MED_CELL, type, MED_NODAL,
                                         MED_FULL_INTERLACE, numbers.data()));
    const std::vector<med_int> families = families_of(MED_CELL, type, size);
    for (long cell = 0; cell < size; ++cell) {
      std::vector<int> nodes;
      nodes.reserve(width);
      for (long i = 0; i < width; ++i) nodes.push_back(builder_.node(numbers[cell * width + i], {}));
      ++cells_;
      if (shape == med_shapes.end()) {
        if (type != MED_POINT1) lines_.push_back({nodes[0], nodes[1]});
        continue;
      }
      const int place = builder_.add_element({shape->second, false, {}, cells_}, nodes);
      for (Group* group : groups_of_family_[families[cell]]) group->elements.push_back(place);
    }
  }

  Deck& deck_;
  DeckBuilder builder_;
  med_idt file_ = -1;
  std::array<char, MED_NAME_SIZE + 1> name_{};
  med_int step_ = MED_NO_DT;
  med_int iteration_ = MED_NO_IT;
  std::map<med_int, std::vector<Group*>> groups_of_family_;
  std::vector<std::vector<int>> lines_;
  long cells_ = 0;
};

}  // namespace

Deck read_med_deck(const DeckRequest& request) {
  Deck deck;
  MedReader(request.path, deck).read();
  return deck;
}

}  // namespace crackfront
