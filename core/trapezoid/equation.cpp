#include "trapezoid/equation.hpp"

#include <algorithm>
#include <numeric>

namespace arccap::trapezoid {
namespace {

/// The points on each curve over which the preconditioner averages a logarithm.
constexpr int kSamples = 8;
/// On average, relative to its distance from the origin.
constexpr double kRoundingOfNode = kEpsilon / 4;
/// The nodes of a tiny curve may all be rounded the same way, and by the most.
constexpr double kWorstOverMean = 2;

std::vector<Complex> samplesOf(const Domain& domain, const Curve& curve) {
  std::vector<Complex> samples;
  for (int i = 0; i < kSamples; ++i) {
    const double place = (i + 0.5) * curve.edgeCount / kSamples;
    const Arc& arc = domain.edges()[curve.firstEdge + static_cast<int>(place)].arc;
    samples.push_back(arc.at(arc.parameterAt(place - std::floor(place))));
  }
  return samples;
}

double displacementOf(const Domain& domain, const Curve& curve) {
  double most = 0;
  for (int e = 0; e < curve.edgeCount; ++e) {
    most = std::max(most, domain.edges()[curve.firstEdge + e].displacement);
  }
  return most;
}

}  // namespace

Constraints::Constraints(const Domain& domain, const AuxiliaryPoints& auxiliary,
                         std::vector<bool> floating)
    : floating_(std::move(floating)) {
  const int curves = count(domain.curves());
  const int firstPlate = curves - count(auxiliary.inPlates);
  Matrix matrix(curves + 1, curves + 1);
  for (int j = 0; j < curves; ++j) {
    matrix(curves, j) = 1;
    matrix(j, floats(j) ? j : curves) = 1;
    if (floats(j)) continue;
    const std::vector<Complex> samples = samplesOf(domain, domain.curves()[j]);
    for (int k = firstPlate; k < curves; ++k) {
      const Complex2 pole = splat(auxiliary.inPlates[k - firstPlate]);
      Double2 sum{};
      for (int i = 0; i < kSamples; i += 2) {
        sum += halfLog(norm(lanesOf(samples[i], samples[i + 1]) - pole));
      }
      matrix(j, k) = -sumOfLanes(sum) / kSamples;
    }
  }
  rough_ = Lu(std::move(matrix));
}

Equation::Equation(const Domain& domain, const AuxiliaryPoints& auxiliary, int n, double tolerance)
    : domain_(domain),
      nodes_(domain, n),
      betweenNodes_(nodes_.points, tolerance),
      fromPlates_(auxiliary.inPlates, nodes_.points, tolerance),
      derivative_(n),
      factors_(nodes_.points.size()),
      weightsOverA_(nodes_.points.size()),
      sumsOfOne_(nodes_.points.size()),
      gamma_(nodes_.points.size()),
      charges_(nodes_.points.size()),
      sums_(nodes_.points.size()) {
  for (int i = 0; i < count(factors_); ++i) {
    const Complex a = auxiliary.inDomain ? nodes_.points[i] - *auxiliary.inDomain : Complex{1, 0};
    factors_[i] = a / -kPi;
    weightsOverA_[i] = nodes_.weights[i] / a;
  }
  betweenNodes_.cauchy(weightsOverA_, sumsOfOne_);
}

double Equation::bytes(double curves, double n) {
  const double size = curves * n;
  return 216 * size + TreeCode::bytes(size, 0) + TreeCode::bytes(curves, size) +
         PeriodicDerivative::bytes(n);
}

std::span<const double> Equation::ofPlates(std::span<const double> x) const {
  const int firstPlate = domain_.bounded() ? 1 : 0;
  return x.subspan(gamma_.size() + firstPlate, nodes_.curveCount() - firstPlate);
}

void Equation::integrate(std::span<const double> x) {
  const int size = count(gamma_);
  fromPlates_.logarithmic(ofPlates(x), {}, gamma_);
  for (int i = 0; i < size; ++i) charges_[i] = weightsOverA_[i] * Complex{gamma_[i], x[i]};
  betweenNodes_.cauchy(charges_, sums_);
  for (int i = 0; i < size; ++i) {
    sums_[i] = factors_[i] * (sums_[i] - sumsOfOne_[i] * Complex{gamma_[i], x[i]});
  }
}

double Equation::meanOfH(int curve) const {
  // The terms are nearly equal; summing their differences keeps the rounding from growing with n.
  const int first = curve * nodes_.n;
  const double typical = hAt(first + nodes_.n / 3);
  double sum = 0;
  for (int i = first; i < first + nodes_.n; ++i) sum += hAt(i) - typical;
  return typical + sum / nodes_.n;
}

GmresResult Equation::solve(const Constraints& constraints, std::span<const double> given,
                            GmresOptions options, Unknowns& unknowns) {
  const int size = count(gamma_);
  const int curves = nodes_.curveCount();
  // A curve's equation weighs as much as those of all its nodes.
  const double weight = std::sqrt(nodes_.n);

  const LinearOperator apply = [&](std::span<const double> x, std::span<double> y) {
    integrate(x);
    derivative_.apply(gamma_, y.first(size));
    for (int i = 0; i < size; ++i) y[i] = x[i] + 0.5 * (sums_[i].x + y[i] / kPi);
    for (int k = 0; k < curves; ++k) {
      y[size + k] = weight * (constraints.floats(k) ? x[size + k] : meanOfH(k) + x.back());
    }
    y.back() = weight * std::accumulate(x.begin() + size, x.end() - 1, 0.0);
  };
  options.preconditioner = [&](std::span<const double> x, std::span<double> y) {
    std::copy(x.begin(), x.end(), y.begin());
    for (double& entry : y.subspan(size)) entry /= weight;
    constraints.solveRoughly(y.subspan(size));
  };

  std::vector<double> right(size + curves + 1);
  addScaled(weight, given, std::span(right).subspan(size));
  std::vector<double> x(right.size());
  if (!unknowns.all.empty()) {
    resample(domain_, unknowns.mu(), std::span(x).first(size));
    std::copy(unknowns.all.end() - curves - 1, unknowns.all.end(), x.begin() + size);
  }
  const GmresResult result = gmres(apply, right, x, options);
  unknowns = {std::move(x), curves};
  return result;
}

Trace Equation::traceOf(const Unknowns& unknowns) {
  integrate(unknowns.all);
  const std::span<const double> mu = unknowns.mu();
  std::vector<double> slopes(mu.size());
  derivative_.apply(mu, slopes);
  std::vector<Complex> gradients(mu.size());
  fromPlates_.logarithmic(ofPlates(unknowns.all), {}, gamma_, gradients);
  Trace trace;
  trace.values.reserve(mu.size());
  trace.misses.reserve(mu.size());
  trace.charges.reserve(mu.size());
  for (int k = 0; k < nodes_.curveCount(); ++k) {
    const double mean = meanOfH(k);
    const double displacement = displacementOf(domain_, domain_.curves()[k]);
    double rounding = 0;
    double total = 0;
    for (int i = k * nodes_.n; i < (k + 1) * nodes_.n; ++i) {
      trace.values.push_back({gamma_[i] + mean, mu[i]});
      // The charge at a node is the change of Im(g - Σ a_k log(z - α_k)) across it.
      const double charge = cross(gradients[i], nodes_.weights[i]) - slopes[i];
      const double miss = std::abs(hAt(i) + slopes[i] / (2 * kPi) - mean);
      const double length = abs(nodes_.weights[i]);
      const double moved = kRoundingOfNode * abs(nodes_.points[i]) + displacement;
      const double shift = length > 0 ? std::abs(charge) / length * moved : 0;
      trace.defect += std::abs(charge) * miss;
      rounding += std::abs(charge) * shift;
      total += std::abs(charge);
      trace.misses.push_back(miss + shift);
      trace.largestMiss = std::max(trace.largestMiss, miss + shift);
      trace.charges.push_back(charge);
    }
    trace.rounding += rounding;
    if (total > 0) trace.shift = std::max(trace.shift, kWorstOverMean * rounding / total);
    trace.potentials.push_back(mean + unknowns.constant());
  }
  return trace;
}

}  // namespace arccap::trapezoid
