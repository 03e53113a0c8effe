#include "fem/condensation.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Core>

namespace arccap::fem {
namespace {

// One view type for every block, so that Eigen's kernels are compiled once.
using Block = Eigen::Ref<Eigen::MatrixXd>;

Eigen::Map<Eigen::MatrixXd> view(Matrix& a) { return {a.column(0), a.rows(), a.cols()}; }

Matrix copyOf(const Block& block) {
  Matrix copy(static_cast<int>(block.rows()), static_cast<int>(block.cols()));
  view(copy) = block;
  return copy;
}

Matrix symmetricCopyOf(const Block& lower) {
  Matrix copy = copyOf(lower);
  for (int j = 0; j < copy.cols(); ++j) {
    for (int i = 0; i < j; ++i) copy(i, j) = copy(j, i);
  }
  return copy;
}

/// One block step of Cholesky's method: pivot = LLᵀ, and coupling becomes coupling·L⁻ᵀ.
bool factor(Block pivot, Block& coupling) {
  if (pivot.rows() == 0) return true;
  if (Eigen::LLT<Block>(pivot).info() != Eigen::Success) return false;
  pivot.transpose().triangularView<Eigen::Upper>().solveInPlace<Eigen::OnTheRight>(coupling);
  return true;
}

void subtractSquare(Block lower, const Block& factor) {
  if (factor.cols() > 0) lower.selfadjointView<Eigen::Lower>().rankUpdate(factor, -1);
}

}  // namespace

std::optional<Condensed> condense(const Basis& basis, Matrix stiffness, Matrix& border) {
  const int inner = basis.interior();
  const int outer = basis.border();
  const int sides = basis.corners();
  const int rest = stiffness.rows() - inner;
  const int bubbles = rest - outer - sides;
  auto whole = view(stiffness);
  Block pivot = whole.topLeftCorner(inner, inner);
  Block coupling = whole.bottomLeftCorner(rest, inner);
  Block schur = whole.bottomRightCorner(rest, rest);
  if (!factor(pivot, coupling)) return {};
  subtractSquare(schur, coupling);
  border = symmetricCopyOf(schur.topLeftCorner(outer, outer));

  Condensed condensed{Matrix(inner, outer), Matrix(bubbles, outer), {}, {}};
  for (int i = 1; i < sides; ++i) {
    for (int j = 1; j < sides; ++j) condensed.corners[i - 1][j - 1] = border(i, j);
  }
  Block extension = coupling.topRows(outer);
  if (inner > 0) pivot.triangularView<Eigen::Lower>().solveInPlace<Eigen::OnTheRight>(extension);
  view(condensed.extension) = -extension.transpose();

  // The upper triangle is free to take the transpose.
  Block residual = schur.topRightCorner(outer + sides, bubbles);
  residual = schur.bottomLeftCorner(bubbles, outer + sides).transpose();
  if (!factor(schur.bottomRightCorner(bubbles, bubbles), residual)) return {};
  view(condensed.interiorResidual) = residual.topRows(outer).transpose();
  Block ofSides = schur.block(outer, 0, sides, outer + sides);
  ofSides -= residual.bottomRows(sides).lazyProduct(residual.transpose());
  condensed.sideResidual = copyOf(ofSides.leftCols(outer));
  condensed.auxiliary = symmetricCopyOf(ofSides.rightCols(sides));
  return condensed;
}

}  // namespace arccap::fem
