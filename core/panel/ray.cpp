#include "panel/ray.hpp"

#include <algorithm>

namespace arccap::panel {
namespace {

/// Past this exponent the density is flatter at the vertex than any order can see.
constexpr double kFlatExponent = 40;

Ray halfEdge(const Domain& domain, int e, bool backward) {
  const Edge& edge = domain.edges()[e];
  const Arc arc = backward ? edge.arc.reversed() : edge.arc;
  Ray ray;
  ray.edge = e;
  ray.curve = edge.curve;
  ray.conductor = edge.conductor;
  ray.backward = backward;
  ray.onSlit = domain.curves()[edge.curve].slit;
  ray.displacement = edge.displacement;
  ray.arc = arc;
  ray.start = {arc.start, {}};
  ray.direction = arc.tangent(-1);
  ray.curvature = arc.curvature();
  ray.length = 0.5 * arc.length();
  if (const auto& circle = domain.curves()[edge.curve].circle) {
    const double side = arc.start.x > arc.end.x ? 1 : -1;
    ray.start = {circle->center, {side * circle->radius, 0}};
    ray.direction = {0, side * arc.bulge};
    ray.curvature = arc.bulge / circle->radius;
    ray.length = 0.5 * kPi * circle->radius;
  }
  return ray;
}

void describeTip(Ray& ray) {
  ray.smooth = false;
  ray.mu = 0.5;
  ray.inward = -ray.direction;
}

/// The domain lies counter-clockwise from `a` to `b`, through `angle`.
void describeCorner(Ray& a, Ray& b, double angle, double resolution) {
  const bool slit = a.onSlit;
  a.inward = b.inward = a.direction * polar(1, 0.5 * angle);
  const Complex turn = b.direction * conj(a.direction);
  const bool mixed = a.isWall() != b.isWall();
  const double mismatch = a.curvature * turn.x - b.curvature;
  const bool oneCircle = turn.x < 0 && std::abs(turn.y) <= resolution &&
                         std::abs(mismatch) * std::min(a.length, b.length) <= resolution;
  if (oneCircle && !mixed) return;

  const double widest = slit ? std::max(angle, 2 * kPi - angle) : angle;
  const double lambda = std::min(kPi / (mixed ? 2 * widest : widest), kFlatExponent);
  const double steps = std::ceil(lambda - 1e-9);
  double decay = std::min(lambda + 1, 3.0);
  if (slit) decay = std::min(decay, kPi / (2 * kPi - widest));
  for (Ray* ray : {&a, &b}) {
    ray->smooth = false;
    ray->mu = std::round(lambda / steps / resolution) * resolution;
    ray->twoSided = slit;
    ray->vanishes = steps > 1;
    ray->decay = decay;
    ray->angleBehind = 2 * kPi - angle;
  }
  if (oneCircle) return;
  a.skew = turn.y == 0 ? kInfinity : mismatch / (2 * turn.y);
  b.skew = turn.y == 0 ? kInfinity : (a.curvature - b.curvature * turn.x) / (2 * turn.y);
}

}  // namespace

Place Ray::at(double distance) const {
  if (distance == length) return end;
  // About a circle's centre, a rotation rounds less than a chord would.
  if (start.offset != Complex{})
    return {start.anchor, start.offset * polar(1, curvature * distance)};
  const double half = 0.5 * curvature * distance;
  const double chord = half == 0 ? distance : distance * std::sin(half) / half;
  return {start.anchor, start.offset + direction * polar(chord, half)};
}

std::vector<Ray> raysOf(const Domain& domain, double resolution) {
  const std::vector<Edge>& edges = domain.edges();
  std::vector<Ray> forward;
  std::vector<Ray> backward;
  for (int e = 0; e < count(edges); ++e) {
    forward.push_back(halfEdge(domain, e, false));
    backward.push_back(halfEdge(domain, e, true));
  }
  for (int e = 0; e < count(edges); ++e) {
    if (edges[e].next < 0) describeTip(backward[e]);
    if (edges[e].previous < 0) {
      describeTip(forward[e]);
    } else {
      describeCorner(forward[e], backward[edges[e].previous], domain.angleAtStart(e), resolution);
    }
  }
  std::vector<Ray> rays;
  for (int e = 0; e < count(edges); ++e) {
    Ray& first = forward[e];
    Ray& second = backward[e];
    if (first.smooth && second.smooth) {
      first.length *= 2;
      first.end = second.start;
      rays.push_back(first);
    } else {
      first.end = second.end = {first.start.anchor, edges[e].arc.fromStart(1)};
      rays.push_back(first);
      rays.push_back(second);
    }
  }
  return rays;
}

}  // namespace arccap::panel
