#include "fem/field.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

namespace arccap::fem {
namespace {

/// Segments of a curved side in a picture.
constexpr int kSegments = 12;

BoxTree indexOf(const Mesh& mesh) {
  std::vector<Box> boxes;
  boxes.reserve(mesh.triangles.size() + mesh.fans.size());
  for (const Triangle& triangle : mesh.triangles) boxes.push_back(triangle.bounds());
  for (const Fan& fan : mesh.fans) boxes.push_back(Box::around(fan.vertex, fan.radius));
  return BoxTree(boxes);
}

/// Where x lies from a to b, from -1 to 1.
double within(double x, double a, double b) {
  return std::clamp(2 * (x - a) / (b - a) - 1, -1.0, 1.0);
}

/// At a sharp corner one layer is enough, and what lies within it is large enough to be seen.
void drawCore(const Fan& fan, MeshPicture& picture) {
  const double s = fan.levels.back();
  const auto share = [](int k) { return static_cast<double>(k) / kSegments; };
  for (int k = 0; k < kSegments; ++k) picture.points.push_back(fan.at(s + std::log(share(k)), 0));
  for (int k = 0; k < kSegments; ++k) picture.points.push_back(fan.at(s, share(k)));
  for (int k = kSegments; k >= 0; --k) picture.points.push_back(fan.at(s + std::log(share(k)), 1));
  picture.starts.push_back(count(picture.points));
  picture.errors.push_back(0);
}

}  // namespace

ElementField::ElementField(std::shared_ptr<const Mesh> mesh,
                           std::shared_ptr<const Approximation> solution, Comparison comparison,
                           PotentialRange range)
    : mesh_(std::move(mesh)),
      solution_(std::move(solution)),
      comparison_(std::move(comparison)),
      range_(range),
      bases_{Basis(3, solution_->degree), Basis(4, solution_->degree)},
      index_(indexOf(*mesh_)) {}

ElementField::Place ElementField::placeIn(int item, Complex z) const {
  if (item < count(mesh_->triangles)) {
    const Triangle::Preimage preimage = mesh_->triangles[item].preimage(z);
    return {item, preimage.point, preimage.outside};
  }
  const MeshedFan& fan = mesh_->fans[item - count(mesh_->triangles)];
  const double distance = abs(z - fan.vertex);
  const double s = std::min(std::log(distance / fan.radius), 0.0);
  const Fan::Ring ring = fan.ring(s);
  const double angle = fan.fromMiddle(ring, z - fan.vertex);
  const bool inCore = s < fan.levels.back();
  const double tau = inCore ? 0.5 : 0.5 + angle / ring.opening;
  const auto piece = [](const std::vector<double>& ends, double x, auto order) {
    const auto inner = ends.begin() + 1;
    return static_cast<int>(std::upper_bound(inner, ends.end() - 1, x, order) - inner);
  };
  const int layer = piece(fan.levels, s, std::greater<>());
  const int sector = piece(fan.cuts, tau, std::less<>());
  return {fan.element(layer, sector),
          {within(s, fan.levels[layer + 1], fan.levels[layer]),
           within(tau, fan.cuts[sector], fan.cuts[sector + 1])},
          std::max(distance - fan.radius, (std::abs(angle) - 0.5 * ring.opening) * distance),
          inCore};
}

/// Rounding may leave a point on a side just outside every element: it then goes to the nearest.
ElementField::Place ElementField::locate(Complex z) const {
  Place best;
  const auto consider = [&](int item) {
    const Place place = placeIn(item, z);
    if (place.outside < best.outside) best = place;
  };
  for (double margin = 4 * kEpsilon; best.element < 0 && margin < 1e3; margin *= 100) {
    const Box near = Box::around(z, margin);
    index_.search([&](const Box& box) { return best.outside > 0 && box.overlaps(near); }, consider);
  }
  return best;
}

FieldValue ElementField::valueAt(const Place& place) const {
  const Basis& basis = bases_[mesh_->elements[place.element].corners() - 3];
  const Basis::Value value = basis.evaluate(solution_->coefficients[place.element], place.point);
  if (place.inCore) return {value.u, {}};
  return {value.u, mesh_->tangents(place.element, place.point).gradient(value.byXi, value.byEta)};
}

std::vector<FieldValue> ElementField::evaluate(std::span<const Complex> points,
                                               double /*tolerance*/) const {
  const double span = range_.high - range_.low;
  std::vector<FieldValue> values;
  values.reserve(points.size());
  for (const Complex z : points) {
    const Place place = locate(z);
    if (place.element < 0) {
      values.push_back({kNaN, {kNaN, kNaN}});
      continue;
    }
    const FieldValue value = valueAt(place);
    values.push_back({range_.low + span * value.potential, span * value.gradient});
  }
  return values;
}

std::vector<FieldError> ElementField::errors(std::span<const Complex> points) const {
  std::call_once(compared_, [&] {
    if (auto other = comparison_()) pointErrors_.emplace(*mesh_, *solution_, std::move(other));
  });
  const double span = range_.high - range_.low;
  std::vector<FieldError> errors(points.size());
  std::map<int, FieldError> byElement;
  for (int i = 0; pointErrors_ && i < count(points); ++i) {
    const Place place = locate(points[i]);
    if (place.element < 0) continue;
    const auto [known, isNew] = byElement.try_emplace(place.element);
    if (isNew) known->second = pointErrors_->inElement(place.element);
    const FieldError error = pointErrors_->at(place.element, place.point, known->second, points[i],
                                              abs(valueAt(place).gradient));
    errors[i] = {span * error.potential, span * error.gradient};
  }
  return errors;
}

MeshPicture ElementField::mesh() const {
  constexpr std::array<Reference, 5> kCorners{{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {-1, -1}}};
  const double span = range_.high - range_.low;
  MeshPicture picture;
  picture.starts.push_back(0);
  for (int e = 0; e < count(mesh_->elements); ++e) {
    const bool triangle = mesh_->elements[e].fan < 0;
    for (int side = 0; side < 4; ++side) {
      if (triangle && side == 2) continue;
      const bool curved = !triangle || mesh_->triangles[e].isCurved(std::min(side, 2));
      const Reference from = kCorners[side];
      const Reference to = kCorners[side + 1];
      for (int k = 0; k < (curved ? kSegments : 1); ++k) {
        const double t = static_cast<double>(k) / kSegments;
        picture.points.push_back(
            mesh_->at(e, {from.xi + t * (to.xi - from.xi), from.eta + t * (to.eta - from.eta)}));
      }
    }
    picture.points.push_back(mesh_->at(e, kCorners[0]));
    picture.starts.push_back(count(picture.points));
    picture.errors.push_back(span * span * solution_->distribution.errors[e]);
  }
  for (const Fan& fan : mesh_->fans) drawCore(fan, picture);
  return picture;
}

}  // namespace arccap::fem
