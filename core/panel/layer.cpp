#include "panel/layer.hpp"

namespace arccap::panel {

Layer::Layer(const Mesh& mesh, int panelIndex, const Basis& panelBasis)
    : panel(&mesh.panels()[panelIndex]),
      basis(&panelBasis),
      index(panelIndex),
      sign(isCharge() || mesh.rayOf(panelIndex).backward ? kLogFactor : -kLogFactor),
      atInfinity(basis->modes) {
  points.reserve(basis->far.nodes.size());
  for (const double x : basis->far.nodes) {
    points.push_back(panel->at(x));
    if (!isCharge()) dipoles.push_back(sign * timesI(panel->derivative(x)));
  }
  if (panel->bend == Complex{}) return;
  const std::vector<double>& nodes = basis->whole.nodes;
  std::array<double, kLongestRule> values{};
  for (int k = 0; k < count(nodes); k += 2) {
    const Double2 x = load2(&nodes[k]);
    const Double2 square = norm(Complex2{1 + panel->bend.x * x, panel->bend.y * x});
    store2(&values[k], isCharge() ? halfLog(square) : panel->bend.y / square);
  }
  addSmallProduct(basis->whole.weights, values.data(), atInfinity.data());
}

Box Layer::zone() const {
  // The image of a polygon round the ellipse, with a margin for the bowing of its sides.
  constexpr int kSides = 12;
  static const auto kDirections = [] {
    std::array<Complex, kSides> directions;
    for (int k = 0; k < kSides; ++k) directions[k] = polar(1, 2 * kPi * k / kSides);
    return directions;
  }();
  const double major = 0.5 * basis->nearAxis;
  const double minor = std::sqrt(major * major - 0.25);
  Box box;
  for (const Complex direction : kDirections) {
    const Complex x{0.5 + major * direction.x, minor * direction.y};
    box.add(panel->start.rounded() + panel->scale * x / (1 + panel->bend * x));
  }
  return box.grown((0.02 + 0.2 * abs(panel->bend)) * box.size() + 8 * kEpsilon);
}

void Layer::finishRow(Place target, double* row) const {
  if (isCharge()) row[0] += 0.5 * std::log(norm(panel->factor(target)));
  for (int n = 0; n < basis->modes; ++n) row[n] = sign * (row[n] - atInfinity[n]);
}

void Layer::nearRow(Place target, const Pole& pole, double* row) const {
  basis->integrate(pole, row);
  finishRow(target, row);
}

void Layer::selfRow(int i, Place target, double* row) const {
  std::copy_n(basis->self.column(i), basis->modes, row);
  finishRow(target, row);
}

void Layer::addNearSlope(Place target, const Pole& pole, Complex tilt, const Basis& charges,
                         double* row) const {
  // cauchy[n] becomes ∫ tilt / (target - y) against mode n of a charge.
  std::array<Complex, kLongestRule> cauchy;
  charges.integrateCauchy(pole, cauchy.data());
  const Complex perFactor = tilt / panel->factor(target);
  for (int n = 0; n < basis->modes; ++n) cauchy[n] *= 1 + panel->bend * pole.fromStart;
  cauchy[0] -= panel->bend;
  for (int n = 0; n < basis->modes; ++n) cauchy[n] *= perFactor;
  if (isCharge()) {
    for (int n = 0; n < basis->modes; ++n) row[n] += sign * cauchy[n].x;
    return;
  }
  // By parts, a dipole layer is the conjugate of a charge du, with a point charge at each end.
  // P'_n is 2(2m + 1) P_m summed over m = n - 1, n - 3, ...
  const double atStart = (tilt / (target - panel->start)).y;
  const double atEnd = (tilt / (target - panel->end)).y;
  std::array<double, 2> sums{};
  for (int n = 0; n < basis->modes; ++n) {
    row[n] += sign * (atEnd - (n % 2 == 0 ? atStart : -atStart) - sums[n % 2]);
    sums[1 - n % 2] += 2 * (2 * n + 1) * cauchy[n].y;
  }
}

double Layer::farSlope(int k, Complex difference, Complex tilt) const {
  if (difference == Complex{}) return 0;
  const Complex ratio = tilt / difference;
  return isCharge() ? sign * ratio.x : -(dipoles[k] * ratio / difference).x;
}

void Layer::farRow(std::span<const Complex> differences, Complex tilt, double* row) const {
  std::array<double, kLongestRule> values;
  for (int k = 0; k < count(points); k += 2) {
    const Complex2 d = lanesOf(differences[k], differences[k + 1]);
    const Double2 square = norm(d);
    Double2 value;
    if (isCharge()) {
      value = sign * halfLog(square);
    } else {
      const Complex2 dipole = lanesOf(dipoles[k], dipoles[k + 1]);
      value = (dipole.x * d.x + dipole.y * d.y) / square;
    }
    store2(&values[k], where(square > 0, value));
  }
  for (int k = 0; !(tilt == Complex{}) && k < count(points); ++k) {
    values[k] += farSlope(k, differences[k], tilt);
  }
  std::fill_n(row, basis->modes, 0.0);
  addSmallProduct(basis->far.weights, values.data(), row);
}

}  // namespace arccap::panel
