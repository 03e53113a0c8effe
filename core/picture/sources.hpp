// Where field lines can start: the runs of positive charge, with the flux as their coordinate.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "picture/faces.hpp"
#include "picture/symmetry.hpp"

namespace arccap::picture {

/// A point of a face.
struct Seed {
  const Face* face = nullptr;
  double t = 0;
  /// For a line that runs along a mirror, its direction; otherwise 0.
  Complex axis{};

  Complex point() const { return face->arc.at(t); }
  /// Into the domain.
  Complex normal() const { return timesI(face->arc.tangent(t)); }
};

/// The part of a face between samples k - 1 and k of its charge.
struct Interval {
  const Face* face = nullptr;
  int k = 0;
  double flux = 0;
  double before = 0;  ///< The flux of its stretch up to it.
};

/// A longest run of positive charge along a curve.
struct Stretch {
  std::vector<Interval> intervals;
  double flux = 0;
  bool closed = false;

  /// The point with this much flux before it. A closed stretch is gone round as often as it takes.
  Seed at(double before) const;
  /// The flux before the place where the field is weakest on the whole, in one of `sectors` equal
  /// parts of a closed stretch.
  double weakest(int sectors) const;
};

/// A seed, and where it lies among the stretches.
struct Source {
  Seed seed;
  int stretch = 0;
  double before = 0;
};

class Sources {
 public:
  /// The faces, by curve, must outlive this.
  Sources(const Domain& domain, const std::vector<std::vector<Face>>& curves);

  /// The one with the most flux first.
  const std::vector<Stretch>& stretches() const { return stretches_; }
  /// The source at a point, on a face that looks the way of `normal`, if the charge is positive.
  std::optional<Source> find(Complex point, Complex normal) const;
  std::optional<Source> image(const Seed& seed, const Isometry& isometry) const {
    return find(isometry.point(seed.point()), isometry.direction(seed.normal()));
  }

 private:
  const Domain& domain_;
  std::vector<Stretch> stretches_;
  std::multimap<int, const Face*> facesByEdge_;
  /// By face and by sample: the stretch of the interval that ends there, and its index in it.
  std::map<const Face*, std::vector<std::pair<int, int>>> places_;
};

}  // namespace arccap::picture
