#include "fem/budget.hpp"

#include "base/error.hpp"
#include "fem/fem.hpp"

namespace arccap::fem {

std::optional<std::string> obstacleTo(int degree, const Discretization::Cost& cost, double workLeft,
                                      const Context& context) {
  if (degree > kHighestFemDegree) return "the degree is at its highest";
  if (!context.fits(cost.bytes)) return "a higher degree would not fit in memory";
  if (cost.work > workLeft) return "a higher degree would take too long on this scene";
  return {};
}

Discretization discretize(const Mesh& mesh, const Skeleton& skeleton, int degree, Context& context,
                          double from, double to) {
  context.require(Discretization::cost(mesh, skeleton, degree).bytes);
  return {mesh, skeleton, degree, [&](const char* stage, double share, int unknowns) {
            context.report(stage, from + share * (to - from), unknowns);
          }};
}

void refuseIllConditioned() {
  throw Error(ErrorCode::Unsupported,
              "A channel of this scene is too long and narrow for finite elements in double "
              "precision. Widen it, or use the method \"panel\".");
}

}  // namespace arccap::fem
