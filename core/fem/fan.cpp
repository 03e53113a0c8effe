#include "fem/fan.hpp"

#include <algorithm>

#include "geometry/contact.hpp"

namespace arccap::fem {
namespace {

/// The radius, as a share of the clearance and of either edge's radius of curvature. Below a half,
/// so that two fans never meet.
constexpr double kShareOfClearance = 0.4;
constexpr double kShareOfBend = 0.7;

constexpr double kGrading = 0.15;
/// So many layers shrink by kGrading. Deeper ones hold so little energy that each can be as thick,
/// in s, as all before it.
constexpr int kEvenLayers = 5;
/// A term that decays by exp(-x) over the layers gains 2·exp(-2x) of its energy by being cut off.
constexpr double kDecay = 18.9;

/// The true angle, which rounding may put just outside [0, 2π] at a cusp.
double angleOf(const Arc& first, const Arc& last) {
  const double angle = arg(last.derivative(-1) * conj(first.derivative(-1)));
  return angleBetween(first, last) - angle > kPi ? angle + 2 * kPi : angle;
}

}  // namespace

Fan::Fan(const Arc& first, const Arc& last, double clearance, double room)
    : vertex(first.start),
      direction(first.tangent(-1)),
      angle(angleOf(first, last)),
      firstCurvature(first.curvature()),
      lastCurvature(last.curvature()),
      fullRadius(
          std::min(kShareOfClearance * clearance,
                   kShareOfBend / std::max(std::abs(firstCurvature), std::abs(lastCurvature)))),
      radius(std::min(fullRadius, kShareOfClearance * room)),
      levels{0} {
  // The slowest term, where a plate meets a wall, decays as r^λ with λ = π/(2·opening). Allowing
  // for it everywhere gives a quadrilateral and its conjugate one mesh.
  for (double decay = 0; decay < kDecay;) {
    const double outer = levels.back();
    const double inner = layers() < kEvenLayers ? outer + std::log(kGrading) : 2 * outer;
    decay += (outer - inner) * kPi / 2 / std::max({ring(outer).opening, ring(inner).opening, 1e-9});
    levels.push_back(inner);
  }
}

Fan::Ring Fan::ring(double s) const {
  // A chord of length r leaves an arc of curvature κ at the angle asin(κr/2).
  const double r = radius * std::exp(s);
  const double first = 0.5 * firstCurvature * r;
  const double last = 0.5 * lastCurvature * r;
  const double firstAngle = std::asin(first);
  const double firstSlope = first / std::sqrt(1 - first * first);
  return {r, firstAngle, angle + (std::asin(last) - firstAngle), firstSlope,
          last / std::sqrt(1 - last * last) - firstSlope};
}

double Fan::fromMiddle(const Ring& ring, Complex fromVertex) const {
  const Complex middle = direction * polar(1, ring.angle + 0.5 * ring.opening);
  return arg(fromVertex * conj(middle));
}

}  // namespace arccap::fem
