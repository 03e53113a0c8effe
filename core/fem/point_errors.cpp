#include "fem/point_errors.hpp"

#include <algorithm>
#include <utility>

#include "fem/outputs.hpp"

namespace arccap::fem {
namespace {

/// The ratio of an element's errors at two degrees in a row is kept between these.
constexpr double kBestRatio = 0.4;
constexpr double kWorstRatio = 0.8;
/// Samples miss the peaks of a change, and a ratio in energy is only roughly that at a point.
constexpr double kPeakMargin = 2;
/// The waves that are still to come are steeper, for their height, than the last.
constexpr double kSteeper = 2;
constexpr int kMostSamples = 9;
/// The sum of an element's shapes is rounded so often, relative to the range of the potentials.
constexpr double kEvaluation = 8 * kEpsilon;
/// The first term of the Fourier series of a function between 0 and 1 is at most this.
constexpr double kFirstTerm = 4 / kPi;

/// Chebyshev's extrema, at which the error of a polynomial and that of its slope are largest.
std::vector<double> samplesFor(int degree) {
  const int n = std::min(degree + 3, kMostSamples);
  std::vector<double> samples(n);
  for (int k = 0; k < n; ++k) samples[k] = -std::cos(kPi * k / (n - 1));
  // A triangle's map is singular at its top.
  samples.back() = 1 - 1e-6;
  return samples;
}

/// The slowest term r^λ makes half a wave across a fan; from a conductor to a wall, a quarter.
double phaseAcross(const Mesh& mesh, const MeshedFan& fan) {
  const bool firstIsWall = mesh.elements[fan.element(0, 0)].edges[0] >= 0;
  const bool lastIsWall = mesh.elements[fan.element(0, fan.sectors() - 1)].edges[3] >= 0;
  return firstIsWall == lastIsWall ? kPi : kPi / 2;
}

/// The least λ between two values of s.
double exponentOver(const Mesh& mesh, const MeshedFan& fan, double inner, double outer) {
  return phaseAcross(mesh, fan) /
         std::max({fan.ring(outer).opening, fan.ring(inner).opening, 1e-9});
}

/// How the slowest term r^λ of a fan has decayed at s, and its λ there.
struct Decay {
  double factor = 1;
  double exponent = 0;
};

Decay decayAt(const Mesh& mesh, const MeshedFan& fan, double s) {
  Decay decay;
  for (int layer = 0; layer <= fan.layers() && s <= fan.levels[layer]; ++layer) {
    const double outer = fan.levels[layer];
    const double inner = layer < fan.layers() ? std::max(s, fan.levels[layer + 1]) : s;
    decay.exponent = exponentOver(mesh, fan, inner, outer);
    decay.factor *= std::exp(decay.exponent * (inner - outer));
  }
  return decay;
}

}  // namespace

PointErrors::PointErrors(const Mesh& mesh, const Approximation& u,
                         std::shared_ptr<const Approximation> other)
    : mesh_(mesh),
      u_(u),
      other_(std::move(other)),
      bases_{Basis(3, u.degree), Basis(4, u.degree)},
      otherBases_{Basis(3, other_->degree), Basis(4, other_->degree)} {
  // In the plane an error is about as large as the root of its energy. Along a thin channel it is
  // larger, and as large relative to the range as its energy is relative to the whole.
  const double largest = std::sqrt(kMargin * u.estimate / std::min(u.energy, 1.0));
  everywhere_ = pollutionAt(u.degree) * std::min(largest, 1.0) + u.rounding / u.energy + u.slack;
  for (int f = 0; f < count(mesh.fans); ++f) {
    if (mesh.fans[f].radius < mesh.fans[f].fullRadius) shrunkFans_.push_back(f);
  }
}

double PointErrors::shareAt(const Element& element, Reference point) const {
  // A triangle's barycentric coordinates, doubled; a quadrilateral's own.
  const double width = element.fan < 0 ? 0.5 * (1 - point.eta) : 1;
  const std::array<double, 4> distances{1 + point.eta, width * (1 - point.xi),
                                        width * (1 + point.xi), 1 - point.eta};
  constexpr std::array<int, 4> kCornerOnSide{0, 1, 0, 2};
  double distance = kInfinity;
  for (int k = 0; k < element.corners(); ++k) {
    if (element.edges[k] < 0 && isGiven(element.vertices[kCornerOnSide[k]])) {
      distance = std::min(distance, distances[k]);
    }
  }
  // Markov's inequality, for the degree of the error's leading terms.
  return std::min(1.0, (u_.degree + 1) * (u_.degree + 1) * distance);
}

double PointErrors::shelterAt(Complex z) const {
  double shelter = 0;
  for (const int f : shrunkFans_) {
    const MeshedFan& fan = mesh_.fans[f];
    const double distance = std::max(abs(z - fan.vertex), fan.radius);
    if (distance >= fan.fullRadius) continue;
    const double exponent = exponentOver(mesh_, fan, 0, std::log(fan.fullRadius / fan.radius));
    shelter = std::max(shelter, std::pow(distance / fan.fullRadius, exponent));
  }
  return shelter > 0 ? shelter : 1;
}

FieldError PointErrors::inElement(int element) const {
  const int kind = mesh_.elements[element].corners() - 3;
  const std::vector<double> samples = samplesFor(u_.degree);
  const std::vector<Tangents> grid = mesh_.tangents(element, samples);
  FieldError change{0, 0};
  double steepest = 0;
  for (int k = 0; k < count(grid); ++k) {
    const Reference point{samples[k / samples.size()], samples[k % samples.size()]};
    const Basis::Value own = bases_[kind].evaluate(u_.coefficients[element], point);
    const Basis::Value theirs = otherBases_[kind].evaluate(other_->coefficients[element], point);
    change.potential = std::max(change.potential, std::abs(own.u - theirs.u));
    change.gradient = std::max(
        change.gradient, abs(grid[k].gradient(own.byXi - theirs.byXi, own.byEta - theirs.byEta)));
    steepest = std::max(
        steepest, abs(grid[k].gradient(0.5 * (1 - point.eta), 0)) + abs(grid[k].gradient(0, 1)));
  }
  const bool finer = u_.degree > other_->degree;
  const double own = u_.distribution.errors[element];
  const double theirs = other_->distribution.errors[element];
  const double ratio =
      std::fmin(std::fmax(std::sqrt(finer ? own / theirs : theirs / own), kBestRatio), kWorstRatio);
  // The changes still to come, as a geometric series.
  const double factor = kPeakMargin * (finer ? ratio : 1) / (1 - ratio);
  return {factor * change.potential, kSteeper * factor * change.gradient + kEvaluation * steepest};
}

FieldError PointErrors::at(int element, Reference point, FieldError inElement, Complex z,
                           double slope) const {
  const Element& own = mesh_.elements[element];
  const double shelter = shelterAt(z);
  const double fromAfar = everywhere_ * shelter;
  const double ofDegree = shareAt(own, point) * (inElement.potential + everywhere_);
  if (own.fan < 0) {
    const Triangle& triangle = mesh_.triangles[element];
    const double rounding = mesh_.roundingOf(element);
    const double moved = kEpsilon * abs(z) + rounding * triangle.height();
    return {ofDegree + kEvaluation + moved * slope,
            inElement.gradient + fromAfar / triangle.length() + (everywhere_ + rounding) * slope};
  }
  const MeshedFan& fan = mesh_.fans[own.fan];
  const double distance = abs(z - fan.vertex);
  const double s = std::min(std::log(distance / fan.radius), 0.0);
  const Decay here = decayAt(mesh_, fan, s);
  const double atCore = decayAt(mesh_, fan, fan.levels.back()).factor;
  // Holding u constant in the core takes the slowest term away there, and reflects it outside.
  const bool inCore = s < fan.levels.back();
  const double cutOff = 2 * kFirstTerm * shelter *
                        (here.factor <= atCore ? here.factor : atCore * (atCore / here.factor));
  const double ofRounding = (kEpsilon * abs(z) + fan.displacement) * slope;
  const double steepness = here.exponent * (cutOff + fromAfar * here.factor) + ofRounding;
  return {ofDegree + cutOff + kEvaluation + ofRounding,
          ((inCore ? 0 : inElement.gradient) + steepness) / distance};
}

}  // namespace arccap::fem
