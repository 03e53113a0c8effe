// Every symmetry fixes the centroid of the edges, and takes the landmark that is farthest from it
// to another as far away. That leaves few candidates, and each is tried on points of all the edges.
#include "picture/symmetry.hpp"

#include <algorithm>

namespace arccap::picture {
namespace {

/// Of the range of the potentials. A draft knows a floating potential no better.
constexpr double kSamePotential = 1e-3;

Complex centroidOf(const Domain& domain) {
  Complex moment;
  double length = 0;
  for (const Edge& edge : domain.edges()) {
    // An arc of half angle a has its centroid (1/a - cot a) half chords off the chord.
    const double a = edge.arc.sweep() / 2;
    const double off = std::abs(a) < 1e-4 ? a / 3 : 1 / a - 1 / std::tan(a);
    moment += edge.arc.length() * (edge.arc.start + edge.arc.halfChord() * Complex{1, -off});
    length += edge.arc.length();
  }
  return moment / length;
}

/// Whether a circle or a line ends where this edge starts, or the condition on it changes.
bool startsAtCorner(const Domain& domain, int k) {
  const Edge& edge = domain.edges()[k];
  if (edge.previous < 0) return true;
  const Edge& before = domain.edges()[edge.previous];
  const double bend = std::abs(edge.arc.curvature() - before.arc.curvature()) *
                      std::min(edge.arc.length(), before.arc.length());
  return edge.conductor != before.conductor || bend > kSlightestCorner ||
         std::abs(domain.angleAtStart(k) - kPi) > kSlightestCorner;
}

/// The true corners and tips, and the centres of whole circles.
std::vector<Complex> landmarksOf(const Domain& domain) {
  std::vector<Complex> landmarks;
  for (const Curve& curve : domain.curves()) {
    const int before = count(landmarks);
    for (int k = curve.firstEdge; k < curve.firstEdge + curve.edgeCount; ++k) {
      if (startsAtCorner(domain, k)) landmarks.push_back(domain.edges()[k].arc.start);
      if (domain.edges()[k].next < 0) landmarks.push_back(domain.edges()[k].arc.end);
    }
    const Arc& arc = domain.edges()[curve.firstEdge].arc;
    if (count(landmarks) == before && arc.bulge != 0)
      landmarks.push_back(arc.start + timesI(arc.tangent(-1)) / arc.curvature());
  }
  return landmarks;
}

/// Whether the isometry takes each edge onto edges with its condition, or with the opposite one.
bool carries(const Solution& solution, const Isometry& isometry, bool swapping) {
  const Domain& domain = *solution.domain;
  const PotentialRange range = domain.potentialRange();
  if (swapping && !(range.high > range.low)) return false;
  const auto matches = [&](const Edge& edge, const Edge& image) {
    if (edge.isWall() || image.isWall()) return edge.isWall() == image.isWall();
    const double u = solution.potentials[edge.conductor];
    const double wanted = swapping ? range.low + range.high - u : u;
    return domain.conductors()[edge.conductor].floating ==
               domain.conductors()[image.conductor].floating &&
           std::abs(solution.potentials[image.conductor] - wanted) <=
               kSamePotential * (range.high - range.low);
  };
  for (const Edge& edge : domain.edges()) {
    for (const double t : {-0.9, 0.1, 0.9}) {
      const Complex z = isometry.point(edge.arc.at(t));
      bool found = false;
      domain.index().overlapping(Box::around(z, kSymmetryTolerance), [&](int k) {
        const Edge& image = domain.edges()[k];
        found = found || (matches(edge, image) && image.arc.distance(z) <= kSymmetryTolerance);
      });
      if (!found) return false;
    }
  }
  return true;
}

/// How many such turns come nearest to a whole one.
int orderOf(Complex turn) { return static_cast<int>(std::round(2 * kPi / std::abs(arg(turn)))); }

/// An isometry of the shapes, and what it does to the potential.
struct Signed {
  Isometry isometry;
  bool swapping = false;
};

std::optional<Signed> firstSymmetry(const Solution& solution,
                                    const std::vector<Isometry>& candidates) {
  for (const Isometry& candidate : candidates) {
    for (const bool swapping : {false, true}) {
      if (carries(solution, candidate, swapping)) return Signed{candidate, swapping};
    }
  }
  return std::nullopt;
}

}  // namespace

Symmetry symmetryOf(const Solution& solution) {
  const Complex center = centroidOf(*solution.domain);
  const std::vector<Complex> landmarks = landmarksOf(*solution.domain);
  Complex farthest;
  for (const Complex z : landmarks) {
    if (norm(z - center) > norm(farthest)) farthest = z - center;
  }
  if (abs(farthest) <= kSymmetryTolerance) return {.round = true};

  std::vector<int> orders;
  std::vector<Isometry> mirrors;
  for (const Complex z : landmarks) {
    if (std::abs(abs(z - center) - abs(farthest)) > 2 * kSymmetryTolerance) continue;
    mirrors.push_back({center, unit((z - center) * farthest), true});
    if (abs(z - center - farthest) > 2 * kSymmetryTolerance)
      orders.push_back(orderOf((z - center) / farthest));
  }
  std::sort(orders.rbegin(), orders.rend());
  orders.erase(std::unique(orders.begin(), orders.end()), orders.end());
  std::vector<Isometry> rotations;
  rotations.reserve(orders.size());
  for (const int order : orders) rotations.push_back({center, polar(1, 2 * kPi / order)});

  // The least rotation and any one mirror generate the group.
  const std::optional<Signed> rotation = firstSymmetry(solution, rotations);
  const std::optional<Signed> mirror = firstSymmetry(solution, mirrors);
  const int order = rotation ? orderOf(rotation->isometry.turn) : 1;
  Symmetry symmetry{{}};
  const auto add = [&](const Isometry& isometry, bool swapping) {
    if (!swapping) symmetry.keeping.push_back(isometry);
    if (swapping && (!symmetry.swapping || isometry.mirror)) symmetry.swapping = isometry;
  };
  for (int k = 0; k < order; ++k) {
    const Complex turn = polar(1, 2 * kPi * k / order);
    const bool swapping = rotation && rotation->swapping && k % 2 == 1;
    add({center, turn}, swapping);
    if (mirror) add({center, turn * mirror->isometry.turn, true}, swapping != mirror->swapping);
  }
  return symmetry;
}

}  // namespace arccap::picture
