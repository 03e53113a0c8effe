#include "panel/mesh.hpp"

#include <algorithm>

namespace arccap::panel {
namespace {

/// A corner panel is cut at this fraction: once if it is analytic, and else again and again.
constexpr double kCornerCut = 0.45;
constexpr double kGradingCut = 1.0 / 3;
/// A corner panel this few times longer than its wedge is cut until it lies in the wedge.
constexpr double kNearWedge = 3;

/// A panel shorter than this, relative to its distance from its anchor, is not split.
constexpr double kShortestPanel = 1e-12;
constexpr double kShortestCorner = 1e-40;
/// Enough for a cut to pass through a stack of a few thin layers.
constexpr int kAlignmentPasses = 4;

double middleOf(const Panel& panel) {
  return panel.from + (panel.corner ? kCornerCut : 0.5) * panel.length();
}

}  // namespace

Mesh::Mesh(const Domain& domain, double resolution, const std::function<void(int)>& admit,
           bool everyNeck)
    : rays_(raysOf(domain, resolution)) {
  const Features features(domain, rays_, everyNeck);
  skippedNecks_ = features.skipped();
  Cuts cuts(rays_.size(), {0});
  int panels = 0;
  for (int r = 0; r < count(rays_); ++r) {
    const Ray& ray = rays_[r];
    const int pieces = static_cast<int>(std::abs(ray.curvature) * ray.length / kWidestSweep) + 1;
    std::vector<double> pending{ray.length};
    for (int k = pieces - 1; k > 0; --k) pending.push_back(ray.length * k / pieces);
    while (!pending.empty()) {
      const Panel panel(ray, r, cuts[r].back(), pending.back());
      const bool wedgeIsNear = !panel.analytic && ray.mu != 1 && !ray.twoSided &&
                               std::abs(ray.skew) * panel.to < kNearWedge;
      if (wedgeIsNear || features.crowd(panel, ray)) {
        pending.push_back(middleOf(panel));
      } else {
        cuts[r].push_back(panel.to);
        pending.pop_back();
      }
    }
    admit(panels += count(cuts[r]) - 1);
  }
  cut(std::move(cuts), true);
}

void Mesh::cut(Cuts cuts, bool mayMove) {
  int pass = 0;
  do {
    panels_.clear();
    for (int r = 0; r < count(rays_); ++r) {
      const int n = count(cuts[r]) - 1;
      for (int i = 0; i < n; ++i) {
        const int k = rays_[r].backward ? n - 1 - i : i;
        panels_.emplace_back(rays_[r], r, cuts[r][k], cuts[r][k + 1]);
      }
    }
  } while (pass++ < kAlignmentPasses && alignCuts(rays_, panels_, mayMove && pass == 1, cuts));

  backings_.assign(panels_.size(), {});
  const std::vector<bool> hasWall = curvesWithWalls();
  if (std::find(hasWall.begin(), hasWall.end(), true) == hasWall.end()) return;
  const Neighbours around = neighbours();
  for (int k = 0; k < size(); ++k) {
    if (hasWall[rayOf(k).curve]) backings_[k] = around.backingOf(k);
  }
}

bool Mesh::needsFlux(int panel) const {
  return backings_[panel].thickness < kThinWall && rayOf(panel).isWall();
}

double Mesh::exposure(int panel, double distance) const {
  // Up to its ray's length the field is that of a wedge, in which measure grows as r^λ, and μ ≤ λ.
  const Ray& ray = rayOf(panel);
  const double part = panels_[panel].length() / std::min(distance, ray.length);
  return part < 1 ? std::pow(part, ray.mu) : 1;
}

std::vector<bool> Mesh::curvesWithWalls() const {
  std::vector<bool> hasWall(rays_.back().curve + 1);
  for (const Ray& ray : rays_) {
    if (ray.isWall()) hasWall[ray.curve] = true;
  }
  return hasWall;
}

Mesh Mesh::refined(std::span<const double> excess) const {
  Cuts cuts(rays_.size(), {0});
  for (int i = 0; i < size(); ++i) {
    const Panel& panel = panels_[i];
    std::vector<double>& own = cuts[panel.ray];
    own.push_back(panel.to);
    const Ray& ray = rayOf(panel);
    const double shortest = kShortestPanel * abs(panel.start.offset) + kShortestCorner;
    if (!(excess[i] > 1) || panel.length() < shortest) continue;
    own.push_back(panel.analytic ? middleOf(panel) : kGradingCut * panel.to);
    if (panel.analytic) continue;
    // Grade as deep as the excess asks, or until the wedge is reached.
    const double gain = std::pow(kGradingCut, ray.decay);
    double left = std::min(excess[i], 1e12) * gain;
    while (left > 1 && own.back() >= shortest && !Panel(ray, panel.ray, 0, own.back()).analytic) {
      own.push_back(kGradingCut * own.back());
      left *= gain;
    }
  }
  for (std::vector<double>& own : cuts) std::sort(own.begin(), own.end());
  Mesh finer = *this;
  finer.cut(std::move(cuts), false);
  return finer;
}

}  // namespace arccap::panel
