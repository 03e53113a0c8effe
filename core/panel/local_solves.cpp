#include "panel/local_solves.hpp"

#include <algorithm>

#include "panel/clusters.hpp"

namespace arccap::panel {
namespace {

/// A curve of up to this many panels is one set. A longer one is cut into runs of the second size.
constexpr int kSmallCurve = 8;
constexpr int kRunLength = 5;
/// With fewer nodes than this an iteration costs less than larger sets would.
constexpr int kFewNodes = 900;
constexpr int kShortRun = 3;
/// A set takes in the panels whose middles are within this many mean lengths of one of its own:
/// 1 for the next along the curve, less across a gap or a thin plate. Then it takes in those that
/// face any of these closely, since two such layers act as one.
constexpr double kOverlapReach = 1.05;
constexpr double kFacingReach = 0.3;
constexpr int kLargestSet = 20;

}  // namespace

LocalSolves::LocalSolves(const System& system, Context& context)
    : system_(system), settled_(system.floatingCount()) {
  const std::vector<Complex> middles = middlesOf(system.op().mesh());
  chooseBlocks();
  for (int b = 0; b < count(blocks_); ++b) {
    addOverlap(blocks_[b], middles, kOverlapReach);
    addOverlap(blocks_[b], middles, kFacingReach);
    factor(blocks_[b], middles);
    if (b % 32 == 31) context.report("Setting up", 0.2 + 0.15 * b / count(blocks_), system.size());
  }
}

void LocalSolves::chooseBlocks() {
  const Mesh& mesh = system_.op().mesh();
  for (int first = 0, last = 0; first < mesh.size(); first = last) {
    while (last < mesh.size() && mesh.rayOf(last).curve == mesh.rayOf(first).curve) ++last;
    const int panels = last - first;
    const int length = system_.op().nodes() < kFewNodes ? kShortRun : kRunLength;
    const int runs = panels <= kSmallCurve ? 1 : (panels + length - 1) / length;
    for (int k = 0, run = -1; k < panels; ++k) {
      if (std::int64_t{k} * runs / panels > run) {
        blocks_.emplace_back();
        ++run;
      }
      blocks_.back().panels.push_back(first + k);
      blocks_.back().own += 1;
      const int floating = system_.floatingOf(first + k);
      if (runs > 1 || floating < 0 || settled_[floating]) continue;
      settled_[floating] = true;
      blocks_.back().floating.push_back(floating);
    }
  }
}

void LocalSolves::addOverlap(Block& block, const std::vector<Complex>& middles,
                             double reach) const {
  const Operator& op = system_.op();
  const std::vector<Panel>& panels = op.mesh().panels();
  std::vector<std::pair<double, int>> candidates;
  for (const int member : block.panels) {
    int last = -1;
    for (const int node : op.nearNodes(member)) {
      const int other = node / op.modes();
      if (other == last) continue;
      last = other;
      const double lengths = 0.5 * (panels[member].length() + panels[other].length());
      const double distance = abs(middles[member] - middles[other]) / lengths;
      if (distance < reach) candidates.emplace_back(distance, other);
    }
  }
  std::sort(candidates.begin(), candidates.end());
  for (const auto& candidate : candidates) {
    if (count(block.panels) >= kLargestSet) break;
    if (std::count(block.panels.begin(), block.panels.end(), candidate.second) == 0) {
      block.panels.push_back(candidate.second);
    }
  }
}

void LocalSolves::factor(Block& block, const std::vector<Complex>& middles) const {
  const Mesh& mesh = system_.op().mesh();
  const int p = system_.op().modes();
  const int nodes = count(block.panels) * p;
  Matrix a = system_.submatrix(block.panels, block.floating, false);
  Box box;
  int boundaryWalls = 0;
  for (const int panel : block.panels) {
    box.add(Box::around(middles[panel], 0.5 * mesh.panels()[panel].length()));
    boundaryWalls += mesh.rayOf(panel).isWall() && mesh.rayOf(panel).curve == 0 ? 1 : 0;
  }
  const bool isWholeWall = system_.domain().bounded() && boundaryWalls > 0 &&
                           mesh.rayOf(std::min(boundaryWalls, mesh.size() - 1)).curve != 0;
  // Alone, a set is singular if its logarithmic capacity is 1, or if it is a whole insulated
  // boundary. So it is grounded at a distance like its own size, or its mean potential is held.
  const double grounding = -kLogFactor * std::log(2 * box.size());
  for (int k = 0; k < count(block.panels); ++k) {
    double shift = grounding;
    if (mesh.rayOf(block.panels[k]).isWall()) shift = isWholeWall ? -1.0 / boundaryWalls : 0;
    for (int i = 0; i < nodes; ++i) a(i, k * p) += shift;
  }
  block.factors = Lu(std::move(a));
}

void LocalSolves::apply(std::span<const double> residual, std::span<double> x) const {
  const int p = system_.op().modes();
  const int nodes = system_.op().nodes();
  std::fill(x.begin() + nodes, x.end(), 0.0);
  std::vector<double> local;
  for (const Block& block : blocks_) {
    local.clear();
    for (const int panel : block.panels) {
      local.insert(local.end(), &residual[panel * p], &residual[panel * p] + p);
    }
    for (const int floating : block.floating) local.push_back(residual[nodes + floating]);
    block.factors.solve(local);
    for (int k = 0; k < block.own; ++k) std::copy_n(&local[k * p], p, &x[block.panels[k] * p]);
    for (int k = 0; k < count(block.floating); ++k) {
      x[nodes + block.floating[k]] = local[count(block.panels) * p + k];
    }
  }
}

}  // namespace arccap::panel
