// The finite element equations at one degree, factored, and the auxiliary-space error estimator.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <vector>

#include "fem/basis.hpp"
#include "fem/condensation.hpp"
#include "fem/mesh.hpp"
#include "fem/skeleton.hpp"

namespace arccap::fem {

/// Where a solution has its error and its energy, by element.
struct Distribution {
  std::vector<double> errors;    ///< The energy of ε.
  std::vector<double> energies;  ///< Roughly: that of the values at the corners alone.
};

/// A finite element solution.
struct Approximation {
  int degree = 0;
  int unknowns = 0;  ///< The interior ones too.
  double energy = 0;
  /// The energy of the error function ε: the projection of the error onto the auxiliary space, so
  /// at most the excess of `energy` over the exact one.
  double estimate = 0;
  /// What rounding may add to or take from the energy, in the mesh's points and in the solver.
  double rounding = 0;
  std::vector<double> potentials;  ///< By conductor.
  std::vector<bool> given;         ///< Whether that potential was.
  std::vector<double> charges;
  Distribution distribution;
  std::vector<std::vector<double>> coefficients;  ///< By element, in the order of its Basis.
  /// What the solver left: the residual of the unknowns, the correction that the factors give for
  /// it, and the largest entry of that.
  std::vector<double> residual;
  std::vector<double> correction;
  double slack = 0;
  bool stalled = false;
};

/// The potentials and charges of a solution, by conductor.
struct Conductors {
  std::vector<double> potentials;
  std::vector<double> charges;
  double unsolved = 0;  ///< The energy of what the solver has left in them.
};

class Discretization {
 public:
  /// Is told a stage and the share of the work that is done, and may throw.
  using Report = std::function<void(const char* stage, double share, int unknowns)>;

  struct Cost {
    double bytes = 0;
    /// In units of about a second in WebAssembly. Counted, not timed, so that results repeat.
    double work = 0;
    double workPerSolve = 0;
  };
  static Cost cost(const Mesh& mesh, const Skeleton& skeleton, int degree);

  Discretization(const Mesh& mesh, const Skeleton& skeleton, int degree, const Report& report);

  /// `potentials` is by conductor; those that the skeleton does not take as given are ignored.
  /// Empty if the equations are too ill-conditioned for double precision.
  std::optional<Approximation> solve(const std::vector<double>& potentials) const;
  /// Applies u's last correction to its charges and potentials. It may be too small to change a
  /// potential and yet, across a narrow neck, move a charge.
  Conductors polish(const Approximation& u) const;
  /// Of the solution in which the conductors of `group` are at 1 if they are all given, or have a
  /// unit charge if they all float, and the others have 0. It only weighs errors, and is found
  /// roughly.
  Distribution adjoint(std::span<const int> group, int conductors) const;
  int degree() const { return degree_; }

 private:
  /// Where an element's shapes of one kind go among the unknowns.
  struct Placement {
    std::vector<int> unknowns;  ///< -1 for a shape whose coefficient is given.
    std::vector<double> signs;  ///< A side's shapes of odd degree change sign with its direction.
  };

  const Basis& basisOf(const Element& element) const { return bases_[element.corners() - 3]; }
  double auxiliarySign(const Element& element, int side) const {
    return element.reversed[side] && degree_ % 2 == 0 ? -1 : 1;
  }
  void placeBorder(const Element& element, Placement& placement) const;
  void placeAuxiliary(const Element& element, Placement& placement) const;
  std::vector<double> integrate(const std::vector<double>& x, Approximation& u) const;
  /// The coefficients of an element's border shapes.
  void gather(const Element& element, const Placement& placement, const std::vector<double>& x,
              const std::vector<double>& potentials, std::span<double> border) const;
  Distribution distributionOf(const std::vector<double>& x,
                              const std::vector<double>& potentials) const;

  const Mesh& mesh_;
  int degree_;
  int unknowns_;
  std::array<Basis, 2> bases_;
  Assembly main_;
  Assembly auxiliary_;
  std::vector<Condensed> condensed_;
  std::unique_ptr<SparseCholesky> mainFactors_;  ///< Null if a factorisation failed.
  std::unique_ptr<SparseCholesky> auxiliaryFactors_;
};

}  // namespace arccap::fem
