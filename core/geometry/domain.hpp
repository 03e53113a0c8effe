// A checked problem, as every method sees it: of unit size, with the domain to the left of each
// closed curve, and with a condition on each edge.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/arc.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/problem.hpp"

namespace arccap {

/// Scene coordinates are origin + scale·z. The scale is a power of two and the origin is chosen so
/// that the shapes' coordinates convert without rounding.
struct Frame {
  Complex origin;
  double scale = 1;

  Complex toUnit(Complex z) const { return (z - origin) / scale; }
  Complex toScene(Complex z) const { return origin + scale * z; }
};

/// The edges of one curve that are at one potential, given or floating.
struct Conductor {
  int curve = 0;
  bool floating = false;
  double potential = 0;  ///< Unless floating.
};

struct Edge {
  Arc arc;
  int curve = 0;
  int conductor = -1;  ///< -1 for an insulated wall.
  int previous = -1;   ///< The neighbours along the curve; -1 beyond a slit's tips.
  int next = -1;
  int node = 0;           ///< The node of the shape that describes this edge.
  bool reversed = false;  ///< Whether it runs against the order of the shape's nodes.
  /// How far it may lie from where the scene puts it: 0 unless a Möbius map has rounded it. Every
  /// error estimate must cover that.
  double displacement = 0;

  bool isWall() const { return conductor < 0; }
};

struct Curve {
  int firstEdge = 0;  ///< Its edges are consecutive, in order of travel.
  int edgeCount = 0;
  int plate = -1;  ///< Its index among the problem's plates; -1 for the boundary.
  bool slit = false;
  /// Set for a whole circle. Its edges are then two half circles, whose ends are rounded.
  std::optional<Circle> circle;
};

/// Where a point lies.
struct Location {
  enum class Kind { InDomain, InPlate, Outside, OnEdge };
  Kind kind = Kind::InDomain;
  int edge = -1;  ///< The nearest edge: for InPlate, one of that plate.
  double distance = 0;
};

struct PotentialRange {
  double low = kInfinity;
  double high = -kInfinity;
};

class Domain {
 public:
  /// Throws Error if the problem is invalid or ill-posed. A quadrilateral becomes a condenser with
  /// walls; the plates of a logarithmic problem are all at potential 0.
  explicit Domain(const Problem& problem);

  ProblemKind kind() const { return kind_; }
  /// If so, curve 0 is the boundary. The plates follow in their order.
  bool bounded() const { return curves_.front().plate < 0; }
  const std::vector<Curve>& curves() const { return curves_; }
  const std::vector<Edge>& edges() const { return edges_; }
  const std::vector<Conductor>& conductors() const { return conductors_; }
  const Frame& frame() const { return frame_; }
  const Box& bounds() const { return bounds_; }
  /// Over the edges' bounds, by edge.
  const BoxTree& index() const { return index_; }

  bool hasWalls() const;
  /// Of the given potentials.
  PotentialRange potentialRange() const;
  /// The angle on the domain's side at the vertex where `edge` starts, in [0, 2π]; 2π at a tip. At
  /// a bend of a slit it is the angle on the left.
  double angleAtStart(int edge) const;
  Location locate(Complex z) const;
  /// Whether z lies inside a closed curve, whichever side the domain is on.
  bool encloses(int curve, Complex z) const;
  /// "boundary" or "plates[2]", and "plates[2].path[0]", for errors.
  std::string curvePath(int curve) const;
  std::string edgePath(int edge) const;

 private:
  void addCurve(const Shape& shape, int plate);

  ProblemKind kind_;
  Frame frame_;
  Box bounds_;
  std::vector<Curve> curves_;
  std::vector<Edge> edges_;
  std::vector<Conductor> conductors_;
  BoxTree index_;
  std::vector<BoxTree> curveIndices_;
};

/// The quadrilateral (z2, z3, z4, z1), with insulated and floating holes swapped. Its modulus is
/// the reciprocal.
Problem conjugateOf(const Problem& quadrilateral);

}  // namespace arccap
