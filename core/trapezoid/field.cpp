#include "trapezoid/field.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace arccap::trapezoid {
namespace {

/// Central differences of order 12.
constexpr std::array<double, 6> kStencil{6.0 / 7,   -15.0 / 56, 5.0 / 63,
                                         -1.0 / 56, 3.0 / 1155, -1.0 / 5544};

bool leftOf(Complex a, Complex b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }

/// The derivative of smooth periodic samples.
std::vector<Complex> spectralSlopes(const PeriodicDerivative& derivative,
                                    std::span<const Complex> samples) {
  const int n = count(samples);
  std::vector<double> parts(2 * n);
  for (int i = 0; i < n; ++i) {
    parts[i] = samples[i].x;
    parts[n + i] = samples[i].y;
  }
  std::vector<double> derived(2 * n);
  derivative.apply(parts, derived);
  std::vector<Complex> slopes(n);
  for (int i = 0; i < n; ++i) slopes[i] = {derived[i], derived[n + i]};
  return slopes;
}

/// The same around corners, whose singularities a spectral derivative would spread over the whole
/// curve. A vertex has no weight, so its share goes to its neighbours.
std::vector<Complex> localSlopes(std::span<const Complex> samples, int edges) {
  const int n = count(samples);
  const auto wrapped = [&](int i) { return (i + count(kStencil) * n) % n; };
  std::vector<Complex> slopes(n);
  for (int i = 0; i < n; ++i) {
    for (int d = 1; d <= count(kStencil); ++d) {
      slopes[i] += kStencil[d - 1] * (samples[wrapped(i + d)] - samples[wrapped(i - d)]);
    }
  }
  for (int e = 0; e < edges; ++e) {
    const int vertex = firstNodeOf(e, edges, n);
    for (const int side : {-1, 1}) slopes[wrapped(vertex + side)] += 0.5 * slopes[vertex];
  }
  return slopes;
}

}  // namespace

CauchyField::CauchyField(const Domain& domain, const AuxiliaryPoints& auxiliary, const Nodes& nodes,
                         const Unknowns& unknowns, std::span<const Complex> g)
    : poles_(auxiliary.inPlates),
      strengths_(unknowns.strengths().end() - count(poles_), unknowns.strengths().end()),
      bounded_(domain.bounded()),
      constant_(unknowns.constant()) {
  std::optional<PeriodicDerivative> derivative;
  for (int k = 0; k < nodes.curveCount(); ++k) {
    const Curve& curve = domain.curves()[k];
    const std::span<const Complex> samples = g.subspan(k * nodes.n, nodes.n);
    if (curve.circle && !derivative) derivative.emplace(nodes.n);
    const std::vector<Complex> slopes =
        curve.circle ? spectralSlopes(*derivative, samples) : localSlopes(samples, curve.edgeCount);
    for (int i = 0; i < nodes.n; ++i) {
      const Complex weight = nodes.weights[k * nodes.n + i];
      if (weight == Complex{}) continue;
      points_.push_back(nodes.points[k * nodes.n + i]);
      weights_.push_back(weight);
      weightedValues_.push_back(samples[i] * weight);
      increments_.push_back(slopes[i]);
    }
  }
  fromLeftToRight_.resize(points_.size());
  std::iota(fromLeftToRight_.begin(), fromLeftToRight_.end(), 0);
  std::sort(fromLeftToRight_.begin(), fromLeftToRight_.end(),
            [&](int a, int b) { return leftOf(points_[a], points_[b]); });
}

int CauchyField::nodeAt(Complex z) const {
  const auto found = std::partition_point(fromLeftToRight_.begin(), fromLeftToRight_.end(),
                                          [&](int node) { return leftOf(points_[node], z); });
  return found != fromLeftToRight_.end() && points_[*found] == z ? *found : -1;
}

std::vector<FieldValue> CauchyField::evaluate(std::span<const Complex> points,
                                              double tolerance) const {
  // The terms of a sum add up to some ten times its size.
  const double perTerm = std::max(tolerance / 10, 1e-15);
  const TreeCode fromNodes(points_, points, perTerm);
  const auto sumOf = [&](const std::vector<Complex>& charges) {
    std::vector<Complex> sums(points.size());
    fromNodes.cauchy(charges, sums);
    return sums;
  };
  const std::vector<Complex> ones = sumOf(weights_);
  const std::vector<Complex> values = sumOf(weightedValues_);
  const std::vector<Complex> slopes = sumOf(increments_);
  std::vector<double> logs(points.size());
  std::vector<Complex> gradients(points.size());
  TreeCode(poles_, points, perTerm).logarithmic(strengths_, {}, logs, gradients);

  // An unbounded domain is closed by a curve at infinity, on which g is 0.
  const Complex atInfinity{0, bounded_ ? 0 : -2 * kPi};
  std::vector<FieldValue> field(points.size());
  for (int i = 0; i < count(points); ++i) {
    const int node = nodeAt(points[i]);
    const Complex one = node < 0 ? ones[i] + atInfinity : weights_[node];
    const Complex g = (node < 0 ? values[i] : weightedValues_[node]) / one;
    const Complex slope = (node < 0 ? slopes[i] : increments_[node]) / one;
    field[i] = {g.x - logs[i] + constant_, conj(slope) - gradients[i]};
  }
  return field;
}

}  // namespace arccap::trapezoid
