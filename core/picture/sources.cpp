#include "picture/sources.hpp"

#include <algorithm>

namespace arccap::picture {
namespace {

/// A run of negative charge with less than this share of its curve's positive charge is taken for
/// none. Where the field all but vanishes, the sign of the computed charge is chance.
constexpr double kNegligibleCharge = 2e-3;

/// A curve's intervals in order. One without a face stands for a break in the flux.
std::vector<Interval> intervalsOf(const std::vector<Face>& faces) {
  std::vector<Interval> all;
  for (const Face& face : faces) {
    const EdgeCharge& charge = face.charge;
    if (charge.t.empty()) all.emplace_back();
    for (int k = 1; k < count(charge.t); ++k) {
      const double flux = charge.cumulative[k] - charge.cumulative[k - 1];
      // Flux through a frame stops, or jumps to another stream, where an edge crosses it.
      all.push_back(flux == 0 && face.edge < 0 ? Interval{} : Interval{&face, k, flux});
    }
  }
  return all;
}

void addStretches(const std::vector<Face>& faces, std::vector<Stretch>& stretches) {
  std::vector<Interval> all = intervalsOf(faces);
  double positive = 0;
  for (const Interval& interval : all) positive += std::max(interval.flux, 0.0);
  if (!(positive > 0)) return;
  const auto first = std::find_if(all.begin(), all.end(), [](auto& part) { return part.flux > 0; });
  std::rotate(all.begin(), first, all.end());

  std::vector<std::vector<Interval>> runs(1);
  double gap = 0;
  const auto broken = [&] { return gap > kNegligibleCharge * positive; };
  for (const Interval& interval : all) {
    if (interval.flux > 0) {
      if (broken()) runs.emplace_back();
      runs.back().push_back(interval);
      gap = 0;
    } else {
      gap += interval.face != nullptr ? -interval.flux : kInfinity;
    }
  }
  const bool closed = !broken() && runs.size() == 1;
  if (!broken() && !closed) {
    runs.front().insert(runs.front().begin(), runs.back().begin(), runs.back().end());
    runs.pop_back();
  }
  for (std::vector<Interval>& run : runs) {
    double flux = 0;
    for (Interval& interval : run) {
      interval.before = flux;
      flux += interval.flux;
    }
    stretches.push_back({std::move(run), flux, closed});
  }
}

/// The flux per unit of t at an interval's end over that at its start, between which it is taken to
/// be linear; 1 beside a vertex, where it is not.
double densityRatio(const Interval& interval) {
  const auto perStep = [&](int k) {
    const EdgeCharge& charge = interval.face->charge;
    return charge.density[k] * abs(interval.face->arc.derivative(charge.t[k]));
  };
  const double ratio = perStep(interval.k) / perStep(interval.k - 1);
  return ratio > 0.1 && ratio < 10 ? ratio : 1;
}

/// Keeps a seed off the vertices, which have no normal to leave by.
Seed seedIn(const Interval& interval, double t) {
  const std::vector<double>& samples = interval.face->charge.t;
  const double margin = std::max(1e-5 * (samples[interval.k] - samples[interval.k - 1]), 1e-12);
  return {interval.face, std::clamp(t, -1 + margin, 1 - margin)};
}

}  // namespace

Seed Stretch::at(double before) const {
  if (closed) before -= flux * std::floor(before / flux);
  const Interval& interval =
      *std::partition_point(intervals.begin(), intervals.end() - 1,
                            [&](const Interval& each) { return each.before + each.flux < before; });
  const double share = std::clamp((before - interval.before) / interval.flux, 0.0, 1.0);
  const double ratio = densityRatio(interval);
  const double part = share * (1 + ratio) / (1 + std::sqrt(1 + share * (ratio * ratio - 1)));
  const std::vector<double>& t = interval.face->charge.t;
  return seedIn(interval, t[interval.k - 1] + part * (t[interval.k] - t[interval.k - 1]));
}

double Stretch::weakest(int sectors) const {
  // The phase of the lowest Fourier mode of the length per unit of flux. Unlike the place of its
  // maximum, that moves smoothly with the shapes.
  const double frequency = 2 * kPi * sectors / flux;
  Complex mode;
  for (const Interval& interval : intervals) {
    const std::vector<double>& t = interval.face->charge.t;
    const double length = interval.face->arc.piece(t[interval.k - 1], t[interval.k]).length();
    mode += polar(length, frequency * (interval.before + interval.flux / 2));
  }
  return arg(mode) / frequency;
}

Sources::Sources(const Domain& domain, const std::vector<std::vector<Face>>& curves)
    : domain_(domain) {
  for (const auto& faces : curves) {
    addStretches(faces, stretches_);
    for (const Face& face : faces) {
      facesByEdge_.emplace(face.edge, &face);
      places_[&face].assign(face.charge.t.size(), {-1, 0});
    }
  }
  std::sort(stretches_.begin(), stretches_.end(),
            [](const Stretch& a, const Stretch& b) { return a.flux > b.flux; });
  for (int s = 0; s < count(stretches_); ++s) {
    int index = 0;
    for (const Interval& interval : stretches_[s].intervals)
      places_[interval.face][interval.k] = {s, index++};
  }
}

std::optional<Source> Sources::find(Complex point, Complex normal) const {
  Seed best;
  double nearest = 2 * kSymmetryTolerance;
  const auto tryEdge = [&](int edge) {
    for (auto [each, end] = facesByEdge_.equal_range(edge); each != end; ++each) {
      const Seed seed{each->second, each->second->arc.nearest(point)};
      const double distance = abs(seed.point() - point);
      if (distance >= nearest || dot(seed.normal(), normal) <= 0 || seed.face->charge.t.empty())
        continue;
      best = seed;
      nearest = distance;
    }
  };
  tryEdge(-1);
  domain_.index().overlapping(Box::around(point, nearest), tryEdge);
  if (best.face == nullptr) return std::nullopt;

  const std::vector<double>& t = best.face->charge.t;
  const auto k = std::lower_bound(t.begin() + 1, t.end() - 1, best.t) - t.begin();
  const auto [stretch, index] = places_.at(best.face)[k];
  if (stretch < 0) return std::nullopt;
  const Interval& interval = stretches_[stretch].intervals[index];
  const double part = t[k] > t[k - 1] ? (best.t - t[k - 1]) / (t[k] - t[k - 1]) : 0;
  const double ratio = densityRatio(interval);
  const double share = part * (2 + part * (ratio - 1)) / (1 + ratio);
  return Source{seedIn(interval, best.t), stretch, interval.before + share * interval.flux};
}

}  // namespace arccap::picture
