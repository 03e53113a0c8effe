#include "fem/outline.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "base/error.hpp"
#include "geometry/shape.hpp"

namespace arccap::fem {
namespace {

/// No side turns by more than this.
constexpr double kLargestSweep = kPi / 4 * 1.001;
/// A kink, or a jump of curvature times length, this small holds energy of its square: none.
constexpr double kSmooth = 1e-8;
/// Halving a side this often takes it to rounding.
constexpr int kMostHalvings = 52;
/// The reach at a focus, as a share of its distance from a singularity. It makes the triangles
/// there a quarter of their usual size, which doubles the digits that a degree gains at the point.
constexpr double kFocusShare = 0.1;
/// A fan makes way for a focus down to this share of its clearance, and to this size. Smaller
/// triangles would lose too much to the rounding of their corners.
constexpr double kLeastShareForFocus = 1e-5;
constexpr double kLeastSizeForFocus = 1e-7;
constexpr int kMostElements = 400000;
constexpr double kBytesPerElement = 3000;

bool isSmooth(const Edge& arriving, const Edge& leaving) {
  const double length = std::max(arriving.arc.length(), leaving.arc.length());
  return arriving.conductor == leaving.conductor &&
         abs(arriving.arc.tangent(1) - leaving.arc.tangent(-1)) < kSmooth &&
         std::abs(arriving.arc.curvature() - leaving.arc.curvature()) * length < kSmooth;
}

/// The fraction of an arc's length that a chord from either end cuts off.
double fractionUnder(const Arc& arc, double chord) {
  const double sine = 0.5 * arc.curvature() * chord;
  return chord * (sine == 0 ? 1 : std::asin(sine) / sine) / arc.length();
}

/// The triangle of a side's chord and its two tangents.
struct Hull {
  Hull(Complex from, Complex to, double sweep)
      : corners{from, to, from + 0.5 * (to - from) * Complex{1, -std::tan(0.5 * sweep)}},
        height(std::abs(std::tan(0.5 * sweep)) * abs(to - from)) {}

  /// Whether the other lies wholly beyond this one in a direction.
  bool apartAlong(Complex axis, const Hull& other) const {
    const auto extent = [&](const Hull& hull) {
      return std::minmax({dot(axis, hull.corners[0] - corners[0]),
                          dot(axis, hull.corners[1] - corners[0]),
                          dot(axis, hull.corners[2] - corners[0])});
    };
    const std::pair<double, double> own = extent(*this);
    const std::pair<double, double> theirs = extent(other);
    return own.second < theirs.first || theirs.second < own.first;
  }
  bool separates(const Hull& other) const {
    return apartAlong(corners[1] - corners[0], other) ||
           apartAlong(timesI(corners[1] - corners[0]), other) ||
           apartAlong(timesI(corners[2] - corners[0]), other) ||
           apartAlong(timesI(corners[2] - corners[1]), other);
  }
  Box bounds() const {
    Box box;
    for (const Complex z : corners) box.add(z);
    return box;
  }

