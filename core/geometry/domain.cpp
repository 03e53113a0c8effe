#include "geometry/domain.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "geometry/checks.hpp"
#include "geometry/contact.hpp"
#include "geometry/mobius.hpp"
#include "geometry/shape.hpp"
#include "geometry/thresholds.hpp"

namespace arccap {
namespace {

Frame frameOf(const Problem& problem) {
  Box box;
  double widest = 0;
  for (int plate = problem.boundary ? -1 : 0; plate < count(problem.plates); ++plate) {
    for (const Arc& arc : arcsOf(shapeAt(problem, plate))) {
      box.add(arc.start);
      box.add(arc.end);
      const Complex d = arc.halfChord();
      widest = std::max(widest, std::abs(arc.bulge) * std::max(std::abs(d.x), std::abs(d.y)));
    }
    widest = std::max(widest, 2 * shapeAt(problem, plate).circle.radius);
  }
  const double size = std::max(box.size(), widest);
  if (!(size < 1e300) || (size > 0 && size < 1e-290)) {
    throw Error(ErrorCode::Limit, "A scene must be between 1e-290 and 1e300 wide. Rescale it.");
  }
  // Far from the origin, subtracting the centre is exact. Near it there is nothing to gain, and
  // small shapes by the origin would lose digits.
  const auto shift = [&](double center) { return std::abs(center) > 2 * size ? center : 0; };
  return {{shift(box.center().x), shift(box.center().y)},
          size > 0 ? std::ldexp(1.0, std::ilogb(0.75 * size)) : 1};
}

/// Writes the conditions that the kind of problem implies onto its shapes.
void imposeConditions(Problem& problem) {
  if (problem.kind == ProblemKind::Logarithmic) {
    for (Shape& plate : problem.plates) {
      plate.condition = atPotential(0);
      for (Node& node : plate.nodes) node.condition.reset();
    }
  }
  if (problem.kind != ProblemKind::Quadrilateral) return;
  std::vector<Node>& nodes = problem.boundary->nodes;
  const std::array<int, 4>& corners = problem.corners;
  const auto ahead = [&](int k) { return (corners[k] - corners[0] + count(nodes)) % count(nodes); };
  const bool ascending = ahead(1) < ahead(2);
  const std::array<Condition, 4> sides{kInsulated, atPotential(1), kInsulated, atPotential(0)};
  for (int k = 0; k < 4; ++k) {
    const int from = corners[ascending ? k : (k + 1) % 4];
    const int to = corners[ascending ? (k + 1) % 4 : k];
    for (int i = from; i != to; i = (i + 1) % count(nodes)) nodes[i].condition = sides[k];
  }
}

Shape inFrame(Shape shape, const Frame& frame) {
  shape.circle = {frame.toUnit(shape.circle.center), shape.circle.radius / frame.scale};
  for (Node& node : shape.nodes) node.at = frame.toUnit(node.at);
  return shape;
}

/// The conductor of each of a shape's edges, appended to `conductors`. A floating shape is one
/// conductor; on any other shape, each run of floating edges is one.
std::vector<int> assignConductors(const Shape& shape, int edges, int curve,
                                  std::vector<Conductor>& conductors) {
  const auto conditionOf = [&](int i) {
    return shape.nodes.empty() ? shape.condition
                               : shape.nodes[i].condition.value_or(shape.condition);
  };
  // Begin a closed curve where no run of floating edges is cut in two.
  int first = 0;
  while (shape.kind != ShapeKind::Slit && first < edges - 1 &&
         conditionOf(first).role == Role::Floating) {
    ++first;
  }
  std::vector<int> assigned(edges, -1);
  std::map<double, int> fixed;
  int floating = -1;
  for (int k = 0; k < edges; ++k) {
    const int i = (first + k) % edges;
    const Condition condition = conditionOf(i);
    if (condition.role == Role::Floating) {
      if (floating < 0) {
        floating = count(conductors);
        conductors.push_back({curve, true, 0});
      }
      assigned[i] = floating;
      continue;
    }
    if (shape.condition.role != Role::Floating) floating = -1;
    if (condition.role == Role::Insulated) continue;
    const auto found = fixed.try_emplace(condition.potential, count(conductors));
    if (found.second) conductors.push_back({curve, false, condition.potential});
    assigned[i] = found.first->second;
  }
  return assigned;
}

}  // namespace

Domain::Domain(const Problem& problem) : kind_(problem.kind) {
  checkForm(problem);
  Problem mapped = withMobiusApplied(problem);
  imposeConditions(mapped);
  frame_ = frameOf(mapped);
  for (int plate = mapped.boundary ? -1 : 0; plate < count(mapped.plates); ++plate) {
    addCurve(inFrame(shapeAt(mapped, plate), frame_), plate);
  }
  std::vector<Box> boxes;
  const bool wasMapped = problem.mobius.value_or(Complex{}) != Complex{};
  for (Edge& edge : edges_) {
    const Arc inScene{frame_.toScene(edge.arc.start), frame_.toScene(edge.arc.end), edge.arc.bulge};
    if (wasMapped) edge.displacement = mobiusRounding(inScene) / frame_.scale;
    boxes.push_back(edge.arc.bounds());
    bounds_.add(boxes.back());
  }
  index_ = BoxTree(boxes);
  for (const Curve& curve : curves_) {
    const auto first = boxes.begin() + curve.firstEdge;
    curveIndices_.emplace_back(std::vector<Box>(first, first + curve.edgeCount));
  }
  checkGeometry(mapped, *this);
  checkPotentials(mapped, *this);
}

void Domain::addCurve(const Shape& shape, int plate) {
  const std::vector<Arc> arcs = arcsOf(shape);
  const int n = count(arcs);
  const int first = count(edges_);
  const int curve = count(curves_);
  const bool slit = shape.kind == ShapeKind::Slit;
  const bool reverse = !slit && (signedArea(arcs) > 0) != (plate < 0);
  const std::vector<int> assigned = assignConductors(shape, n, curve, conductors_);
  for (int k = 0; k < n; ++k) {
    const int node = reverse ? n - 1 - k : k;
    edges_.push_back({reverse ? arcs[node].reversed() : arcs[node], curve, assigned[node],
                      slit && k == 0 ? -1 : first + (k + n - 1) % n,
                      slit && k == n - 1 ? -1 : first + (k + 1) % n, node, reverse});
  }
  curves_.push_back({first, n, plate, slit,
                     shape.kind == ShapeKind::Circle ? std::optional(shape.circle) : std::nullopt});
}

bool Domain::hasWalls() const {
  return std::any_of(edges_.begin(), edges_.end(), [](const Edge& edge) { return edge.isWall(); });
}

PotentialRange Domain::potentialRange() const {
  PotentialRange range;
  for (const Conductor& conductor : conductors_) {
    if (conductor.floating) continue;
    range = {std::min(range.low, conductor.potential), std::max(range.high, conductor.potential)};
  }
  return range;
}

double Domain::angleAtStart(int edge) const {
  const int previous = edges_[edge].previous;
  return previous < 0 ? 2 * kPi : angleBetween(edges_[edge].arc, edges_[previous].arc.reversed());
}

bool Domain::encloses(int curve, Complex z) const {
  if (curves_[curve].slit) return false;
  if (const auto& circle = curves_[curve].circle) return abs(z - circle->center) < circle->radius;
  bool inside = false;
  curveIndices_[curve].overlapping(Box{z, {kInfinity, z.y}}, [&](int k) {
    inside = inside != crossesRay(edges_[curves_[curve].firstEdge + k].arc, z);
  });
  return inside;
}

Location Domain::locate(Complex z) const {
  const BoxTree::Nearest nearest =
      index_.nearest(z, [&](int e) { return edges_[e].arc.distance(z); });
  Location location{Location::Kind::InDomain, nearest.item, nearest.distance};
  if (nearest.item < 0) {  // So far away that the distance overflows.
    return {bounded() ? Location::Kind::Outside : Location::Kind::InDomain, 0, kInfinity};
  }
  // No other curve lies between z and the nearest one, so that one decides.
  const int curve = edges_[nearest.item].curve;
  if (nearest.distance <= kOnEdge) {
    location.kind = Location::Kind::OnEdge;
  } else if (curves_[curve].plate < 0) {
    if (!encloses(curve, z)) location.kind = Location::Kind::Outside;
  } else if (encloses(curve, z)) {
    location.kind = Location::Kind::InPlate;
  } else if (bounded() && nearest.distance > bounds_.size()) {
    location.kind = Location::Kind::Outside;  // From afar, rounding hides which curve is nearest.
  }
  return location;
}

std::string Domain::curvePath(int curve) const { return shapePath(curves_[curve].plate); }

std::string Domain::edgePath(int edge) const {
  const Curve& curve = curves_[edges_[edge].curve];
  const ShapeKind open = curve.slit ? ShapeKind::Slit : ShapeKind::Path;
  return nodePath(curve.plate, curve.circle ? ShapeKind::Circle : open, edges_[edge].node);
}

Problem conjugateOf(const Problem& quadrilateral) {
  Problem conjugate = quadrilateral;
  std::rotate(conjugate.corners.begin(), conjugate.corners.begin() + 1, conjugate.corners.end());
  const auto swap = [](Condition& condition) {
    condition = condition.role == Role::Insulated ? kFloating : kInsulated;
  };
  for (Shape& hole : conjugate.plates) {
    swap(hole.condition);
    for (Node& node : hole.nodes) {
      if (node.condition) swap(*node.condition);
    }
  }
  return conjugate;
}

}  // namespace arccap
