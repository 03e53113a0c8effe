// The boundary cut into panels. The method is derived in docs/panel.md.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "panel/alignment.hpp"
#include "panel/features.hpp"
#include "panel/neighbours.hpp"

namespace arccap::panel {

/// In lengths of a panel. A wall of this thickness loses two digits to rounding, which is about
/// what taking a derivative does.
inline constexpr double kThinWall = 0.01;

class Mesh {
 public:
  /// A first mesh, on which no feature of the geometry can hide between the nodes. Exponents are
  /// rounded to multiples of `resolution`, so that like corners share their tables. Throws Error
  /// (Limit) through `admit`, which is told the count of panels as it grows. `everyNeck` is as for
  /// Features.
  Mesh(const Domain& domain, double resolution, const std::function<void(int)>& admit,
       bool everyNeck = false);

  /// In the order of travel along each curve, curve by curve.
  const std::vector<Panel>& panels() const { return panels_; }
  int size() const { return count(panels_); }
  const Ray& rayOf(const Panel& panel) const { return rays_[panel.ray]; }
  const Ray& rayOf(int panel) const { return rayOf(panels_[panel]); }
  const std::vector<Neck>& skippedNecks() const { return skippedNecks_; }
  Neighbours neighbours() const { return {rays_, panels_}; }
  /// Nothing on a curve without walls.
  const Backing& backingOf(int panel) const { return backings_[panel]; }
  /// Whether it is a wall with so little behind it that Green's identity there is nearly that of
  /// its backing.
  bool needsFlux(int panel) const;
  /// The most harmonic measure that a panel can have from this far away.
  double exposure(int panel, double distance) const;
  /// By curve.
  std::vector<bool> curvesWithWalls() const;

  /// Splits each panel whose `excess`, its error over what is allowed, is above 1.
  Mesh refined(std::span<const double> excess) const;

 private:
  /// Makes the panels, with facing ones aligned.
  void cut(Cuts cuts, bool mayMove);

  std::vector<Ray> rays_;
  std::vector<Panel> panels_;
  std::vector<Backing> backings_;
  std::vector<Neck> skippedNecks_;
};

}  // namespace arccap::panel
