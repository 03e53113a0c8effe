// What the geometry alone says about how short a panel must be.
#pragma once

#include <array>
#include <vector>

#include "panel/panel_map.hpp"

namespace arccap::panel {

/// A place where two edges nearly touch.
struct Neck {
  Complex focus;        ///< Where their images in each other gather.
  double width = 0;     ///< Along the edges.
  double capacity = 0;  ///< Between the two, within the neck.
  std::array<int, 2> conductors{};
};

/// The corners, necks and small curves, at which the density can change faster than a panel nearby
/// would show.
class Features {
 public:
  /// A neck between equal potentials has no field, and matters only to how they share their charge.
  /// If there are many such, they are skipped, unless `everyNeck`.
  Features(const Domain& domain, const std::vector<Ray>& rays, bool everyNeck);

  const std::vector<Neck>& skipped() const { return skipped_; }

  /// Whether a feature is so close that it could hide between the panel's nodes.
  bool crowd(const Panel& panel, const Ray& ray) const;

 private:
  const Domain& domain_;
  std::vector<Circle> disks_;
  std::vector<Neck> skipped_;
  BoxTree index_;
};

}  // namespace arccap::panel
