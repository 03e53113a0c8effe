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
/// Each neck costs up to 800 unknowns.
constexpr int kMostIdleNecks = 8;

/// Where two arcs nearly touch, their images in each other gather at two points, √(2·gap/Δκ) to
/// either side of the neck. Appends one of them.
void addNeck(const Edge& first, const Edge& second, std::vector<Neck>& necks) {
  const Arc& a = first.arc;
  const Arc& b = second.arc;
  if (std::abs(a.curvature()) < std::abs(b.curvature())) return addNeck(second, first, necks);
  const Complex normal = timesI(a.tangent(-1));
  // κa·κb times the difference of the centres, in a form that holds for a segment too.
  const Complex axis =
      a.curvature() * (b.curvature() * (b.start - a.start) + timesI(b.tangent(-1))) -
      b.curvature() * normal;
  if (axis == Complex{}) return;
  for (const Complex side : {unit(axis), -unit(axis)}) {
    const Complex neck = a.start + (normal + side) / a.curvature();
    const double gap = a.distance(neck) + b.distance(neck);
    const double reach = std::sqrt(2 * gap / abs(axis));
    if (!(reach < kShortNeck * std::min(a.length(), b.length()))) continue;
    // At x from the neck the gap is 1 + (x/reach)² times as wide.
    necks.push_back(
        {neck + reach * side, reach, kPi * reach / gap, {first.conductor, second.conductor}});
  }
}

std::vector<Neck> necksOf(const Domain& domain) {
  const std::vector<Edge>& edges = domain.edges();
  std::vector<Neck> necks;
  for (int e = 0; e < count(edges); ++e) {
    const Edge& edge = edges[e];
    const Box near = edge.arc.bounds().grown(kShortNeck * kShortNeck * edge.arc.length());
    domain.index().overlapping(near, [&](int f) {
      const bool oneConductor = !edge.isWall() && edge.conductor == edges[f].conductor;
      if (f > e && f != edge.next && f != edge.previous && !oneConductor)
        addNeck(edge, edges[f], necks);
    });
  }
  return necks;
}

bool isIdle(const Domain& domain, const Neck& neck) {
  if (std::min(neck.conductors[0], neck.conductors[1]) < 0) return false;
  const Conductor& first = domain.conductors()[neck.conductors[0]];
  const Conductor& second = domain.conductors()[neck.conductors[1]];
  return !first.floating && !second.floating && first.potential == second.potential;
}

bool hasManyIdle(const Domain& domain, const std::vector<Neck>& necks) {
  // A neck is found once for each pair of edges that pass near it.
  std::vector<Complex> distinct;
  for (const Neck& neck : necks) {
    const auto isSame = [&](Complex focus) { return abs(focus - neck.focus) < 3 * neck.width; };
    if (!isIdle(domain, neck) || std::any_of(distinct.begin(), distinct.end(), isSame)) continue;
    distinct.push_back(neck.focus);
    if (count(distinct) > kMostIdleNecks) return true;
  }
  return false;
}

}  // namespace

Features::Features(const Domain& domain, const std::vector<Ray>& rays, bool everyNeck)
    : domain_(domain) {
  for (const Ray& ray : rays) {
    const bool counted = ray.backward && domain.edges()[ray.edge].next >= 0;
    if (!ray.smooth && !counted) disks_.push_back({ray.start.anchor, 0});
  }
  std::vector<Box> curveBoxes(domain.curves().size());
  for (const Edge& edge : domain.edges()) curveBoxes[edge.curve].add(edge.arc.bounds());
  for (const Box& box : curveBoxes) disks_.push_back({box.center(), 0.5 * box.size()});
  const std::vector<Neck> necks = necksOf(domain);
  const bool skips = !everyNeck && hasManyIdle(domain, necks);
  for (const Neck& neck : necks) {
    if (skips && isIdle(domain, neck)) {
      skipped_.push_back(neck);
    } else {
      disks_.push_back({neck.focus, 0});
    }
  }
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
