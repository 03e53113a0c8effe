#include "fem/discretization.hpp"

#include <algorithm>
#include <numeric>

namespace arccap::fem {
namespace {

constexpr Widths kAuxiliaryWidths{0, 1};
/// Iterative refinement aims at this energy of the solver's error, relative to the whole, since the
/// charges have only half its digits. It has stalled when a step cuts that by less than a factor 4.
constexpr double kSolverTarget = 1e-24;
constexpr double kLeastContraction = 0.25;
/// Factors that stall may be far too stiff in some direction, and then understate the error.
constexpr double kStalledMargin = 1e6;
constexpr double kWorstStall = 1e-12;
/// What the solver has left is not worth another step below this share of the energy.
constexpr double kNegligible = kEpsilon * kEpsilon;

double dotOf(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Compensated, so that its rounding does not grow with the number of elements.
class Sum {
 public:
  void add(double term) {
    const double corrected = term - lost_;
    const double next = total_ + corrected;
    lost_ = (next - total_) - corrected;
    total_ = next;
  }
  double total() const { return total_; }

 private:
  double total_ = 0;
  double lost_ = 0;
};

/// Takes the constant of an element's first corner off its border coefficients. It has no energy,
/// and would only cost digits.
void removeConstant(const Basis& basis, std::span<double> border) {
  for (int k = basis.corners() - 1; k >= 0; --k) border[k] -= border[0];
}

}  // namespace

Discretization::Cost Discretization::cost(const Mesh& mesh, const Skeleton& skeleton, int degree) {
  const Skeleton::Cost main = skeleton.cost({1, degree - 1});
  const Skeleton::Cost auxiliary = skeleton.cost(kAuxiliaryWidths);
  const double elements = count(mesh.elements);
  const double borders = degree * (4 * elements - count(mesh.triangles));
  const double inner = 0.5 * degree * (degree + 1);
  const double fill = main.fill + auxiliary.fill;
  // An entry is a double and an index. The matrix is copied once, for Eigen.
  const double bytes =
      (8.0 + sizeof(std::ptrdiff_t)) * (fill + 2 * main.entries + auxiliary.entries) +
      8 * (borders * (inner + 8) + 4 * elements * inner) + 1700 * elements;
  const double size = degree + 4;
  const double workPerSolve = 3e-9 * elements * size * size * (size + 20) + 6e-9 * fill;
  return {bytes,
          workPerSolve + 0.8e-9 * (main.multiplications + auxiliary.multiplications) +
              4e-8 * (main.entries + auxiliary.entries) + 4e-9 * elements * std::pow(size, 4),
          workPerSolve};
}

Discretization::Discretization(const Mesh& mesh, const Skeleton& skeleton, int degree,
                               const Report& report)
    : mesh_(mesh),
      degree_(degree),
      bases_{Basis(3, degree), Basis(4, degree)},
      main_(skeleton, {1, degree - 1}),
      auxiliary_(skeleton, kAuxiliaryWidths) {
  const int elements = count(mesh.elements);
  unknowns_ = main_.unknowns() + elements * bases_[0].interior();
  condensed_.reserve(elements);
  Placement placement;
  Matrix border;
  for (int e = 0; e < elements; ++e) {
    if (e % 16 == 0) report("Assembling", 0.5 * e / elements, unknowns_);
    const Element& element = mesh.elements[e];
    const Basis& basis = basisOf(element);
    std::optional<Condensed> condensed =
        condense(basis, basis.stiffness(mesh.tangents(e, basis.nodes())), border);
    if (!condensed) return;
    placeBorder(element, placement);
    main_.add(border, placement.unknowns, placement.signs);
    placeAuxiliary(element, placement);
    auxiliary_.add(condensed->auxiliary, placement.unknowns, placement.signs);
    condensed_.push_back(std::move(*condensed));
  }
  report("Solving", 0.5, unknowns_);
  mainFactors_ = std::make_unique<SparseCholesky>(main_.takeMatrix());
  auxiliaryFactors_ = std::make_unique<SparseCholesky>(auxiliary_.takeMatrix());
  if (!mainFactors_->succeeded() || !auxiliaryFactors_->succeeded()) mainFactors_.reset();
  report("Solving", 0.9, unknowns_);
}

void Discretization::placeBorder(const Element& element, Placement& placement) const {
  const int corners = element.corners();
  placement.unknowns.resize(basisOf(element).border());
  placement.signs.resize(placement.unknowns.size());
  for (int k = 0, next = corners; k < corners; ++k) {
    placement.unknowns[k] = main_.ofVertex(element.vertices[k]);
    placement.signs[k] = 1;
    const int first = main_.ofEdge(element.edges[k]);
    for (int degree = 2; degree <= degree_; ++degree, ++next) {
      placement.unknowns[next] = first < 0 ? -1 : first + degree - 2;
      placement.signs[next] = element.reversed[k] && degree % 2 == 1 ? -1 : 1;
    }
  }
}

void Discretization::placeAuxiliary(const Element& element, Placement& placement) const {
  placement.unknowns.clear();
  placement.signs.clear();
  for (int k = 0; k < element.corners(); ++k) {
    placement.unknowns.push_back(auxiliary_.ofEdge(element.edges[k]));
    placement.signs.push_back(auxiliarySign(element, k));
  }
}

// The factors only correct x; its residual and energy are integrated afresh. The energy is thus
// that of an admissible function however ill-conditioned thin elements make the matrix, and rᵀA⁻¹r
// is what the solver has left in it.
std::optional<Approximation> Discretization::solve(const std::vector<double>& potentials) const {
  if (!mainFactors_) return {};
  Approximation u;
  u.degree = degree_;
  u.unknowns = unknowns_;
  u.potentials = potentials;
  for (int c = 0; c < count(potentials); ++c) u.given.push_back(main_.ofVertex(c) < 0);
  u.coefficients.resize(mesh_.elements.size());
  std::vector<double> x(main_.unknowns());
  double before = kInfinity;
  for (;;) {
    u.residual = integrate(x, u);
    u.correction = u.residual;
    mainFactors_->solve(u.correction);
    const double left = std::abs(dotOf(u.residual, u.correction));
    if (left <= kSolverTarget * u.energy) break;
    if (!(left < kLeastContraction * before)) {
      if (!(left < kWorstStall * u.energy)) return {};
      u.rounding += kStalledMargin * left;
      u.stalled = true;
      break;
    }
    for (int i = 0; i < count(x); ++i) x[i] -= u.correction[i];
    before = left;
  }
  for (const double entry : u.correction) u.slack = std::max(u.slack, std::abs(entry));
  u.distribution = distributionOf(x, u.potentials);
  u.estimate = std::accumulate(u.distribution.errors.begin(), u.distribution.errors.end(), 0.0);
  return u;
}

Conductors Discretization::polish(const Approximation& u) const {
  Conductors result{u.potentials, u.charges, std::abs(dotOf(u.residual, u.correction))};
  if (result.unsolved > kNegligible * u.energy) {
    Approximation step;
    step.potentials.resize(u.potentials.size());
    std::vector<double> residual = integrate(u.correction, step);
    for (int c = 0; c < count(u.potentials); ++c) {
      result.potentials[c] -= step.potentials[c];
      result.charges[c] -= step.charges[c];
    }
    for (int i = 0; i < count(residual); ++i) residual[i] -= u.residual[i];
    std::vector<double> correction = residual;
    mainFactors_->solve(correction);
    result.unsolved = std::abs(dotOf(residual, correction));
  }
  if (u.stalled) result.unsolved *= kStalledMargin;
  return result;
}

Distribution Discretization::adjoint(std::span<const int> group, int conductors) const {
  Approximation z;
  z.potentials.resize(conductors);
  for (const int c : group) z.potentials[c] = 1;
  std::vector<double> x(main_.unknowns());
  if (main_.ofVertex(group[0]) >= 0) {
    for (const int c : group) x[main_.ofVertex(c)] = 1;
  } else {
    x = integrate(x, z);
    for (double& entry : x) entry = -entry;
  }
  mainFactors_->solve(x);
  return distributionOf(x, z.potentials);
}

void Discretization::gather(const Element& element, const Placement& placement,
                            const std::vector<double>& x, const std::vector<double>& potentials,
                            std::span<double> border) const {
  for (int k = 0; k < count(border); ++k) {
    if (placement.unknowns[k] >= 0) {
      border[k] = placement.signs[k] * x[placement.unknowns[k]];
    } else {
      border[k] = k < element.corners() ? potentials[element.vertices[k]] : 0;
    }
  }
}

/// Sets all of u but its error from the unknowns x, and returns their residual. The coefficients
/// are kept only if u has room for them.
std::vector<double> Discretization::integrate(const std::vector<double>& x,
                                              Approximation& u) const {
  const int conductors = count(u.potentials);
  for (int c = 0; c < conductors; ++c) {
    if (main_.ofVertex(c) >= 0) u.potentials[c] = x[main_.ofVertex(c)];
  }
  u.charges.assign(conductors, 0);
  u.rounding = 0;
  Sum energy;
  std::vector<double> residual(x.size());
  std::vector<double> forces;
  std::vector<double> border;
  std::vector<double> unkept;
  Placement placement;
  for (int e = 0; e < count(mesh_.elements); ++e) {
    const Element& element = mesh_.elements[e];
    const Basis& basis = basisOf(element);
    const int inner = basis.interior();
    placeBorder(element, placement);
    std::vector<double>& coefficients = u.coefficients.empty() ? unkept : u.coefficients[e];
    coefficients.assign(basis.size(), 0);
    gather(element, placement, x, u.potentials, std::span(coefficients).subspan(inner));
    border.assign(coefficients.begin() + inner, coefficients.end());
    removeConstant(basis, border);
    if (std::all_of(border.begin(), border.end(), [](double c) { return c == 0; })) continue;
    const Matrix& extension = condensed_[e].extension;
    addProduct(extension, border.data(), coefficients.data());

    forces.assign(coefficients.begin(), coefficients.begin() + inner);
    forces.insert(forces.end(), border.begin(), border.end());
    const double own = basis.apply(mesh_.tangents(e, basis.nodes()), forces);
    energy.add(own);
    u.rounding += own * mesh_.roundingOf(e);
    for (int k = 0; k < basis.border(); ++k) {
      const std::span<const double> extended(extension.column(k), inner);
      const double force = forces[inner + k] + dotOf(extended, forces);
      if (placement.unknowns[k] >= 0) residual[placement.unknowns[k]] += placement.signs[k] * force;
      if (k < element.corners() && element.vertices[k] < conductors) {
        u.charges[element.vertices[k]] += force;
      }
    }
  }
  u.energy = energy.total();
  return residual;
}

Distribution Discretization::distributionOf(const std::vector<double>& x,
                                            const std::vector<double>& potentials) const {
  const int elements = count(mesh_.elements);
  Distribution result{std::vector<double>(elements), std::vector<double>(elements)};
  std::vector<double> border;
  std::vector<double> onEdges(auxiliary_.unknowns());
  std::vector<double> inside;
  Placement placement;
  for (int e = 0; e < elements; ++e) {
    const Element& element = mesh_.elements[e];
    placeBorder(element, placement);
    border.resize(basisOf(element).border());
    gather(element, placement, x, potentials, border);
    removeConstant(basisOf(element), border);
    double energy = 0;
    for (int i = 1; i < element.corners(); ++i) {
      for (int j = 1; j < element.corners(); ++j) {
        energy += border[i] * condensed_[e].corners[i - 1][j - 1] * border[j];
      }
    }
    result.energies[e] = std::abs(energy);
    inside.assign(condensed_[e].interiorResidual.rows(), 0);
    addProduct(condensed_[e].interiorResidual, border.data(), inside.data());
    result.errors[e] = dotOf(inside, inside);
    std::array<double, 4> forces{};
    addProduct(condensed_[e].sideResidual, border.data(), forces.data());
    for (int k = 0; k < element.corners(); ++k) {
      const int unknown = auxiliary_.ofEdge(element.edges[k]);
      if (unknown >= 0) onEdges[unknown] -= auxiliarySign(element, k) * forces[k];
    }
  }
  auxiliaryFactors_->solve(onEdges);
  for (int e = 0; e < elements; ++e) {
    const Element& element = mesh_.elements[e];
    std::array<double, 4> sides{};
    for (int k = 0; k < element.corners(); ++k) {
      const int unknown = auxiliary_.ofEdge(element.edges[k]);
      if (unknown >= 0) sides[k] = auxiliarySign(element, k) * onEdges[unknown];
    }
    std::array<double, 4> forces{};
    addProduct(condensed_[e].auxiliary, sides.data(), forces.data());
    result.errors[e] += std::max(dotOf(sides, forces), 0.0);
  }
  return result;
}

}  // namespace arccap::fem
