#include "panel/basis.hpp"

#include <algorithm>

#include "numerics/quadrature.hpp"

namespace arccap::panel {
namespace {

// A function that is analytic in the Bernstein ellipse ρ has Legendre coefficients like ρ^(-n).

/// The widest zone of near targets. The pole of a panel's map lies beyond ρ = 7.
constexpr double kWidestZone = 5.5;
/// Where the vertex lies as seen from the outer part: 2 + √3.
constexpr double kVertexZone = 3.73;
/// The error of interpolating a kernel at n nodes, integrated over a density, is this times ρ^(-n).
constexpr double kInterpolationFactor = 0.02;

double axisOf(double rho) { return 0.5 * (rho + 1 / rho); }

int evenTermsFor(double decay, double rho, int least) {
  const int terms = 2 * static_cast<int>(std::ceil(0.5 * std::log(decay) / std::log(rho)));
  return std::clamp(terms, least, kLongestRule);
}

std::vector<double> unitNodes(int n) {
  std::vector<double> nodes = gaussRule(n).nodes;
  for (double& node : nodes) node = 0.5 * (1 + node);
  return nodes;
}

/// Column k holds weights[k]·P_n(2·points[k] - 1), n < terms.
Matrix legendreColumns(const std::vector<double>& points, const std::vector<double>& weights,
                       int terms) {
  Matrix columns(terms, count(points));
  for (int k = 0; k < count(points); ++k) {
    legendreValues(2 * points[k] - 1, {columns.column(k), static_cast<std::size_t>(terms)});
    for (int n = 0; n < terms; ++n) columns(n, k) *= weights[k];
  }
  return columns;
}

/// a·bᵀ, over the first `rows` rows of b.
Matrix timesTransposed(const Matrix& a, const Matrix& b, int rows) {
  Matrix c(a.rows(), rows);
  std::array<double, kLargestGaussRule> row{};
  for (int j = 0; j < rows; ++j) {
    for (int k = 0; k < b.cols(); ++k) row[k] = b(j, k);
    addSmallProduct(a, row.data(), c.column(j));
  }
  return c;
}

/// What depends on the size of a Gauss rule alone.
struct GaussTables {
  std::vector<double> nodes;
  std::vector<double> weights;
  Matrix analysis;  ///< (n, k): (2n + 1)·P_n at node k.

