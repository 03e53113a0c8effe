// What lies close to a panel: behind it, where there is no field, and across the domain.
#pragma once

#include <functional>
#include <vector>

#include "panel/panel_map.hpp"

namespace arccap::panel {

/// The panel that faces the back of another, across a plate or the outside of the boundary.
struct Backing {
  int panel = -1;
  double thickness = kInfinity;  ///< Of what lies between the two, in lengths of the first.
};

class Neighbours {
 public:
  /// Both must outlive it.
  Neighbours(const std::vector<Ray>& rays, const std::vector<Panel>& panels);

  /// Nothing, if no panel is within this one's length.
  Backing backingOf(int panel) const;
  /// The distance from a panel to the nearest other conductor, or its ray's length if that is less.
  double gapOf(int panel) const;
  /// The distance from its middle to the nearest other edge, or its own length if that is less.
  double clearanceOf(int panel) const;

 private:
  /// Takes another panel's ray, and the way to its nearest point.
  using Filter = std::function<bool(const Ray&, Complex)>;

  /// The item is not meaningful where the distance is `reach`.
  BoxTree::Nearest nearest(Place from, double reach, const Filter& counts) const;

  const std::vector<Ray>& rays_;
  const std::vector<Panel>& panels_;
  BoxTree index_;
};

}  // namespace arccap::panel
