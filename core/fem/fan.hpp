// The sector around a singular vertex, in layers that shrink geometrically toward it.
#pragma once

#include <vector>

#include "geometry/arc.hpp"

namespace arccap::fem {

/// With s the logarithm of the distance in units of the radius, and τ from 0 on the first edge to 1
/// on the last,
///
///     z = vertex + radius·exp(s + iφ),   φ = φ₀(s) + τ·opening(s).
///
/// This follows both arcs exactly at any angle, cusps and tangent joints included. In the conformal
/// coordinate s + iφ the singular terms r^λ are entire, and no layer is too small to represent.
struct Fan {
  /// The arc of one distance from the vertex.
  struct Ring {
    double radius;
    double angle;  ///< φ₀, from the first edge's tangent.
    double opening;
    double angleSlope;  ///< Derivatives in s.
    double openingSlope;
  };

  /// Both arcs start at the vertex; the domain lies counter-clockwise from `first` to `last`.
  /// `clearance` is the distance to the nearest other edge or vertex, and `room` that or
  /// less, to make way for a focus.
  Fan(const Arc& first, const Arc& last, double clearance, double room);

  Ring ring(double s) const;
  /// z - vertex
  Complex offset(const Ring& ring, double tau) const {
    return direction * polar(ring.radius, ring.angle + tau * ring.opening);
  }
  Complex at(double s, double tau) const { return vertex + offset(ring(s), tau); }
  /// The angle from the middle of a ring to a point of its circle: (τ - ½)·opening.
  double fromMiddle(const Ring& ring, Complex fromVertex) const;
  int layers() const { return count(levels) - 1; }

  Complex vertex;
  Complex direction;  ///< Of the first edge.
  double angle;       ///< The opening at the vertex.
  double firstCurvature;
  double lastCurvature;
  /// The radius that it would have had if no focus of the mesh were near.
  double fullRadius;
  double radius;
  /// How far a Möbius map may have moved its edges.
  double displacement = 0;
  /// The s between layers, falling from 0. Within the last the potential is taken to be constant,
  /// which costs less energy than one rounding.
  std::vector<double> levels;
};

}  // namespace arccap::fem
