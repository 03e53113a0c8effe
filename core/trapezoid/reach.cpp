#include "trapezoid/reach.hpp"

#include <algorithm>
#include <numeric>

#include "base/error.hpp"

namespace arccap::trapezoid {
namespace {

constexpr int kFewestPerCurve = 16;
/// A node must be this many of its spacings from other edges. A tip that points between two nodes
/// is then still half a spacing from their edge.
constexpr double kClearance = 0.7;
/// The node next to a vertex lies this share of the edge away, over the cube of the edge's nodes.
constexpr double kFirstNode = 125.0 / 27;

/// The edge of a curve that comes too close to a node of `edge`, or -1. Edges that meet are as
/// close as one likes at their vertex, so they count only for nodes `midway` along the edge.
int edgeBeside(const Domain& domain, int edge, Complex z, double clearance, bool midway) {
  const Edge& own = domain.edges()[edge];
  const bool circle = domain.curves()[own.curve].circle.has_value();
  int found = -1;
  domain.index().overlapping(Box::around(z, clearance), [&](int other) {
    const bool meets = other == own.previous || other == own.next;
    if (other == edge || (meets && (circle || !midway))) return;
    if (domain.edges()[other].arc.distance(z) < clearance) found = other;
  });
  return found;
}

}  // namespace

void requireClosedConductors(const Domain& domain) {
  const auto refuse = [](const std::string& what, const std::string& path) {
    throw Error(ErrorCode::Unsupported,
                "The trapezoid rule cannot do " + what + ". Use the panel method.", path);
  };
  if (domain.kind() == ProblemKind::Quadrilateral) refuse("quadrilaterals", "problem");
  for (int k = 0; k < count(domain.curves()); ++k) {
    if (domain.curves()[k].slit) refuse("slits", domain.curvePath(k));
  }
  for (const Edge& edge : domain.edges()) {
    if (edge.isWall()) refuse("insulated walls", domain.curvePath(edge.curve));
  }
}

int busiestCurve(const Domain& domain) {
  const std::vector<Curve>& curves = domain.curves();
  const auto fewer = [](const Curve& a, const Curve& b) { return pieceCount(a) < pieceCount(b); };
  return static_cast<int>(std::max_element(curves.begin(), curves.end(), fewer) - curves.begin());
}

int coarsestSize(const Domain& domain) {
  const int most = pieceCount(domain.curves()[busiestCurve(domain)]);
  const int least = std::max(kFewestPerCurve, kFewestPerEdge * most);
  int n = most;
  for (const Curve& curve : domain.curves()) {
    const int common = std::lcm(n, pieceCount(curve));
    if (common <= 2 * least) n = common;
  }
  while (n < least) n *= 2;
  return n;
}

double finestSize(const Domain& domain) {
  double finest = kInfinity;
  for (const Edge& edge : domain.edges()) {
    const Curve& curve = domain.curves()[edge.curve];
    const double rounding = kEpsilon * std::max(abs(edge.arc.start), abs(edge.arc.end));
    const double steps = edge.arc.length() / rounding;
    finest =
        std::min(finest, curve.circle ? steps : curve.edgeCount * std::cbrt(kFirstNode * steps));
  }
  return finest;
}

std::optional<Tip> tipWithin(const Domain& domain, double angle) {
  std::optional<Tip> tip;
  for (int e = 0; e < count(domain.edges()); ++e) {
    const double width = 2 * kPi - domain.angleAtStart(e);
    if (width >= angle) continue;
    angle = width;
    // A vertex belongs to the node whose edge leaves it in the scene's own order.
    const Edge& edge = domain.edges()[e];
    tip = {domain.edgePath(edge.reversed ? edge.previous : e), edge.arc.start};
  }
  return tip;
}

std::string Gap::describe(const Domain& domain) const {
  const int first = domain.edges()[edge].curve;
  const int second = domain.edges()[across].curve;
  const auto name = [&](int e, int curve) {
    return first == second ? domain.edgePath(e) : domain.curvePath(curve);
  };
  return "the gap between " + name(edge, first) + " and " + name(across, second);
}

std::optional<Gap> unresolvedGap(const Domain& domain, const Nodes& nodes) {
  for (int k = 0; k < nodes.curveCount(); ++k) {
    const Curve& curve = domain.curves()[k];
    const int pieces = pieceCount(curve);
    for (int e = 0; e < pieces; ++e) {
      const int first = k * nodes.n + firstNodeOf(e, pieces, nodes.n);
      const int share = k * nodes.n + firstNodeOf(e + 1, pieces, nodes.n) - first;
      for (int i = 0; i < share; ++i) {
        const Complex z = nodes.points[first + i];
        const int across =
            edgeBeside(domain, curve.firstEdge + e, z, kClearance * abs(nodes.weights[first + i]),
                       i >= share / 4 && i <= share - share / 4);
        if (across >= 0) return Gap{curve.firstEdge + e, across, z};
      }
    }
  }
  return std::nullopt;
}

}  // namespace arccap::trapezoid