  explicit GaussTables(int n) : nodes(unitNodes(n)), weights(gaussRule(n).weights) {
    for (double& weight : weights) weight *= 0.5;
    analysis = legendreColumns(nodes, std::vector<double>(n, 1), n);
    for (int k = 0; k < n; ++k) {
      for (int j = 0; j < n; ++j) analysis(j, k) *= 2 * j + 1;
    }
  }
};

const GaussTables& gaussTables(int n) {
  thread_local std::map<int, GaussTables> made;
  return made.try_emplace(n, n).first->second;
}

/// (n, j): ∫ P_j(2x - 1) d(mode n). With τ = σ³ the integrand is smooth enough for one Gauss rule.
Matrix legendreMoments(const Basis& basis, int terms) {
  const double degree = std::sqrt(3.0) * (basis.modes + terms / std::sqrt(basis.mu));
  const int n = std::min(8 * static_cast<int>(degree / 16) + 24, kLargestGaussRule);
  std::vector<double> taus = unitNodes(n);
  std::vector<double> xs(n);
  std::vector<double> weights(n);
  for (int k = 0; k < n; ++k) {
    const double sigma = taus[k];
    taus[k] = sigma * sigma * sigma;
    xs[k] = std::pow(taus[k], 1 / basis.mu);
    weights[k] = 1.5 * gaussRule(n).weights[k] * sigma * sigma;
    if (basis.kind == LayerKind::Dipole) weights[k] *= xs[k] / (basis.mu * taus[k]);
  }
  Matrix moments = timesTransposed(legendreColumns(taus, weights, basis.modes),
                                   legendreColumns(xs, std::vector<double>(n, 1), terms), terms);
  if (basis.kind == LayerKind::Charge) return moments;
  // A dipole's dx = σ^(3/μ - 1) dσ is not smooth enough when μ is a little below 1: the rule misses
  // about 1e-12 of the length, all of it at the vertex. A node there, where P_n = (-1)^n, puts it
  // back.
  const double missed = 1 - moments(0, 0);
  for (int j = 0; j < terms; ++j) {
    for (int mode = 0; mode < basis.modes; ++mode)
      moments(mode, j) += (mode + j) % 2 == 0 ? missed : -missed;
  }
  return moments;
}

/// The rule at n Gauss nodes in x that is exact for polynomials of degree below n.
Rule interpolatingRule(const Matrix& moments, int n) {
  const GaussTables& gauss = gaussTables(n);
  Rule rule{gauss.nodes, Matrix(moments.rows(), n)};
  std::array<double, kLongestRule> lagrange{};
  for (int k = 0; k < n; ++k) {
    std::copy_n(gauss.analysis.column(k), n, lagrange.begin());
    addSmallProduct(moments, lagrange.data(), rule.weights.column(k), gauss.weights[k]);
  }
  // The totals of the modes are known, and an error in them would be felt at any distance.
  for (int mode = 0; mode < moments.rows(); ++mode) {
    double defect = moments(mode, 0);
    for (int k = 0; k < n; ++k) defect -= rule.weights(mode, k);
    for (int k = 0; k < n; ++k) rule.weights(mode, k) += defect * gauss.weights[k];
  }
  return rule;
}

void tabulateCorner(Basis& basis, double accuracy) {
  const bool charge = basis.kind == LayerKind::Charge;
  const double decay = kInterpolationFactor / accuracy;
  const int farTerms = evenTermsFor(decay, kWidestZone, basis.modes);
  const int terms = evenTermsFor(decay, kVertexZone, std::max(farTerms, basis.modes + 4));
  Matrix moments = legendreMoments(basis, terms);
  for (int n = 0; charge && n < basis.modes; ++n) moments(n, 0) = n == 0 ? 1 : 0;
  basis.far = interpolatingRule(moments, farTerms);
  basis.whole = interpolatingRule(moments, terms);
  basis.nearAxis = axisOf(std::clamp(std::pow(decay, 1.0 / farTerms), 2.5, kWidestZone));
  basis.wholeAxis = axisOf(std::max(std::pow(decay, 1.0 / terms), 2.0));
  basis.outerAxis = axisOf(1.1 * std::pow(accuracy, -0.5 / terms));

  const GaussTables& gauss = gaussTables(terms);
  std::vector<double> taus(terms);
  std::vector<double> weights(terms);
  for (int k = 0; k < terms; ++k) {
    const double x = kInnerPart + (1 - kInnerPart) * gauss.nodes[k];
    taus[k] = std::pow(x, basis.mu);
    weights[k] = (1 - kInnerPart) * gauss.weights[k] * (charge ? basis.mu * taus[k] / x : 1);
  }
  basis.outer = legendreColumns(taus, weights, basis.modes);
  basis.outerSeries = timesTransposed(basis.outer, gauss.analysis, terms);

  const GaussTables& own = gaussTables(basis.modes);
  const double innerTau = std::pow(kInnerPart, basis.mu);
  taus = own.nodes;
  weights = own.weights;
  for (double& tau : taus) tau *= innerTau;
  for (double& weight : weights) weight *= charge ? innerTau : kInnerPart;
  basis.inner =
      timesTransposed(legendreColumns(taus, weights, basis.modes), own.analysis, basis.modes);
  // A polynomial keeps its degree; rounding must not say otherwise, level after level.
  for (int m = 1; m < basis.modes; ++m) std::fill_n(basis.inner.column(m), m, 0.0);
}

/// The integrals of log|pole - x|, or of Re 1/(pole - x), or of Im 1/(x - pole).
enum class Kernel { Log, Real, Angle };

template <Kernel kKernel>
void integrateModes(const Basis& basis, const Pole& pole, double* moments) {
  constexpr bool kLog = kKernel == Kernel::Log;
  std::array<std::array<double, kLongestRule>, kDeepestLevel> levels;
  int deepest = 0;
  const auto visit = [&](int level, Piece piece, const KernelValues& kernels, double size) {
    const auto& cauchy = kKernel == Kernel::Real ? kernels.real : kernels.imaginary;
    const double* values = kLog ? kernels.log.data() : cauchy.data();
    const double scale = kLog ? 1 : (kKernel == Kernel::Real ? 1 : -1) / size;
    double* out = levels[level].data();
    if (piece == Piece::Series) {
      for (int n = 0; n < basis.modes; ++n) out[n] = scale * values[n];
    } else {
      std::fill_n(out, basis.modes, 0.0);
      addSmallProduct(basis.weightsOf(piece), values, out, scale);
    }
    deepest = level;
  };
  basis.dissect<kLog, !kLog>(pole, visit);
  for (int level = deepest; level > 0; --level) {
    addSmallProduct(basis.inner, levels[level].data(), levels[level - 1].data());
  }
  std::copy_n(levels[0].begin(), basis.modes, moments);
}

/// Rows first to first + 2·kPairs of addSmallProduct, summed in registers.
template <int kPairs>
void addRows(const Matrix& a, int first, const double* x, double* y, double scale) {
  std::array<Double2, kPairs> sums{};
  const double* entries = a.column(0) + first;
  const int rows = a.rows();
  for (int k = 0, cols = a.cols(); k < cols; ++k, entries += rows) {
    const Double2 factor = splat(x[k]);
    for (int i = 0; i < kPairs; ++i) sums[i] += load2(entries + 2 * i) * factor;
  }
  for (int i = 0; i < kPairs; ++i) {
    store2(y + first + 2 * i, load2(y + first + 2 * i) + scale * sums[i]);
  }
}

}  // namespace

void addSmallProduct(const Matrix& a, const double* x, double* y, double scale) {
  int first = 0;
  for (; a.rows() - first >= 16; first += 16) addRows<8>(a, first, x, y, scale);
  switch ((a.rows() - first) / 2) {
    case 7:
      return addRows<7>(a, first, x, y, scale);
    case 6:
      return addRows<6>(a, first, x, y, scale);
    case 5:
      return addRows<5>(a, first, x, y, scale);
    case 4:
      return addRows<4>(a, first, x, y, scale);
    case 3:
      return addRows<3>(a, first, x, y, scale);
    case 2:
      return addRows<2>(a, first, x, y, scale);
    case 1:
      return addRows<1>(a, first, x, y, scale);
    default:
      return;
  }
}

void smallTransposedProduct(const Matrix& a, const double* x, double* y) {
  for (int k = 0; k < a.cols(); ++k) y[k] = evenDot(a.column(k), x, a.rows());
}

Basis::Basis(Order order, LayerKind layerKind, double exponent)
    : modes(order.modes), kind(layerKind), mu(exponent), self(modes, modes) {
  // The Cauchy kernel's series falls more slowly than the logarithm's, by a factor of its length.
  const double accuracy = kind == LayerKind::Charge ? order.accuracy : 0.1 * order.accuracy;
  const GaussTables& gauss = gaussTables(modes);
  nodes = gauss.nodes;
  if (mu == 1) {
    far = whole = {gauss.nodes, legendreColumns(gauss.nodes, gauss.weights, modes)};
    nearAxis = axisOf(std::clamp(std::pow(accuracy, -0.5 / modes), 2.5, kWidestZone));
  } else {
    for (double& node : nodes) node = std::pow(node, 1 / mu);
    tabulateCorner(*this, accuracy);
  }
  for (int i = 0; kind == LayerKind::Charge && i < modes; ++i) {
    integrate({{nodes[i], 0}, {nodes[i] - 1, 0}}, self.column(i));
  }
}

void Basis::integrate(const Pole& pole, double* moments) const {
  if (kind == LayerKind::Charge) {
    integrateModes<Kernel::Log>(*this, pole, moments);
  } else {
    integrateModes<Kernel::Angle>(*this, pole, moments);
  }
}

void Basis::integrateCauchy(const Pole& pole, Complex* moments) const {
  std::array<double, kLongestRule> real{};
  std::array<double, kLongestRule> angle{};
  integrateModes<Kernel::Real>(*this, pole, real.data());
  integrateModes<Kernel::Angle>(*this, pole, angle.data());
  for (int n = 0; n < modes; ++n) moments[n] = {real[n], -angle[n]};
}

const Matrix& Basis::weightsOf(Piece piece) const {
  if (piece == Piece::Whole) return whole.weights;
  return piece == Piece::Outer ? outer : outerSeries;
}

Bases::Bases(Order order)
    : order_(order), values_(order.modes, order.modes), weights_(gaussTables(order.modes).weights) {
  const Matrix& analysis = gaussTables(order.modes).analysis;
  for (int n = 0; n < order.modes; ++n) {
    for (int i = 0; i < order.modes; ++i) values_(i, n) = analysis(n, i) / (2 * n + 1);
  }
}

const Basis& Bases::of(LayerKind kind, double mu) {
  return made_.try_emplace({kind, mu}, order_, kind, mu).first->second;
}

}  // namespace arccap::panel
