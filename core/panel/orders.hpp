// How the panel method converges: one mesh, solved at one order after another.
#pragma once

#include <span>

#include "model/method.hpp"

namespace arccap {

/// Refines a mesh as solvePanel does for this tolerance, and then finds the scene's value on it
/// with each of these even numbers of modes on a panel. The listener hears of each such step, and
/// of no other. An order that cannot be solved is left out, and one that would not fit in memory is
/// the end.
void solvePanelOrders(const Domain& domain, double tolerance, std::span<const int> orders,
                      const Context::Listener& listener);

}  // namespace arccap
