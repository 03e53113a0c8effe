// The rotations and reflections that carry a solved scene onto itself.
#pragma once

#include <optional>
#include <vector>

#include "front/solve.hpp"

namespace arccap::picture {

/// A rotation about `center`, after a reflection in the horizontal through it if `mirror` is set.
struct Isometry {
  Complex center;
  Complex turn{1, 0};
  bool mirror = false;

  Complex direction(Complex v) const { return turn * (mirror ? conj(v) : v); }
  Complex point(Complex z) const { return center + direction(z - center); }
};

/// Shapes that are this near to symmetric, in the Domain's unit lengths, count as symmetric: people
/// type √3/2 as 0.8660.
inline constexpr double kSymmetryTolerance = 1e-4;
/// In radians. Rounded coordinates leave a smaller kink where two edges were meant to run on.
inline constexpr double kSlightestCorner = 1e-3;

struct Symmetry {
  /// Those that leave the potential as it is, the identity first.
  std::vector<Isometry> keeping{Isometry{}};
  /// One that exchanges high and low potentials, as the plane between two equal plates does. The
  /// others are its products with `keeping`.
  std::optional<Isometry> swapping{};
  /// Concentric circles, which every rotation keeps. Then no isometry is listed.
  bool round = false;
};

/// It depends on the shapes as sets of points, and not on the number or the order of their nodes.
Symmetry symmetryOf(const Solution& solution);

}  // namespace arccap::picture
