#include "trapezoid/auxiliary_points.hpp"

#include <algorithm>
#include <numeric>

#include "base/error.hpp"
#include "geometry/thresholds.hpp"

namespace arccap::trapezoid {
namespace {

constexpr int kEdgesTried = 12;
constexpr int kClimbingSteps = 24;

struct Candidate {
  Complex at;
  double depth = 0;  ///< Its distance from the nearest edge.
};

/// Searches the region just inside one curve: a plate, or for the boundary the domain.
class Search {
 public:
  Search(const Domain& domain, int curve) : domain_(domain), curve_(curve) {}

  Complex deepest() {
    const Curve& curve = domain_.curves()[curve_];
    std::vector<int> edges(curve.edgeCount);
    std::iota(edges.begin(), edges.end(), curve.firstEdge);
    Box box;
    for (const int e : edges) box.add(arc(e).bounds());
    // Of many equal edges take some from all around the curve, and the longest in any case.
    const int longest = *std::max_element(edges.begin(), edges.end(), [&](int a, int b) {
      return arc(a).length() < arc(b).length();
    });
    probeFrom(arc(longest), 0.5, box.size());
    const int tried = std::min(curve.edgeCount, kEdgesTried);
    for (int k = 0; k < tried; ++k) {
      const Arc& edge = arc(edges[k * curve.edgeCount / tried]);
      for (const double fraction : {0.5, 0.2, 0.8}) probeFrom(edge, fraction, box.size());
    }
    if (best_.depth == 0) {
      throw Error(ErrorCode::Unsupported,
                  "This shape is too thin for the trapezoid rule. Use the panel method.",
                  domain_.curvePath(curve_));
    }
    climb();
    return best_.at;
  }

 private:
  const Arc& arc(int edge) const { return domain_.edges()[edge].arc; }

  void consider(Complex z) {
    const Location location = domain_.locate(z);
    const bool inside = domain_.curves()[curve_].plate < 0
                            ? location.kind == Location::Kind::InDomain
                            : location.kind == Location::Kind::InPlate &&
                                  domain_.edges()[location.edge].curve == curve_;
    if (inside && location.distance > best_.depth) best_ = {z, location.distance};
  }

  /// Tries points on the inward normal, ever closer to the edge while they might still be best.
  void probeFrom(const Arc& edge, double fraction, double size) {
    const double t = edge.parameterAt(fraction);
    const Complex inward = timesI(edge.tangent(t)) * (domain_.curves()[curve_].plate < 0 ? 1 : -1);
    double reach = size / 2;
    while (reach > std::max(best_.depth, kTouching / 16)) {
      consider(edge.at(t) + reach * inward);
      reach /= 2;
    }
  }

  void climb() {
    double stride = 0.5;
    for (int step = 0; step < kClimbingSteps && stride > 0.02; ++step) {
      const Candidate from = best_;
      for (int k = 0; k < 8; ++k) consider(from.at + polar(stride * from.depth, kPi * k / 4));
      if (best_.depth == from.depth) stride /= 2;
    }
  }

  const Domain& domain_;
  int curve_;
  Candidate best_;
};

}  // namespace

AuxiliaryPoints::AuxiliaryPoints(const Domain& domain) {
  for (int k = 0; k < count(domain.curves()); ++k) {
    const Curve& curve = domain.curves()[k];
    if (curve.plate < 0) {
      inDomain = Search(domain, k).deepest();
    } else {
      inPlates.push_back(curve.circle ? curve.circle->center : Search(domain, k).deepest());
    }
  }
}

}  // namespace arccap::trapezoid
