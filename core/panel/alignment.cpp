#include "panel/alignment.hpp"

#include <algorithm>

namespace arccap::panel {
namespace {

/// A point faces a panel when it is closer than this many of the panel's lengths.
constexpr double kFacing = 0.04;
/// A cut moves by at most this much of the panel that it shortens.
constexpr double kFarthestMove = 0.35;

/// An end of a panel that faces the inside of another.
struct Wish {
  int sourceRay = 0;
  double source = 0;
  int ray = 0;
  double cut = 0;
  double slack = 0;  ///< A cut this close will do.
};

std::vector<Wish> wishesOf(const std::vector<Panel>& panels) {
  std::vector<Box> boxes;
  boxes.reserve(panels.size());
  for (const Panel& panel : panels) boxes.push_back(panel.bounds().grown(kFacing * panel.length()));
  const BoxTree index(boxes);
  std::vector<Wish> wishes;
  const auto lookFrom = [&](Place point, int ray, double cut) {
    index.overlapping({point.rounded(), point.rounded()}, [&](int i) {
      const Panel& panel = panels[i];
      const double x = panel.poleOf(point).fromStart.x;
      if (!(x > 1e-9 && x < 1 - 1e-9)) return;
      const double gap = abs(point - panel.at(x));
      if (gap > kFacing * panel.length()) return;
      // On a tiny panel far from its anchor, rounding alone can put a neighbour's end inside it.
      const double rounding = 1e-9 * panel.length() + 16 * kEpsilon * abs(panel.end.offset);
      wishes.push_back({ray, cut, panel.ray, panel.arcLengthAt(x), 2 * gap + rounding});
    });
  };
  for (const Panel& panel : panels) {
    if (panel.from == 0) lookFrom(panel.start, panel.ray, 0);
    lookFrom(panel.end, panel.ray, panel.to);
  }
  return wishes;
}

}  // namespace

bool alignCuts(const std::vector<Ray>& rays, const std::vector<Panel>& panels, bool mayMove,
               Cuts& cuts) {
  Cuts pinned(cuts.size());
  bool changed = false;
  for (const Wish& wish : wishesOf(panels)) {
    if (!std::binary_search(cuts[wish.sourceRay].begin(), cuts[wish.sourceRay].end(), wish.source))
      continue;
    pinned[wish.sourceRay].push_back(wish.source);
    std::vector<double>& own = cuts[wish.ray];
    const auto after = std::upper_bound(own.begin() + 1, own.end() - 1, wish.cut);
    const bool back = wish.cut - after[-1] < *after - wish.cut;
    auto nearest = back ? after - 1 : after;
    const double distance = std::abs(*nearest - wish.cut);
    if (distance > wish.slack) {
      changed = true;
      const bool moves =
          mayMove && nearest != own.begin() && nearest != own.end() - 1 &&
          distance < kFarthestMove * (*after - after[-1]) &&
          std::abs(rays[wish.ray].curvature * (wish.cut - nearest[back ? -1 : 1])) < kWidestSweep &&
          std::count(pinned[wish.ray].begin(), pinned[wish.ray].end(), *nearest) == 0;
      if (moves) {
        *nearest = wish.cut;
      } else {
        nearest = own.insert(after, wish.cut);
      }
    }
    pinned[wish.ray].push_back(*nearest);
  }
  return changed;
}

}  // namespace arccap::panel
