#include "fem/mesh.hpp"

#include <algorithm>

#include "fem/outline.hpp"
#include "fem/refinement.hpp"
#include "fem/triangulation.hpp"

namespace arccap::fem {
namespace {

/// Refinement leaves a triangle worse than these only where rounding stopped it.
constexpr double kWorstEvenness = 0.1;
constexpr double kMostRounding = 0.1;
/// Roundings in the sum of an element's energy.
constexpr double kSummation = 16 * kEpsilon;

/// Numbers the vertices and edges of the triangles and the fans, so that they agree.
class Numbering {
 public:
  Numbering(const Domain& domain, const Outline& outline, int points, Mesh& mesh)
      : outline_(outline),
        mesh_(mesh),
        conductorAt_(points, -1),
        vertexAt_(points),
        edgeOfSide_(outline.sides.size(), -1) {
    mesh.vertexCount = count(domain.conductors());
    for (int s = 0; s < count(outline.sides); ++s) {
      const Side& side = outline.sides[s];
      const int conductor = side.edge < 0 ? -1 : domain.edges()[side.edge].conductor;
      if (conductor < 0) {
        edgeOfSide_[s] = mesh.edgeCount++;
      } else {
        conductorAt_[side.from] = conductorAt_[side.to] = conductor;
      }
    }
    for (int p = 0; p < points; ++p) vertexAt_[p] = vertexOn(conductorAt_[p]);
  }

  /// Each edge runs from its lower point to its higher.
  void addTriangles(const Triangulation& triangulation) {
    std::vector<int> edgeOf(triangulation.halves.size());
    for (int h = 0; h < count(edgeOf); ++h) {
      const Triangulation::Half& half = triangulation.halves[h];
      if (half.side >= 0) {
        edgeOf[h] = edgeOfSide_[half.side];
      } else {
        edgeOf[h] = half.twin < h ? edgeOf[half.twin] : mesh_.edgeCount++;
      }
      if (h % 3 == 0) mesh_.elements.emplace_back();
      Element& element = mesh_.elements.back();
      element.vertices[h % 3] = vertexAt_[half.from];
      element.edges[h % 3] = edgeOf[h];
      element.reversed[h % 3] = (half.from > triangulation.to(h)) != (h % 3 == 2);
    }
  }

  /// `ring` has the fan's sides, which run against τ.
  void addFan(const Fan& shape, std::vector<int> ring) {
    const std::vector<Side>& sides = outline_.sides;
    std::sort(ring.begin(), ring.end(), [&](int a, int b) { return sides[a].end < sides[b].end; });
    MeshedFan fan{shape, {0}, count(mesh_.elements)};
    std::vector<int> vertices{vertexAt_[sides[ring.front()].to]};
    std::vector<int> edges;
    for (const int s : ring) {
      fan.cuts.push_back(sides[s].start);
      vertices.push_back(vertexAt_[sides[s].from]);
      edges.push_back(edgeOfSide_[s]);
    }
    // The conductor along each ray from the vertex, if any.
    std::vector<int> rays(vertices.size(), -1);
    rays.front() = conductorAt_[sides[ring.front()].to];
    rays.back() = conductorAt_[sides[ring.back()].from];
    const int core = vertexOn(std::max(rays.front(), rays.back()));

    for (int layer = 0; layer < fan.layers(); ++layer) {
      const bool innermost = layer == fan.layers() - 1;
      std::vector<int> inner;
      std::vector<int> radial;
      for (const int conductor : rays) {
        inner.push_back(innermost ? core : vertexOn(conductor));
        radial.push_back(conductor < 0 ? mesh_.edgeCount++ : -1);
      }
      for (int k = 0; k < fan.sectors(); ++k) {
        const int innerEdge = innermost ? -1 : mesh_.edgeCount++;
        const bool reversed = layer == 0 && sides[ring[k]].to > sides[ring[k]].from;
        mesh_.elements.push_back({count(mesh_.fans),
                                  layer,
                                  k,
                                  {inner[k], vertices[k], vertices[k + 1], inner[k + 1]},
                                  {radial[k], edges[k], innerEdge, radial[k + 1]},
                                  {false, reversed, false, false}});
        edges[k] = innerEdge;
      }
      vertices = std::move(inner);
    }
    mesh_.fans.push_back(std::move(fan));
  }

 private:
  int vertexOn(int conductor) { return conductor >= 0 ? conductor : mesh_.vertexCount++; }

