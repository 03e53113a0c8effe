// The capacitance matrix: one solve for each conductor, none floating.
#pragma once

#include "fem/mesh.hpp"
#include "model/method.hpp"

namespace arccap::fem {

/// Adds the matrix and its errors to a result. Each entry has its own error, so the degree may have
/// to be higher than that of the value; with very many conductors it has to be lower. The progress
/// starts at `from`, and `margin` is that of the value's estimate.
void addMatrix(const Domain& domain, const Mesh& mesh, const Settings& settings, Context& context,
               double margin, double from, MethodResult& result);

}  // namespace arccap::fem
