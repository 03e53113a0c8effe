// One panel: a piece of a ray, as a Möbius image of the unit interval.
#pragma once

#include <algorithm>

#include "panel/ray.hpp"

namespace arccap::panel {

/// The widest turn of a panel. It keeps the pole of its map outside every zone of near targets.
inline constexpr double kWidestSweep = 1.001 * kPi / 3;

/// Where a point lies in a panel's own coordinate x: both x and x - 1, each with all its digits.
struct Pole {
  Complex fromStart;
  Complex fromEnd;

  /// Whether it lies in the ellipse with foci 0 and 1 and this major axis.
  bool within(double axis) const { return abs(fromStart) + abs(fromEnd) < axis; }
};

/// z(x) = start + scale·x / (1 + bend·x) for 0 ≤ x ≤ 1. Densities are polynomials in τ = x^μ.
struct Panel {
  /// The part of `along`, which is ray number `index`, between two arc lengths.
  Panel(const Ray& along, int index, double first, double last);

  double length() const { return to - from; }
  Place at(double x) const { return {start.anchor, start.offset + scale * x / (1 + bend * x)}; }
  Complex derivative(double x) const { return scale / ((1 + bend * x) * (1 + bend * x)); }
  /// The ray's arc length at x.
  double arcLengthAt(double x) const;
  /// The factor in  point - z(x) = factor·(pole - x) / (1 + bend·x).
  Complex factor(Place point) const { return scale - bend * (point - start); }
  Pole poleOf(Place point) const {
    const Complex perFactor = inverse(factor(point));
    return {(point - start) * perFactor, (point - end) * (1 + bend) * perFactor};
  }
  /// The x of the panel's point that is nearest, if `point` is close by.
  double footOf(Place point) const { return std::clamp(poleOf(point).fromStart.x, 0.0, 1.0); }
  Box bounds() const;

  int ray;
  double from;  ///< Arc lengths along the ray.
  double to;
  Place start;  ///< Neighbours hold their common end alike, to the bit.
  Place end;
  Complex scale;
  Complex bend;
  bool corner;  ///< It starts at a corner or a tip.
  double mu = 1;
  /// False at a vertex whose singularity τ does not remove, so that only grading resolves it.
  bool analytic = true;
};

}  // namespace arccap::panel
