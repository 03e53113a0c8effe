// Edges as seen from their vertices, with what the corner there does to the solution.
#pragma once

#include <vector>

#include "geometry/domain.hpp"

namespace arccap::panel {

/// A point as an exact anchor (a vertex or a centre) and an offset, so that the difference of two
/// points near one anchor keeps its digits.
struct Place {
  Complex anchor;
  Complex offset;

  Complex rounded() const { return anchor + offset; }
};

inline Complex operator-(const Place& a, const Place& b) {
  return (a.anchor - b.anchor) + (a.offset - b.offset);
}

/// Half an edge, leaving its vertex; or all of an edge that has no corner at either end.
struct Ray {
  int edge = 0;
  int curve = 0;
  int conductor = -1;     ///< -1 on a wall.
  bool backward = false;  ///< It runs against the edge, with the domain to its right.
  bool onSlit = false;
  Arc arc;  ///< The whole edge, in the ray's direction.
  Place start;
  Place end;
  Complex direction;
  double curvature = 0;
  double length = 0;
  double displacement = 0;  ///< Its edge's.

  bool smooth = true;  ///< The curve and its condition go on unchanged through the vertex.
  double mu = 1;       ///< The density is analytic in r^μ, r being the wedge coordinate.
  /// Re(γT): on the ray, z - v = T / (1/r + skew - iκ/2). Infinite where no wedge exists.
  double skew = 0;
  bool twoSided = false;  ///< A bend of a slit, which has a different exponent on each side.
  bool vanishes = false;  ///< The density per unit τ is zero at the vertex.
  /// Where τ does not remove the singularity, what remains shrinks as this power of the length.
  double decay = 2;
  double angleBehind = kPi;  ///< At the vertex, on the side where there is no field.
  Complex inward;            ///< From the vertex into the domain.

  bool isWall() const { return conductor < 0; }
  /// From a tangent in the ray's direction, the normal of that length that points into the domain.
  Complex normal(Complex tangent) const { return timesI(backward ? -tangent : tangent); }
  Place at(double distance) const;
};

/// In the order of travel. Exponents are rounded to multiples of `resolution`.
std::vector<Ray> raysOf(const Domain& domain, double resolution);

}  // namespace arccap::panel
