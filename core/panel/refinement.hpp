// The loop that solves, estimates and refines:
//
//   1. Draft: solve at the low order, and split panels until the densities' tails are small.
//   2. Check: solve at the high order, and estimate the error of all that was asked for.
//   3. Stop if the tolerance is met. Otherwise tighten the quadratures and the linear solves, if
//      they may be to blame, or else split the panels where the error lies; and draft and check
//      again.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "panel/field.hpp"
#include "panel/matrix.hpp"
#include "panel/plan.hpp"

namespace arccap::panel {

/// A solution whose errors have been estimated, for potentials mapped onto [0, 1].
struct Checked {
  Densities densities;
  TwoOrders solved;
  std::vector<double> charges;
  double value = 0;
  double error = 0;  ///< Of the value, relative.
  FieldErrors fieldErrors;
  CapacitanceMatrix matrix;  ///< If it was asked for.
  Verdict verdict;
};

class Refinement {
 public:
  Refinement(const Domain& domain, const Settings& settings, Context& context);

  /// The best solution reached. Throws Error (Limit) if there is none.
  Checked run();

  const std::vector<Step>& history() const { return history_; }
  /// Why the tolerance was not met, as the end of a sentence.
  const char* obstacle() const { return obstacle_; }
  /// From the values here to the scene's.
  double valueScale() const { return valueScale_; }

 private:
  /// A solution at the low order.
  struct Draft {
    std::shared_ptr<Stage> stage;  ///< Kept only while the matrix may need it.
    std::shared_ptr<const Mesh> mesh;
    int modes = 0;
    std::vector<double> x;
    double value = 0;
    std::vector<double> excess;  ///< By panel: its tail over what is allowed.
    double worst = kInfinity;    ///< The largest of those; infinite if the solve failed.
  };

  bool wantsValueOnly() const {
    return settings_.probes.empty() && !settings_.matrix && !settings_.wholeField;
  }
  Draft draft(const std::shared_ptr<const Mesh>& mesh);
  std::vector<double> tailsOf(Stage& stage, std::span<const double> x) const;
  Draft resolveTails();
  /// Nothing if either order's equations could not be solved.
  std::optional<Checked> check(Draft& coarse);
  void judgeProbes(Checked& checked) const;
  /// Each tightens what a Sensitivity shows to be too loose, and returns whether it was.
  bool adaptPlan(double amplification);
  bool adaptResidual(double sensitivity);
  /// Both, after a check. Returns whether the same mesh is worth solving again.
  bool tighten(const Verdict& verdict);
  /// The mesh that a verdict asks for; `stalled` if the last such mesh did not help.
  std::shared_ptr<const Mesh> nextMesh(const Draft& coarse, const Verdict& verdict, bool stalled);
  /// What the matrix adds to a check: its own arrays, and the low order's stage.
  double bytesForMatrix(int panels) const;
  /// Null, with the obstacle set, if it cannot be had.
  std::shared_ptr<const Mesh> refine(const Mesh& mesh, std::span<const double> excess);
  /// Step 3, until the tolerance is met or the obstacle is set.
  void improve(Draft coarse, Checked& best);
  std::shared_ptr<Stage> setUp(std::shared_ptr<const Mesh> mesh, std::shared_ptr<Bases> bases,
                               double share);
  /// Moves on by a share of the progress that is left, and returns where it was.
  double advance(double share);
  void record(const Stage& stage, double value, std::optional<double> error);

  const Domain& domain_;
  const Settings& settings_;
  Context& context_;
  Load load_;
  double valueScale_ = 1;
  Plan plan_;
  std::shared_ptr<Bases> low_;
  double residual_;  ///< What the linear solves must reach for the value to meet the tolerance.

  double bytesPerPanel_ = 0;  ///< At the high order, going by the latest stage.
  double work_ = 0;
  double done_ = 0;  ///< The progress at the end of the current round.
  std::vector<Step> history_;
  const char* obstacle_ = nullptr;
};

}  // namespace arccap::panel
