#pragma once

#include <optional>

#include "front/solve.hpp"
#include "picture/polylines.hpp"
#include "picture/window.hpp"

namespace arccap::picture {

struct FieldLineSettings {
  /// The lines share the positive charge. Symmetry may ask for a few more or fewer.
  int count = 40;
  /// If positive, the flux between neighbours, which then overrides `count`.
  double flux = 0;
  /// How far a line may stray, relative to the length it has run.
  double tolerance = 1e-3;
  /// For a close-up: the lines share the flux that enters this window, and end at its frame.
  std::optional<Window> window{};
};

struct FieldLines {
  Polylines lines;
  double flux = 0;  ///< Between neighbours, as drawn. It is each line's value too.
};

/// Lines with equal flux between neighbours, as symmetric as the scene. Each runs from positive
/// charge to negative, or to infinity. A floating plate takes lines on one side and sends out its
/// own on the other. Needs a solution of the panel method.
FieldLines fieldLines(const Solution& solution, const FieldLineSettings& settings = {});

}  // namespace arccap::picture
