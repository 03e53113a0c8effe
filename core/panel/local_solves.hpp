// The first level of the preconditioner: exact solves on small overlapping sets of panels. This is
// Cai and Sarkis, "A restricted additive Schwarz preconditioner for general sparse linear systems",
// 1999.
#pragma once

#include <span>
#include <vector>

#include "panel/system.hpp"

namespace arccap::panel {

class LocalSolves {
 public:
  LocalSolves(const System& system, Context& context);

  /// Each set keeps the part of its solution that lies on its own panels.
  void apply(std::span<const double> residual, std::span<double> x) const;
  /// By floating conductor: whether it lies within one set, which then solves for its potential.
  const std::vector<bool>& settled() const { return settled_; }

 private:
  struct Block {
    std::vector<int> panels;  ///< Its own, then the overlap.
    int own = 0;
    std::vector<int> floating;
    Lu factors;
  };

  void chooseBlocks();
  void addOverlap(Block& block, const std::vector<Complex>& middles, double reach) const;
  void factor(Block& block, const std::vector<Complex>& middles) const;

  const System& system_;
  std::vector<Block> blocks_;
  std::vector<bool> settled_;
};

}  // namespace arccap::panel
