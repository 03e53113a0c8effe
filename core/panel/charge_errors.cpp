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

}  // namespace

std::vector<double> chargeErrors(const Domain& domain, const Mesh& mesh, const TwoOrders& solved) {
  const std::vector<double> masses = largestMasses(mesh);
  const auto isFixed = [&](int k) {
    return !mesh.rayOf(k).isWall() && !domain.conductors()[mesh.rayOf(k).conductor].floating;
  };
  // The fixed conductors together take no more than the flux that one gives off. So defects up to
  // some level cost that level times the flux, and only those of small panels above it cost more.
  double level = 0;
  for (int k = 0; k < mesh.size(); ++k) {
    if (isFixed(k) && masses[k] >= 1) level = std::max(level, solved.defects[k].total());
  }
  const std::vector<bool> hasWall = mesh.curvesWithWalls();
  std::vector<double> own(domain.conductors().size());
  std::vector<double> fluxes(own.size());
  double everywhere = solved.unbalanced;
  double aboveLevel = solved.unbalanced;
  for (int k = 0; k < mesh.size(); ++k) {
    const double defect = solved.defects[k].total();
    everywhere += masses[k] * defect;
    // Flux can pass through a floating conductor, or behind a wall, any number of times.
    const bool shares = isFixed(k) && !hasWall[mesh.rayOf(k).curve];
    if (!shares || defect > level) aboveLevel += masses[k] * defect;
    if (mesh.rayOf(k).isWall()) continue;
    own[mesh.rayOf(k).conductor] += masses[k] * defect;
    fluxes[mesh.rayOf(k).conductor] += masses[k];
  }
  for (int c = 0; c < count(own); ++c) {
    own[c] = std::min(everywhere, own[c] + fluxes[c] * level + aboveLevel);
  }
  return own;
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
