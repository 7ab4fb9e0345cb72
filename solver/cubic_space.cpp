#include "solver/cubic_space.h"

#include <algorithm>

#include "solver/springs.h"

namespace crackfront {
namespace {

using Axes = std::array<bool, 3>;

void add_crack(CubicEntity& entity, int crack) {
  if (entity.crack_count < count(entity.cracks)) entity.cracks[entity.crack_count++] = crack;
}

// What the own and the ghost cells tell of the edge through each mid-edge node.
struct EdgeSurvey {
  std::vector<Axes> held;
  std::vector<bool> is_shared;
};

Axes held_on_face(const Problem& problem, int boundary) {
  return boundary == interior_face ? Axes{true, true, true} : problem.fixed_on(boundary);
}

EdgeSurvey survey_edges(const EnrichedSpace& space, const Problem& problem,
                        const std::vector<std::array<CellFace, 4>>& neighbours) {
  EdgeSurvey survey{std::vector<Axes>(space.nodes().local()), std::vector<bool>(space.nodes().local(), false)};
  for (int cell = 0; cell < count(neighbours); ++cell) {
    const CellNodes& nodes = space.nodes().of_cell(cell);
    for (int edge = 0; edge < 6 && cell >= space.part().owned_cells; ++edge) survey.is_shared[nodes[4 + edge]] = true;
    for (int face = 0; face < 4; ++face) {
      if (neighbours[cell][face].cell >= 0) continue;
      const Axes held = held_on_face(problem, space.mesh().cells[cell].boundary[face]);
      for (int edge = 0; edge < 6; ++edge) {
        if (edge_vertices[edge][0] == face || edge_vertices[edge][1] == face) continue;
        Axes& axes = survey.held[nodes[4 + edge]];
        for (int axis = 0; axis < 3; ++axis) axes[axis] = axes[axis] || held[axis];
      }
    }
  }
  return survey;
}

// An edge is cut like its mid-edge node.
CubicEntity edge_entity(const EnrichedSpace& space, int node) {
  CubicEntity entity;
  for (int k = 1; k < space.function_count(node); ++k)
    add_crack(entity, space.function(space.first_function(node) + k).crack);
  return entity;
}

CubicEntity face_entity(const MeshPart& part, int cell, int other) {
  CubicEntity entity;
  for (int crack = 0; crack < count(part.cuts); ++crack) {
    const Cut here = part.cuts[crack].cells[cell];
    const Cut there = other < 0 ? Cut::none : part.cuts[crack].cells[other];
    const auto may_jump = [](Cut cut) { return cut == Cut::through || cut == Cut::none; };
    if (may_jump(here) && may_jump(there) && (here == Cut::through || there == Cut::through)) add_crack(entity, crack);
  }
  return entity;
}

}  // namespace

CubicSpace::CubicSpace(const EnrichedSpace& space, const Problem& problem)
    : cell_entities_(space.part().owned_cells), shared_(space.communicator(), number_functions(space, problem)) {
  const Springs springs(problem);
  for (int cell = 0; cell < space.part().owned_cells && !problem.springs.empty(); ++cell)
    has_springs_.push_back(!springs.on(space.mesh().cells[cell]).empty());
}

std::vector<SharedBlocks::Member> CubicSpace::number_functions(const EnrichedSpace& space, const Problem& problem) {
  const MeshPart& part = space.part();
  const auto neighbours = face_neighbours(part.mesh);
  const EdgeSurvey edges = survey_edges(space, problem, neighbours);
  std::vector<SharedBlocks::Member> members;
  const auto add = [&](CubicEntity entity, const Axes& held, bool is_shared, long name) {
    entity.first = size();
    for (int k = 0; k < entity.functions() && is_shared; ++k) members.push_back({4 * name + k, entity.first + k});
    held_.insert(held_.end(), entity.functions(), held);
    entities_.push_back(entity);
    return count(entities_) - 1;
  };

  std::vector<int> entity_of_node(space.nodes().local(), -1);
  for (int cell = 0; cell < part.owned_cells; ++cell) {
    for (int edge = 0; edge < 6; ++edge) {
      const int node = space.nodes().of_cell(cell)[4 + edge];
      if (entity_of_node[node] < 0) {
        entity_of_node[node] = add(edge_entity(space, node), edges.held[node], edges.is_shared[node],
                                   2 * space.first_global_function(node));
      }
      cell_entities_[cell][edge] = entity_of_node[node];
    }
    for (int face = 0; face < 4; ++face) {
      const CellFace other = neighbours[cell][face];
      int& entity = cell_entities_[cell][6 + face];
      if (other.cell < 0) {
        entity =
            add(face_entity(part, cell, -1), held_on_face(problem, part.mesh.cells[cell].boundary[face]), false, 0);
      } else if (other.cell < cell) {
        entity = cell_entities_[other.cell][6 + other.face];
      } else {
        const long name =
            std::min(4L * part.global_cells[cell] + face, 4L * part.global_cells[other.cell] + other.face);
        entity = add(face_entity(part, cell, other.cell), {}, other.cell >= part.owned_cells, 2 * name + 1);
      }
    }
  }
  return members;
}

}  // namespace crackfront
