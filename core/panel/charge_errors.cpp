#include "panel/charge_errors.hpp"

#include <algorithm>

namespace arccap::panel {
namespace {

/// A strip of width w at a distance d from ground on both sides has the capacity 2w/d + 8 log(2)/π,
/// or a little less. One of radius d about it has 2π/log(4d/w), under 3 once d is twice w.
constexpr double kFringe = 3;

/// The most flux that a panel can carry, before or behind, while u lies between 0 and 1.
std::vector<double> largestMasses(const Mesh& mesh) {
  const Neighbours neighbours = mesh.neighbours();
  std::vector<double> masses;
  for (int k = 0; k < mesh.size(); ++k) {
    const Ray& ray = mesh.rayOf(k);
    const double gap = ray.isWall() ? ray.length : neighbours.gapOf(k);
    const double across = (ray.onSlit ? 2 : 1) * mesh.panels()[k].length() / gap;
    masses.push_back(across + kFringe * mesh.exposure(k, gap) + conductanceBehind(mesh, k));
  }
  return masses;
}

/// By conductor, the most charge that these errors in the panels' potentials can move. `peaks` are
/// their largest values, which count in a neck that the mesh has skipped.
std::vector<double> movedCharges(const Domain& domain, const Mesh& mesh,
                                 const std::vector<double>& masses,
                                 const std::vector<double>& defects,
                                 const std::vector<double>& peaks) {
  const auto isFixed = [&](int k) {
    return !mesh.rayOf(k).isWall() && !domain.conductors()[mesh.rayOf(k).conductor].floating;
  };
  // The fixed conductors together take no more than the flux that one gives off. So defects up to
  // some level cost that level times the flux, and only those of small panels above it cost more.
  double level = 0;
  for (int k = 0; k < mesh.size(); ++k) {
    if (isFixed(k) && masses[k] >= 1) level = std::max(level, defects[k]);
  }
  const std::vector<bool> hasWall = mesh.curvesWithWalls();
  std::vector<double> moved(domain.conductors().size());
  std::vector<double> highest(moved.size());
  double everywhere = 0;
  double aboveLevel = 0;
  for (int k = 0; k < mesh.size(); ++k) {
    const Ray& ray = mesh.rayOf(k);
    everywhere += masses[k] * defects[k];
    // Flux can pass through a floating conductor, or behind a wall, any number of times.
    if (!isFixed(k) || hasWall[ray.curve] || defects[k] > level)
      aboveLevel += masses[k] * defects[k];
    if (ray.isWall()) continue;
    moved[ray.conductor] += masses[k] * (defects[k] + level);
    highest[ray.conductor] = std::max(highest[ray.conductor], peaks[k]);
  }
  for (double& charge : moved) charge = std::min(everywhere, charge + aboveLevel);
  for (const Neck& neck : mesh.skippedNecks()) {
    const double passed =
        neck.capacity * (highest[neck.conductors[0]] + highest[neck.conductors[1]]);
    for (const int conductor : neck.conductors) moved[conductor] += passed;
  }
  return moved;
}

}  // namespace

std::vector<double> chargeErrors(const Domain& domain, const Mesh& mesh, const TwoOrders& solved) {
  const int p = count(solved.lowResidual) / mesh.size();
  std::vector<double> defects;
  std::vector<double> peaks;
  std::vector<double> noise;
  std::vector<double> changes(domain.conductors().size());
  for (int k = 0; k < mesh.size(); ++k) {
    const auto largest = [&](const std::vector<double>& series) {
      return kSafety * envelopeOf(std::span(series).subspan(k * p, p), 1);
    };
    defects.push_back(solved.defects[k].discretisation);
    peaks.push_back(largest(solved.lowResidual));
    noise.push_back(solved.defects[k].noise());
    if (!mesh.rayOf(k).isWall()) changes[mesh.rayOf(k).conductor] += largest(solved.change);
  }
  const std::vector<double> masses = largestMasses(mesh);
  const std::vector<double> byDefects = movedCharges(domain, mesh, masses, defects, peaks);
  std::vector<double> errors = movedCharges(domain, mesh, masses, noise, noise);
  // The change of the density itself, without signs, is the sharper beside a narrow gap.
  for (int c = 0; c < count(errors); ++c) {
    errors[c] += std::min(byDefects[c], changes[c]) + solved.unbalanced;
  }
  return errors;
}

double chargeErrorByMatrix(const CapacitanceMatrix& matrix, int i, double charge,
                           std::span<const double> potentials,
                           std::span<const double> potentialErrors) {
  double sum = 0;
  double error = 0;
  for (int j = 0; j < count(potentials); ++j) {
    const double entry = matrix.entries[i][j];
    sum += entry * potentials[j];
    error += (matrix.errors[i][j] + kEpsilon * std::abs(entry)) * std::abs(potentials[j]) +
             std::abs(entry) * potentialErrors[j];
  }
  return std::abs(charge - sum) + error;
}

}  // namespace arccap::panel