  const Outline& outline_;
  Mesh& mesh_;
  std::vector<int> conductorAt_;  ///< By point.
  std::vector<int> vertexAt_;
  std::vector<int> edgeOfSide_;
};

/// An element of a fan, as a rectangle in s and τ.
struct Cell {
  Cell(const MeshedFan& fan, const Element& element)
      : outer(fan.levels[element.layer]),
        halfDepth(0.5 * (outer - fan.levels[element.layer + 1])),
        first(fan.cuts[element.sector]),
        halfWidth(0.5 * (fan.cuts[element.sector + 1] - first)) {}

  double s(double xi) const { return outer - halfDepth * (1 - xi); }
  double tau(double eta) const { return first + halfWidth * (1 + eta); }
  Tangents logTangents(const Fan::Ring& ring, double eta) const {
    return {halfDepth * Complex{1, ring.angleSlope + tau(eta) * ring.openingSlope},
            {0, halfWidth * ring.opening}};
  }

  double outer;
  double halfDepth;
  double first;
  double halfWidth;
};

Complex middleOfShortest(const Outline& outline) {
  const auto length = [&](const Side& side) {
    return norm(outline.points[side.to] - outline.points[side.from]);
  };
  return outline.pointOn(
      *std::min_element(outline.sides.begin(), outline.sides.end(),
                        [&](const Side& a, const Side& b) { return length(a) < length(b); }),
      0.5);
}

}  // namespace

Mesh::Mesh(const Domain& domain, Context& context, std::span<const Complex> foci) {
  Outline outline(domain, context, foci);
  std::optional<Triangulation> triangulation =
      Triangulation::of(outline.points, outline.sides, context);
  if (!triangulation) refuseDetail(domain, middleOfShortest(outline));
  refine(*triangulation, outline, context);

  std::vector<std::vector<int>> rings(outline.fans.size());
  int total = triangulation->size();
  for (int s = 0; s < count(outline.sides); ++s) {
    const int fan = outline.sides[s].fan;
    if (fan < 0) continue;
    rings[fan].push_back(s);
    total += outline.fans[fan].layers();
  }
  reportMeshing(context, total);

  for (int t = 0; t < triangulation->size(); ++t) {
    const Triangle& triangle = triangles.emplace_back(curvedTriangle(*triangulation, outline, t));
    // Moving a side by δ changes the energy by δ·∫|∇u|² along it: by about δ/height of the
    // triangle's.
    double moved = kEpsilon * triangle.length();
    for (int half = 3 * t; half < 3 * t + 3; ++half) {
      const int side = triangulation->halves[half].side;
      if (side >= 0) moved += outline.roundingOf(outline.sides[side]);
    }
    roundings.push_back(moved / triangle.height());
    if (!(triangle.evenness() > kWorstEvenness && moved < kMostRounding * triangle.height())) {
      refuseDetail(domain, triangle.at({}));
    }
  }
  elements.reserve(total);
  Numbering numbering(domain, outline, count(triangulation->points), *this);
  numbering.addTriangles(*triangulation);
  for (int f = 0; f < count(rings); ++f) numbering.addFan(outline.fans[f], std::move(rings[f]));
}

double Mesh::roundingOf(int element) const {
  return kSummation + (elements[element].fan < 0 ? roundings[element] : 0);
}

Complex Mesh::at(int element, Reference point) const {
  if (elements[element].fan < 0) return triangles[element].at(point);
  const MeshedFan& fan = fans[elements[element].fan];
  const Cell cell(fan, elements[element]);
  return fan.at(cell.s(point.xi), cell.tau(point.eta));
}

std::vector<Tangents> Mesh::tangents(int element, std::span<const double> nodes) const {
  std::vector<Tangents> grid;
  grid.reserve(nodes.size() * nodes.size());
  if (elements[element].fan < 0) {
    for (const double xi : nodes) {
      for (const double eta : nodes) grid.push_back(triangles[element].tangents({xi, eta}));
    }
    return grid;
  }
  const MeshedFan& fan = fans[elements[element].fan];
  const Cell cell(fan, elements[element]);
  for (const double xi : nodes) {
    const Fan::Ring ring = fan.ring(cell.s(xi));
    for (const double eta : nodes) grid.push_back(cell.logTangents(ring, eta));
  }
  return grid;
}

Tangents Mesh::tangents(int element, Reference point) const {
  if (elements[element].fan < 0) return triangles[element].tangents(point);
  const MeshedFan& fan = fans[elements[element].fan];
  const Cell cell(fan, elements[element]);
  const Fan::Ring ring = fan.ring(cell.s(point.xi));
  const Tangents logarithmic = cell.logTangents(ring, point.eta);
  const Complex offset = fan.offset(ring, cell.tau(point.eta));
  return {offset * logarithmic.xi, offset * logarithmic.eta};
}

}  // namespace arccap::fem
