#include "panel/alignment.hpp"

#include <algorithm>

namespace arccap::panel {
namespace {

/// A point faces a panel when it is closer than this many of the panel's lengths.
constexpr double kFacing = 0.04;
/// A cut moves by at most this much of the panel that it shortens.
constexpr double kFarthestMove = 0.35;

/// An end of a panel that faces the inside of another.
struct FacingEnd {
  int sourceRay = 0;
  double source = 0;
  int ray = 0;
  double cut = 0;
  double slack = 0;  ///< A cut this close will do.
};

std::vector<FacingEnd> facingEndsOf(const std::vector<Panel>& panels) {
  std::vector<Box> boxes;
  boxes.reserve(panels.size());
  for (const Panel& panel : panels) boxes.push_back(panel.bounds().grown(kFacing * panel.length()));
  const BoxTree index(boxes);
  std::vector<FacingEnd> ends;
  const auto lookFrom = [&](Place point, int ray, double cut) {
    index.overlapping({point.rounded(), point.rounded()}, [&](int i) {
      const Panel& panel = panels[i];
      const double x = panel.poleOf(point).fromStart.x;
      if (!(x > 1e-9 && x < 1 - 1e-9)) return;
      const double gap = abs(point - panel.at(x));
      if (gap > kFacing * panel.length()) return;
      // On a tiny panel far from its anchor, rounding alone can put a neighbour's end inside it.
      const double rounding = 1e-9 * panel.length() + 16 * kEpsilon * abs(panel.end.offset);
      ends.push_back({ray, cut, panel.ray, panel.arcLengthAt(x), 2 * gap + rounding});
    });
  };
  for (const Panel& panel : panels) {
    if (panel.from == 0) lookFrom(panel.start, panel.ray, 0);
    lookFrom(panel.end, panel.ray, panel.to);
  }
  return ends;
}

}  // namespace

bool alignCuts(const std::vector<Ray>& rays, const std::vector<Panel>& panels, bool mayMove,
               Cuts& cuts) {
  Cuts pinned(cuts.size());
  bool changed = false;
  for (const FacingEnd& end : facingEndsOf(panels)) {
    if (!std::binary_search(cuts[end.sourceRay].begin(), cuts[end.sourceRay].end(), end.source))
      continue;
    pinned[end.sourceRay].push_back(end.source);
    std::vector<double>& own = cuts[end.ray];
    const auto after = std::upper_bound(own.begin() + 1, own.end() - 1, end.cut);
    const bool back = end.cut - after[-1] < *after - end.cut;
    auto nearest = back ? after - 1 : after;
    const double distance = std::abs(*nearest - end.cut);
    if (distance > end.slack) {
      changed = true;
      const bool moves =
          mayMove && nearest != own.begin() && nearest != own.end() - 1 &&
          distance < kFarthestMove * (*after - after[-1]) &&
          std::abs(rays[end.ray].curvature * (end.cut - nearest[back ? -1 : 1])) < kWidestSweep &&
          std::count(pinned[end.ray].begin(), pinned[end.ray].end(), *nearest) == 0;
      if (moves) {
        *nearest = end.cut;
      } else {
        nearest = own.insert(after, end.cut);
      }
    }
    pinned[end.ray].push_back(*nearest);
  }
  return changed;
}

}  // namespace arccap::panel
