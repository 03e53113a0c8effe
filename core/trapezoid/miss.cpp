#include "trapezoid/miss.hpp"

#include <algorithm>

namespace arccap::trapezoid {
namespace {

/// So many nodes in a row count as one stretch from this many times its length away.
constexpr int kRun = 32;
constexpr double kFarFromRun = 3;
/// The nodes take a wave that is too short for them for one as long as two spacings. The error is
/// the difference of the two, and each has the slope π per amplitude and spacing.
constexpr double kSteepestWave = 2 * kPi;

}  // namespace

Miss::Miss(const Domain& domain, const Nodes& nodes, std::span<const double> sizes,
           std::span<const double> charges) {
  ofNodes_.reserve(sizes.size());
  for (int k = 0; k < nodes.curveCount(); ++k) {
    const auto node = [&](int i) { return k * nodes.n + (i + nodes.n) % nodes.n; };
    for (int i = 0; i < nodes.n; ++i) {
      const Complex z = nodes.points[node(i)];
      const double length =
          0.5 * (abs(nodes.points[node(i + 1)] - z) + abs(nodes.points[node(i - 1)] - z));
      // The miss changes sign, and a node may happen to lie where it does.
      const double size = std::max({sizes[node(i - 1)], sizes[node(i)], sizes[node(i + 1)]});
      ofNodes_.push_back({z, length, size});
    }
    const Curve& curve = domain.curves()[k];
    for (int e = 0; !curve.circle && e < curve.edgeCount; ++e) {
      const int i = firstNodeOf(e, curve.edgeCount, nodes.n);
      Corner corner{nodes.points[node(i)]};
      for (const int j : {i - 1, i, i + 1}) {
        corner.radius = std::max(corner.radius, abs(nodes.points[node(j)] - corner.vertex));
        corner.charge += std::abs(charges[node(j)]);
      }
      corners_.push_back(corner);
    }
  }
  for (int first = 0; first < count(ofNodes_); first += kRun) {
    const int end = std::min(first + kRun, count(ofNodes_));
    Stretch run{ofNodes_[(first + end) / 2].center};
    for (int i = first; i < end; ++i) {
      run.length += ofNodes_[i].length;
      run.size += ofNodes_[i].length * ofNodes_[i].size;
    }
    run.size /= run.length;
    // A run that passes from one curve to the next has no one place.
    if (first / nodes.n != (end - 1) / nodes.n) run.length = kInfinity;
    ofRuns_.push_back(run);
  }
}

FieldError Miss::at(Complex z, double uniform) const {
  // ∫ miss/|z - η|² ds, with z taken no closer than the spacing of the nodes.
  double integral = 0;
  double nearest = kInfinity;
  double spacing = 0;
  const auto add = [&](const Stretch& stretch) {
    const double squared = norm(z - stretch.center) + stretch.length * stretch.length;
    if (squared == 0) return;
    integral += stretch.size * stretch.length / squared;
    if (squared >= nearest) return;
    nearest = squared;
    spacing = stretch.length;
  };
  for (int r = 0; r < count(ofRuns_); ++r) {
    if (abs(z - ofRuns_[r].center) > kFarFromRun * ofRuns_[r].length) {
      add(ofRuns_[r]);
      continue;
    }
    for (int i = r * kRun; i < std::min((r + 1) * kRun, count(ofNodes_)); ++i) add(ofNodes_[i]);
  }
  // A half plane's Poisson kernel is y/π|z - η|², and its gradient has the size 1/π|z - η|².
  const double height = std::sqrt(nearest);
  const double steepness = std::max(1.0, kSteepestWave * spacing * spacing / nearest);
  FieldError error{uniform + height * integral / kPi,
                   kPi * uniform / height + steepness * integral / kPi};
  for (const Corner& corner : corners_) {
    // No corner is more singular than a slit's tip, where u grows as the root of the distance.
    const double distance = abs(z - corner.vertex);
    if (distance >= corner.radius) continue;
    error.potential += corner.charge;
    error.gradient += corner.charge / std::sqrt(distance * corner.radius);
  }
  return error;
}

}  // namespace arccap::trapezoid
