#include "panel/neighbours.hpp"

#include <algorithm>

#include "geometry/thresholds.hpp"

namespace arccap::panel {

Neighbours::Neighbours(const std::vector<Ray>& rays, const std::vector<Panel>& panels)
    : rays_(rays), panels_(panels) {
  std::vector<Box> boxes;
  boxes.reserve(panels.size());
  for (const Panel& panel : panels) boxes.push_back(panel.bounds().grown(kOnEdge));
  index_ = BoxTree(boxes);
}

BoxTree::Nearest Neighbours::nearest(Place from, double reach, const Filter& counts) const {
  return index_.nearest(from.rounded(), [&](int k) {
    const Complex way = panels_[k].at(panels_[k].footOf(from)) - from;
    return counts(rays_[panels_[k].ray], way) ? std::min(abs(way), reach) : reach;
  });
}

Backing Neighbours::backingOf(int panel) const {
  const Panel& own = panels_[panel];
  const Ray& ray = rays_[own.ray];
  const Complex back = -ray.normal(unit(own.derivative(0.5)));
  const auto isBehind = [&](const Ray& other, Complex way) {
    // Within 60° of the normal, or too close for the direction to be known.
    return other.curve == ray.curve && other.edge != ray.edge &&
           (dot(way, back) > 0.5 * abs(way) || abs(way) < kTouching * own.length());
  };
  const BoxTree::Nearest found = nearest(own.at(0.5), own.length(), isBehind);
  if (!(found.distance < own.length())) return {};
  // A cusp is thinner at its vertex than at any point that could be sampled.
  const double atVertex = own.corner ? 0.5 * ray.angleBehind : kInfinity;
  return {found.item, std::min(found.distance / own.length(), atVertex)};
}

double Neighbours::gapOf(int panel) const {
  const Panel& own = panels_[panel];
  const Ray& ray = rays_[own.ray];
  const auto isOther = [&](const Ray& other, Complex /*way*/) {
    return !other.isWall() && other.conductor != ray.conductor;
  };
  // The mesh is graded toward corners and necks, so along one panel a gap changes little.
  double gap = ray.length;
  for (const double x : {0.0, 0.5, 1.0}) gap = nearest(own.at(x), gap, isOther).distance;
  return gap;
}

double Neighbours::clearanceOf(int panel) const {
  const Panel& own = panels_[panel];
  const int edge = rays_[own.ray].edge;
  const auto isOther = [&](const Ray& other, Complex /*way*/) { return other.edge != edge; };
  return nearest(own.at(0.5), own.length(), isOther).distance;
}

}  // namespace arccap::panel
