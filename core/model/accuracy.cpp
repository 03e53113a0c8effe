#include "model/accuracy.hpp"

namespace arccap {
namespace {

/// An error that is not a number meets no tolerance.
double worseOf(double worst, double error) {
  return std::isnan(error) ? kInfinity : std::max(worst, error);
}

}  // namespace

std::vector<double> matrixScales(const Domain& domain,
                                 const std::vector<std::vector<double>>& matrix) {
  const std::vector<Conductor>& conductors = domain.conductors();
  std::vector<double> scales(conductors.size(), kInfinity);
  // The conductors of a curve are consecutive.
  for (int first = 0, last = 0; first < count(conductors); first = last) {
    while (last < count(conductors) && conductors[last].curve == conductors[first].curve) ++last;
    if (domain.curves()[conductors[first].curve].plate < 0) continue;
    // With no other conductor to hold the opposite charge, a plate's entry is 0.
    const bool alone = last - first == count(conductors);
    double entry = 0;
    for (int i = first; i < last; ++i) {
      for (int j = first; j < last; ++j) entry += alone && i != j ? 0 : matrix[i][j];
    }
    std::fill(scales.begin() + first, scales.begin() + last,
              std::sqrt(std::abs(entry)) / (last - first));
  }
  return scales;
}

double worstMatrixError(const Domain& domain, const std::vector<std::vector<double>>& matrix,
                        const std::vector<std::vector<double>>& errors) {
  if (errors.empty()) return 0;
  const std::vector<double> scales = matrixScales(domain, matrix);
  double worst = 0;
  for (int i = 0; i < count(errors); ++i) {
    for (int j = 0; j < count(errors); ++j)
      worst = worseOf(worst, errors[i][j] / (scales[i] * scales[j]));
  }
  return worst;
}

double probeScale(const Domain& domain, double potential) {
  if (domain.kind() == ProblemKind::Logarithmic) return std::max(1.0, std::abs(potential));
  const PotentialRange range = domain.potentialRange();
  return range.high - range.low;
}

double worstProbeError(const Domain& domain, const Field& field, std::span<const Complex> probes) {
  if (probes.empty()) return 0;
  const std::vector<FieldValue> values = field.evaluate(probes, 1e-3);
  const std::vector<FieldError> errors = field.errors(probes);
  double worst = 0;
  for (int k = 0; k < count(probes); ++k) {
    worst = worseOf(worst, errors[k].potential / probeScale(domain, values[k].potential));
  }
  return worst;
}

}  // namespace arccap
