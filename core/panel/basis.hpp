// The densities of one panel, and the rules that integrate them against the kernels.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "numerics/dense.hpp"
#include "panel/kernel.hpp"

namespace arccap::panel {

/// How finely every panel is resolved.
struct Order {
  int modes = 16;           ///< Even. Also the number of collocation nodes.
  double accuracy = 1e-15;  ///< Asked of each quadrature, for a unit density.
};

/// Mode n of a charge is the measure P_n(2τ - 1) dτ, and that of a dipole is P_n(2τ - 1) dx.
enum class LayerKind { Charge, Dipole };

/// ∫ f d(mode n) ≈ Σ_k weights(n, k) f(nodes[k])
struct Rule {
  std::vector<double> nodes;
  Matrix weights;
};

/// A corner panel is self-similar: [0, kInnerPart] is a smaller copy of it, and on the rest the
/// densities are analytic in x. A near pole is dealt with by peeling off such outer parts.
inline constexpr double kInnerZoom = 3;
inline constexpr double kInnerPart = 1 / kInnerZoom;
inline constexpr double kOuterZoom = kInnerZoom / (kInnerZoom - 1);

/// A piece of a panel at some level of peeling, and how its kernel values are to be used.
enum class Piece {
  Whole,        ///< All that is left, at the nodes of `whole`.
  Outer,        ///< The outer part, at the nodes of `whole`, with the weights `outer`.
  OuterSeries,  ///< The outer part, against the Legendre series `outerSeries`.
  Series,       ///< A panel with μ = 1, against its own modes.
};

struct Basis {
  Basis(Order order, LayerKind layerKind, double exponent);

  /// Calls visit(level, piece, kernels, size) for pieces that make up the panel. The logarithms are
  /// in the panel's own x; the Cauchy kernel has yet to be divided by the piece's `size`.
  template <bool kLog, bool kCauchy, class Visit>
  void dissect(Pole pole, const Visit& visit) const;

  /// For each mode: ∫ log|pole - x| of a charge, and ∫ Im 1/(x - pole) of a dipole.
  void integrate(const Pole& pole, double* moments) const;
  /// For each mode of a charge: ∫ 1/(pole - x).
  void integrateCauchy(const Pole& pole, Complex* moments) const;
  const Matrix& weightsOf(Piece piece) const;

  int modes;
  LayerKind kind;
  double mu;
  std::vector<double> nodes;  ///< The x of the Gauss nodes in τ.
  Rule far;                   ///< Good for a pole outside the ellipse of `nearAxis`.
  double nearAxis = 0;
  Rule whole;  ///< A longer rule, good outside `wholeAxis`.
  double wholeAxis = 0;
  Matrix outer;
  Matrix outerSeries;
  double outerAxis = 0;
  Matrix inner;  ///< On the inner part, mode n is Σ_m inner(n, m)·(its mode m).
  Matrix self;   ///< Column i is integrate() at nodes[i], as a principal value.
};

/// The tables of one order, made as they are asked for.
class Bases {
 public:
  explicit Bases(Order order);

  const Basis& of(LayerKind kind, double mu);
  int modes() const { return order_.modes; }
  double accuracy() const { return order_.accuracy; }
  /// (i, n): P_n at collocation node i.
  const Matrix& values() const { return values_; }
  /// The collocation nodes' Gauss weights, which sum to 1.
  const std::vector<double>& weights() const { return weights_; }

 private:
  Order order_;
  Matrix values_;
  std::vector<double> weights_;
  std::map<std::pair<LayerKind, double>, Basis> made_;
};

/// Enough for a pole at the vertex itself: what is left then carries 3^(-35) of the charge or less.
inline constexpr int kDeepestLevel = 140;

template <bool kLog, bool kCauchy, class Visit>
void Basis::dissect(Pole pole, const Visit& visit) const {
  static_assert(kInnerZoom == 3, "These are -log of the two zooms.");
  constexpr double kLogInner = -1.0986122886681096914;
  constexpr double kLogOuter = -0.40546510810816438198;
  KernelValues kernels;
  if (mu == 1) {
    integrateKernels<kLog>(pole, modes, 0, kernels);
    visit(0, Piece::Series, kernels, 1.0);
    return;
  }
  double size = 1;
  for (int level = 0; level < kDeepestLevel; ++level) {
    const double shift = level * kLogInner;
    if (!pole.within(wholeAxis)) {
      sampleKernels<kLog, kCauchy>(pole.fromStart, whole.nodes, shift, kernels);
      visit(level, Piece::Whole, kernels, size);
      return;
    }
    const Complex fromCut = pole.fromStart - kInnerPart;
    const Pole onOuter{kOuterZoom * fromCut, kOuterZoom * pole.fromEnd};
    const bool close = onOuter.within(outerAxis);
    if (close) {
      integrateKernels<kLog>(onOuter, count(whole.nodes), shift + kLogOuter, kernels);
    } else {
      sampleKernels<kLog, kCauchy>(onOuter.fromStart, whole.nodes, shift + kLogOuter, kernels);
    }
    visit(level, close ? Piece::OuterSeries : Piece::Outer, kernels, size / kOuterZoom);
    pole = {kInnerZoom * pole.fromStart, kInnerZoom * fromCut};
    size /= kInnerZoom;
  }
}

/// y += scale·a·x for a matrix with an even number of rows, faster than Eigen at these sizes.
void addSmallProduct(const Matrix& a, const double* x, double* y, double scale = 1);
/// y = aᵀ·x, likewise.
void smallTransposedProduct(const Matrix& a, const double* x, double* y);

/// Σ a_i b_i over an even number of terms.
inline double evenDot(const double* a, const double* b, int terms) {
  Double2 sum{};
  for (int i = 0; i < terms; i += 2) sum += load2(a + i) * load2(b + i);
  return sumOfLanes(sum);
}

}  // namespace arccap::panel