  std::array<Complex, 3> corners;
  double height;
};

bool adjoin(const Side& a, const Side& b) {
  return a.from == b.from || a.from == b.to || a.to == b.from || a.to == b.to;
}

BoxTree indexOfPoints(std::span<const Complex> points) {
  std::vector<Box> boxes;
  for (const Complex z : points) boxes.push_back({z, z});
  return boxes.empty() ? BoxTree() : BoxTree(boxes);
}

}  // namespace

Outline::Outline(const Domain& domain, Context& context, std::span<const Complex> foci)
    : domain_(domain),
      starts_(domain.edges().size()),
      ends_(domain.edges().size()),
      foci_(foci),
      focusIndex_(indexOfPoints(foci)) {
  const std::vector<Edge>& edges = domain.edges();
  for (int e = 0; e < count(edges); ++e) {
    addVertex(edges[e].previous, e);
    if (edges[e].next < 0) addVertex(e, -1);
  }
  for (int e = 0; e < count(edges); ++e) {
    addSides({starts_[e].point, ends_[e].point, e, -1, starts_[e].trimmed, 1 - ends_[e].trimmed});
  }
  for (const Complex z : foci) {
    // A focus that is left within a fan is no reason to refine that fan's ring.
    const auto holds = [&](const Fan& fan) { return abs(z - fan.vertex) < fan.radius; };
    const bool inFan = std::any_of(fans.begin(), fans.end(), holds);
    focusReaches_.push_back(inFan ? kInfinity : kFocusShare * toSingularity(z));
  }
  separateSides(context);
  for (int i = count(sides) - 1; i >= 0; --i) {
    const Side side = sides[i];
    if (side.edge >= 0 && domain.curves()[edges[side.edge].curve].slit) {
      sides.push_back({side.to, side.from, side.edge, -1, side.end, side.start});
    }
  }
}

/// Either edge is -1 at the tip of a slit.
void Outline::addVertex(int arriving, int leaving) {
  const std::vector<Edge>& edges = domain_.edges();
  const bool tip = arriving < 0 || leaving < 0;
  const Arc ahead = leaving >= 0 ? edges[leaving].arc : edges[arriving].arc.reversed();
  const Arc behind = arriving >= 0 ? edges[arriving].arc.reversed() : ahead;
  if (!tip && isSmooth(edges[arriving], edges[leaving])) {
    starts_[leaving] = ends_[arriving] = {addPoint(ahead.start), 0};
    return;
  }
  const Complex vertex = ahead.start;
  const auto distanceTo = [&](int e) {
    return e == arriving || e == leaving ? kInfinity : edges[e].arc.distance(vertex);
  };
  const double clearance = std::min({domain_.index().nearest(vertex, distanceTo).distance,
                                     abs(ahead.end - vertex), abs(behind.end - vertex)});
  const double toFocus =
      focusIndex_.nearest(vertex, [&](int k) { return abs(foci_[k] - vertex); }).distance;
  const double room = std::max({toFocus, kLeastShareForFocus * clearance, kLeastSizeForFocus});
  const auto addFan = [&](const Fan& fan, int first, int last) {
    if (!(std::min(fan.ring(0).opening, fan.ring(fan.levels.back()).opening) > 0)) {
      refuseDetail(domain_, vertex);
    }
    fans.push_back(fan);
    for (const int e : {arriving, leaving}) {
      if (e >= 0)
        fans.back().displacement = std::max(fans.back().displacement, edges[e].displacement);
    }
    addSides({last, first, -1, count(fans) - 1, 1, 0});
  };
  const Fan left(ahead, behind, clearance, room);
  const Stop first{addPoint(left.at(0, 0)), fractionUnder(ahead, left.radius)};
  const Stop last = tip ? first : Stop{addPoint(left.at(0, 1)), fractionUnder(behind, left.radius)};
  if (leaving >= 0) starts_[leaving] = first;
  if (arriving >= 0) ends_[arriving] = last;
  addFan(left, first.point, last.point);
  if (!tip && domain_.curves()[edges[leaving].curve].slit) {
    addFan(Fan(behind, ahead, clearance, room), last.point, first.point);
  }
}

int Outline::addPoint(Complex z) {
  points.push_back(z);
  return count(points) - 1;
}

/// In equal pieces.
void Outline::addSides(Side side) {
  for (int left = static_cast<int>(std::ceil(std::abs(sweepOf(side)) / kLargestSweep)); left > 1;
       --left) {
    const int point = addPoint(pointOn(side, 1.0 / left));
    sides.push_back(side.before(1.0 / left, point));
    side = side.after(1.0 / left, point);
  }
  sides.push_back(side);
}

/// Of two sides whose hulls meet, halves the more bent, until none do.
void Outline::separateSides(Context& context) {
  for (int round = 0;; ++round) {
    std::vector<Hull> hulls;
    std::vector<Box> boxes;
    for (const Side& side : sides) {
      hulls.emplace_back(points[side.from], points[side.to], sweepOf(side));
      boxes.push_back(hulls.back().bounds());
    }
    const BoxTree index(boxes);
    std::vector<int> crowded;
    for (int i = 0; i < count(hulls); ++i) {
      reportMeshing(context, count(sides));
      bool meets = false;
      index.search([&](const Box& box) { return !meets && box.overlaps(boxes[i]); },
                   [&](int j) {
                     meets = hulls[i].height >= hulls[j].height && !adjoin(sides[i], sides[j]) &&
                             !hulls[i].separates(hulls[j]) && !hulls[j].separates(hulls[i]);
                   });
      if (meets) crowded.push_back(i);
    }
    if (crowded.empty()) return;
    for (const int i : crowded) {
      const Side side = sides[i];
      if (round == kMostHalvings || hulls[i].height < kEpsilon * abs(points[side.from])) {
        refuseDetail(domain_, points[side.from]);
      }
      const int point = addPoint(pointOn(side, 0.5));
      sides[i] = side.before(0.5, point);
      sides.push_back(side.after(0.5, point));
    }
  }
}

Complex Outline::pointOn(const Side& side, double share) const {
  if (side.fan >= 0) return fans[side.fan].at(0, side.at(share));
  const Arc& arc = domain_.edges()[side.edge].arc;
  return arc.at(arc.parameterAt(side.at(share)));
}

double Outline::sweepOf(const Side& side) const {
  const double whole =
      side.fan >= 0 ? fans[side.fan].ring(0).opening : domain_.edges()[side.edge].arc.sweep();
  return whole * (side.end - side.start);
}

double Outline::roundingOf(const Side& side) const {
  if (side.fan >= 0) {
    const Fan& fan = fans[side.fan];
    return kEpsilon * (abs(fan.vertex) + fan.radius) + fan.displacement;
  }
  const Edge& edge = domain_.edges()[side.edge];
  const Arc& arc = edge.arc;
  // A point is found from the nearer end of its edge, which for an arc of almost a whole circle is
  // as uncertain as the diameter.
  return kEpsilon * std::max({abs(arc.start), abs(arc.end), arc.length() / 2}) + edge.displacement;
}

double Outline::reach(Complex z) const {
  const auto reachOf = [&](int k) { return abs(z - foci_[k]) + focusReaches_[k]; };
  return std::min(toSingularity(z), focusIndex_.nearest(z, reachOf).distance);
}

double Outline::toSingularity(Complex z) const {
  const auto reachOver = [&](int e) {
    const Edge& edge = domain_.edges()[e];
    double least = kInfinity;
    if (edge.arc.bulge < 0 || (edge.arc.bulge > 0 && domain_.curves()[edge.curve].slit)) {
      least = edge.arc.distance(z) + 1 / std::abs(edge.arc.curvature());
    }
    if (starts_[e].trimmed > 0) least = std::min(least, abs(z - edge.arc.start));
    if (ends_[e].trimmed > 0) least = std::min(least, abs(z - edge.arc.end));
    return least;
  };
  return domain_.index().nearest(z, reachOver).distance;
}

void refuseDetail(const Domain& domain, Complex z) {
  const Complex at = domain.frame().toScene(z);
  throw Error(ErrorCode::Unsupported,
              "The scene is too narrow near " + describePoint(at) +
                  " for finite elements in double precision. Widen it there, or use the method "
                  "\"panel\".",
              domain.edgePath(domain.locate(z).edge), at);
}

void reportMeshing(Context& context, int elements) {
  if (elements > kMostElements || !context.fits(kBytesPerElement * elements)) {
    throw Error(ErrorCode::Limit, "The mesh of this scene would have more than " +
                                      std::to_string(elements - 1) +
                                      " elements, too many for the memory. Use fewer vertices and "
                                      "wider gaps, or the method \"panel\".");
  }
  context.report("Meshing", 0, 0);
}

}  // namespace arccap::fem
