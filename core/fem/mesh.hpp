// The curved, graded mesh of a bounded domain: fans of quadrilaterals at the singular vertices, and
// triangles between them.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "fem/fan.hpp"
#include "fem/triangle.hpp"
#include "geometry/domain.hpp"
#include "model/method.hpp"

namespace arccap::fem {

/// In the reference square, the corners run counter-clockwise from (-1, -1). The sides are η = -1,
/// ξ = 1, ξ = -1 and, for a quadrilateral, η = 1; each runs the way its coordinate grows.
struct Element {
  int fan = -1;  ///< -1 for a triangle.
  int layer = 0;
  int sector = 0;
  /// A conductor is one vertex, numbered as in the Domain. So is the core of a fan.
  std::array<int, 4> vertices{};
  /// -1 where the potential is constant along the side.
  std::array<int, 4> edges{};
  std::array<bool, 4> reversed{};  ///< Whether the side runs against its edge.

  int corners() const { return fan < 0 ? 3 : 4; }
};

/// A fan, cut into sectors where the triangles around it have their corners. Its elements have ξ
/// growing outward and η with τ.
struct MeshedFan : Fan {
  std::vector<double> cuts;  ///< In τ, from 0 to 1.
  int firstElement = 0;

  int sectors() const { return count(cuts) - 1; }
  int element(int layer, int sector) const { return firstElement + layer * sectors() + sector; }
};

struct Mesh {
  /// Throws Error if the mesh would not fit in memory, or the scene is too narrow somewhere.
  /// Around each of `foci` the triangles are smaller.
  Mesh(const Domain& domain, Context& context, std::span<const Complex> foci = {});

  Complex at(int element, Reference point) const;
  /// On the grid nodes × nodes, η running fastest. A fan's are those of log(z - vertex).
  std::vector<Tangents> tangents(int element, std::span<const double> nodes) const;
  Tangents tangents(int element, Reference point) const;
  /// The share of an element's energy that is uncertain, because its points and its sum are
  /// rounded.
  double roundingOf(int element) const;

  std::vector<Element> elements;  ///< The triangles come first.
  std::vector<Triangle> triangles;
  /// By triangle, the share of its energy that is uncertain because its points are rounded.
  std::vector<double> roundings;
  std::vector<MeshedFan> fans;
  int vertexCount = 0;
  int edgeCount = 0;
};

}  // namespace arccap::fem
