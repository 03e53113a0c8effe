#include "model/accuracy.hpp"

namespace arccap {

double worstMatrixError(const Domain& domain, const std::vector<std::vector<double>>& matrix,
                        const std::vector<std::vector<double>>& errors) {
  const auto isPlate = [&](int c) {
    return domain.curves()[domain.conductors()[c].curve].plate >= 0;
  };
  double worst = 0;
  for (int i = 0; i < count(errors); ++i) {
    for (int j = 0; isPlate(i) && j < count(errors); ++j) {
      if (!isPlate(j)) continue;
      worst = std::max(worst, errors[i][j] / std::sqrt(std::abs(matrix[i][i] * matrix[j][j])));
    }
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
    worst = std::max(worst, errors[k].potential / probeScale(domain, values[k].potential));
  }
  return worst;
}

}  // namespace arccap
