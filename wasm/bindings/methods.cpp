// The methods of one module. This is the only file compiled differently for the two.
#include "bridge.hpp"
#include "fem/fem.hpp"
#include "panel/panel.hpp"
#include "trapezoid/trapezoid.hpp"

namespace arccap::bridge {

Method methodNamed(const std::string& name) {
  if (name == "panel") return solvePanel;
#ifdef ARCCAP_ALL_METHODS
  if (name == "trapezoid") return solveTrapezoid;
  if (name == "fem") return solveFem;
#endif
  throw std::invalid_argument("This module has no method \"" + name + "\".");
}

}  // namespace arccap::bridge
