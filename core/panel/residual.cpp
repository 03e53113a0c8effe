#include "panel/residual.hpp"

#include <algorithm>

#include "numerics/gmres.hpp"
#include "numerics/quadrature.hpp"

namespace arccap::panel {
namespace {

/// A node's equation adds up terms of size 1 and, for each panel, its charge times a logarithm over
/// 2π. Each addition rounds by up to ε/2, but with random signs, so that over the nodes of a panel
/// about this part of the sum of their sizes is left.
constexpr double kUncancelled = 0.125;
/// A point is rounded three times by up to ε/2 of its offset: at its panel's start, along the
/// panel, and in the difference of two anchors.
constexpr double kPointRoundings = 1.5;

/// From values at the nodes, panel by panel.
std::vector<double> legendreCoefficients(const Operator& op, std::span<const double> values) {
  const int p = op.modes();
  std::vector<double> series(op.nodes());
  std::array<double, kLongestRule> weighted{};
  for (int first = 0; first < op.nodes(); first += p) {
    for (int i = 0; i < p; ++i) weighted[i] = values[first + i] * op.bases().weights()[i];
    smallTransposedProduct(op.bases().values(), weighted.data(), &series[first]);
    for (int n = 0; n < p; ++n) series[first + n] *= 2 * n + 1;
  }
  return series;
}

/// The error that summing and integrating leave in every equation.
double equationNoise(const Operator& op, std::span<const double> x) {
  double terms = 0;
  double largest = 0;
  for (int k = 0; k < op.mesh().size(); ++k) {
    const double mean = std::abs(x[k * op.modes()]);
    largest = std::max(largest, mean);
    if (op.mesh().rayOf(k).isWall()) continue;
    terms += mean * (1 + std::abs(std::log(op.mesh().panels()[k].length()))) / (2 * kPi);
  }
  return 0.5 * (kEpsilon * (1 + kUncancelled * terms) + op.bases().accuracy() * largest);
}

}  // namespace

double envelopeOf(std::span<const double> series, double decay) {
  double sum = 0;
  const double ratio = 1 / decay;
  for (int n = count(series) - 1; n >= 0; --n) sum = ratio * sum + std::abs(series[n]);
  return sum;
}

double activityOf(const Operator& op, std::span<const double> x, int panel) {
  const std::span<const double> modes = x.subspan(panel * op.modes(), op.modes());
  const bool wall = op.mesh().rayOf(panel).isWall();
  const std::vector<double> slope = wall ? legendreDerivative(modes) : std::vector<double>();
  // The root mean square, which is at least the mean of the absolute value.
  double square = 0;
  for (int n = 0; n < op.modes(); ++n) {
    const double mode = wall ? slope[n] : modes[n];
    square += mode * mode / (2 * n + 1);
  }
  return std::sqrt(square);
}

double displacementNoise(const Operator& op, std::span<const double> x, int panel) {
  const Panel& own = op.mesh().panels()[panel];
  // The tree code sees whole coordinates, where everything else sees offsets.
  const double size = abs(own.end.offset) + (op.isDense() ? 0 : abs(own.start.anchor));
  const double moved = kPointRoundings * kEpsilon * size + op.mesh().rayOf(panel).displacement;
  return moved * activityOf(op, x, panel) / own.length();
}

TwoOrders raiseOrder(const System& system, Solver& solver, const Load& load,
                     std::span<const double> low, int lowModes, double residual) {
  const Operator& op = system.op();
  const int p = op.modes();
  TwoOrders made;
  made.x.resize(system.size());
  const int lowNodes = op.mesh().size() * lowModes;
  for (int i = 0; i < lowNodes; ++i) made.x[i / lowModes * p + i % lowModes] = low[i];
  std::copy(low.begin() + lowNodes, low.end(), made.x.begin() + op.nodes());
  const std::vector<double> padded = made.x;

  const std::vector<double> rightSide = system.rightSide(load);
  made.lowResidual = legendreCoefficients(op, solver.residualOf(rightSide, made.x));
  solver.solve(rightSide, made.x, residual);
  const std::vector<double> left = solver.residualOf(rightSide, made.x);
  made.highResidual = legendreCoefficients(op, left);
  made.change = made.x;
  addScaled(-1, padded, made.change);
  for (int k = op.nodes(); k < system.size(); ++k) made.unbalanced += std::abs(left[k]);

  const double noise = equationNoise(op, made.x);
  for (int k = 0; k < op.mesh().size(); ++k) {
    const auto envelope = [&](const std::vector<double>& series) {
      return envelopeOf(std::span(series).subspan(k * p, p), kAssuredDecay);
    };
    // The derivative of a polynomial magnifies its roundings by its degree squared (Markov),
    // and the mean over its nodes takes back the square root of their number.
    const double magnified = op.mesh().needsFlux(k) ? 1 + kFluxWeight * p * std::sqrt(p) : 1;
    const double rounding = magnified * noise + displacementNoise(op, made.x, k);
    // A residual is itself computed with these roundings, which must not be counted again.
    made.defects.push_back({kSafety * std::max(envelope(made.lowResidual) - 2 * rounding, 0.0),
                            std::max(envelope(made.highResidual) - rounding, 0.0), rounding});
  }
  return made;
}

double conductanceBehind(const Mesh& mesh, int panel) {
  const Backing& backing = mesh.backingOf(panel);
  if (backing.panel < 0) return 0;
  const Ray& own = mesh.rayOf(panel);
  const Ray& facing = mesh.rayOf(backing.panel);
  if (!own.isWall() && !facing.isWall()) {
    return own.conductor == facing.conductor ? 0 : 1 / backing.thickness;
  }
  // The flux in a thin wall's equations acts as that much more thickness.
  const bool flux = mesh.needsFlux(panel) || mesh.needsFlux(backing.panel);
  return 1 / std::max(backing.thickness, flux ? kFluxWeight : kThinWall);
}

std::vector<double> meanPotentials(const System& system, const Load& load,
                                   std::span<const double> x) {
  const Mesh& mesh = system.op().mesh();
  const std::vector<double> held = system.potentials(x, load);
  std::vector<double> means(mesh.size());
  for (int k = 0; k < mesh.size(); ++k) {
    means[k] = mesh.rayOf(k).isWall() ? x[k * system.op().modes()] : held[mesh.rayOf(k).conductor];
  }
  return means;
}

AdjointMasses adjointMasses(const System& system, const Load& load, std::span<const double> x) {
  const Operator& op = system.op();
  const Mesh& mesh = op.mesh();
  AdjointMasses masses{std::vector<double>(mesh.size()), std::vector<double>(mesh.size())};
  for (int k = 0; k < mesh.size(); ++k) masses.total[k] = activityOf(op, x, k);
  if (!system.domain().hasWalls()) return masses;

  const std::vector<double> u = meanPotentials(system, load, x);
  const auto riseOf = [&](int k) { return mesh.rayOf(k).isWall() ? masses.total[k] : 0; };
  std::vector<PotentialRange> ranges(system.domain().curves().size());
  std::vector<double> perimeters(ranges.size());
  for (int k = 0; k < mesh.size(); ++k) {
    PotentialRange& range = ranges[mesh.rayOf(k).curve];
    range = {std::min(range.low, u[k]), std::max(range.high, u[k])};
    perimeters[mesh.rayOf(k).curve] += mesh.panels()[k].length();
  }
  for (int k = 0; k < mesh.size(); ++k) {
    // Flux and rise are each other's Hilbert transforms, and so alike in size. What comes from the
    // rest of the curve is spread along it, and what comes from a backing goes straight across.
    const int curve = mesh.rayOf(k).curve;
    masses.behind[k] = riseOf(k) + (ranges[curve].high - ranges[curve].low) *
                                       mesh.panels()[k].length() / perimeters[curve];
    const int facing = mesh.backingOf(k).panel;
    if (facing < 0) continue;
    const double jump = std::abs(u[k] - u[facing]) + 0.5 * std::abs(riseOf(k) - riseOf(facing));
    masses.behind[k] += jump * conductanceBehind(mesh, k);
  }
  for (int k = 0; k < mesh.size(); ++k) {
    masses.total[k] = masses.behind[k] + (mesh.rayOf(k).isWall() ? 0 : masses.total[k]);
  }
  return masses;
}

}  // namespace arccap::panel
