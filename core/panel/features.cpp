#include "panel/features.hpp"

#include <algorithm>

namespace arccap::panel {
namespace {

/// The middle of a panel must be this many of its lengths from any other feature,
/// and a corner panel's vertex this many from any other edge.
constexpr double kFeatureClearance = 0.8;
constexpr double kEdgeClearance = 0.7;

/// A neck counts if its width scale is less than this part of both its edges.
constexpr double kShortNeck = 0.2;

/// Where two arcs nearly touch, their images in each other gather at two points, √(2·gap/Δκ) to
/// either side of the neck. Appends one of them.
void addNeck(const Arc& a, const Arc& b, std::vector<Circle>& disks) {
  if (std::abs(a.curvature()) < std::abs(b.curvature())) return addNeck(b, a, disks);
  const Complex normal = timesI(a.tangent(-1));
  // κa·κb times the difference of the centres, in a form that holds for a segment too.
  const Complex axis =
      a.curvature() * (b.curvature() * (b.start - a.start) + timesI(b.tangent(-1))) -
      b.curvature() * normal;
  if (axis == Complex{}) return;
  for (const Complex side : {unit(axis), -unit(axis)}) {
    const Complex neck = a.start + (normal + side) / a.curvature();
    const double reach = std::sqrt(2 * (a.distance(neck) + b.distance(neck)) / abs(axis));
    if (reach < kShortNeck * std::min(a.length(), b.length()))
      disks.push_back({neck + reach * side, 0});
  }
}

/// A neck within one conductor has no field. One between two has, in some column of the matrix, and
/// there it divides the charge between them.
bool carriesField(const Edge& a, const Edge& b) { return a.isWall() || a.conductor != b.conductor; }

void addNecks(const Domain& domain, std::vector<Circle>& disks) {
  const std::vector<Edge>& edges = domain.edges();
  for (int e = 0; e < count(edges); ++e) {
    const Edge& edge = edges[e];
    const Box near = edge.arc.bounds().grown(kShortNeck * kShortNeck * edge.arc.length());
    domain.index().overlapping(near, [&](int f) {
      if (f > e && f != edge.next && f != edge.previous && carriesField(edge, edges[f])) {
        addNeck(edge.arc, edges[f].arc, disks);
      }
    });
  }
}

}  // namespace

Features::Features(const Domain& domain, const std::vector<Ray>& rays) : domain_(domain) {
  for (const Ray& ray : rays) {
    const bool counted = ray.backward && domain.edges()[ray.edge].next >= 0;
    if (!ray.smooth && !counted) disks_.push_back({ray.start.anchor, 0});
  }
  std::vector<Box> curveBoxes(domain.curves().size());
  for (const Edge& edge : domain.edges()) curveBoxes[edge.curve].add(edge.arc.bounds());
  for (const Box& box : curveBoxes) disks_.push_back({box.center(), 0.5 * box.size()});
  addNecks(domain, disks_);
  std::vector<Box> boxes;
  boxes.reserve(disks_.size());
  for (const Circle& disk : disks_) boxes.push_back({disk.center, disk.center});
  index_ = BoxTree(boxes);
}

bool Features::crowd(const Panel& panel, const Ray& ray) const {
  const Complex middle = ray.at(0.5 * (panel.from + panel.to)).rounded();
  const double reach = kFeatureClearance * panel.length();
  bool found = false;
  const auto around = [&found](Complex z, double radius) {
    return [&found, z, radius](const Box& box) { return !found && box.distance(z) < radius; };
  };
  index_.search(around(middle, reach), [&](int k) {
    found =
        disks_[k].radius < 0.5 * reach && !(panel.corner && disks_[k].center == ray.start.anchor);
  });
  if (!panel.corner) return found;
  const Edge& edge = domain_.edges()[ray.edge];
  const int neighbour = ray.backward ? edge.next : edge.previous;
  const double clearance = kEdgeClearance * panel.length();
  domain_.index().search(around(ray.start.anchor, clearance), [&](int e) {
    found = e != ray.edge && e != neighbour &&
            domain_.edges()[e].arc.distance(ray.start.anchor) < clearance;
  });
  return found;
}

}  // namespace arccap::panel
