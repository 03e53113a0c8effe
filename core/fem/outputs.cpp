#include "fem/outputs.hpp"

#include <algorithm>
#include <numeric>

namespace arccap::fem {
namespace {

/// The mesh keeps singularities outside an ellipse that makes errors fall by 3.3 a degree. This
/// leaves room for its curved sides.
constexpr double kLeastGainPerDegree = 2.5;
/// An element's energy may be this many times that of its corners' values alone.
constexpr double kOverCorners = 2;
/// Up to so many conductors get an adjoint solution each. More of them share, which keeps the cost
/// at a few percent of the solve.
constexpr int kAdjoints = 4;

double innerProduct(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// By conductor, those that it faces: each vertex goes to the conductor that is the fewest elements
/// away, and two conductors face each other if their vertices share an element.
std::vector<std::vector<int>> facingConductors(const Mesh& mesh, int conductors) {
  std::vector<std::vector<int>> elementsAt(mesh.vertexCount);
  for (int e = 0; e < count(mesh.elements); ++e) {
    const Element& element = mesh.elements[e];
    for (int k = 0; k < element.corners(); ++k) elementsAt[element.vertices[k]].push_back(e);
  }
  std::vector<int> queue(conductors);
  std::iota(queue.begin(), queue.end(), 0);
  std::vector<int> owner = queue;
  owner.resize(mesh.vertexCount, -1);
  std::vector<std::vector<int>> facing(conductors);
  for (int next = 0; next < count(queue); ++next) {
    const int own = owner[queue[next]];
    for (const int e : elementsAt[queue[next]]) {
      for (int k = 0; k < mesh.elements[e].corners(); ++k) {
        const int vertex = mesh.elements[e].vertices[k];
        if (owner[vertex] < 0) {
          owner[vertex] = own;
          queue.push_back(vertex);
        }
        if (owner[vertex] != own) facing[own].push_back(owner[vertex]);
      }
    }
  }
  return facing;
}

/// Groups in which no two conductors face each other, so that the sum of their adjoint solutions
/// is, around each of them, nearly its own.
std::vector<std::vector<int>> groupsOf(const std::vector<int>& members,
                                       const std::vector<std::vector<int>>& facing) {
  std::vector<std::vector<int>> groups(std::min(count(members), kAdjoints));
  std::vector<int> groupOf(facing.size(), -1);
  for (const int c : members) {
    std::vector<bool> taken(groups.size());
    for (const int other : facing[c]) {
      if (groupOf[other] >= 0) taken[groupOf[other]] = true;
    }
    int best = -1;
    for (int g = 0; g < count(groups); ++g) {
      if (!taken[g] && (best < 0 || groups[g].size() < groups[best].size())) best = g;
    }
    if (best < 0) {
      best = count(groups);
      groups.emplace_back();
    }
    groups[best].push_back(c);
    groupOf[c] = best;
  }
  return groups;
}

}  // namespace

double pollutionAt(int degree) { return std::pow(kLeastGainPerDegree, -degree); }

ErrorProfile::ErrorProfile(const Mesh& mesh, const Distribution& distribution, int degree,
                           double unsolved)
    : pollution_(pollutionAt(degree)), unsolved_(std::sqrt(unsolved)) {
  errors_.reserve(mesh.elements.size());
  roundings_.reserve(mesh.elements.size());
  for (int e = 0; e < count(mesh.elements); ++e) {
    const double energy = kOverCorners * distribution.energies[e];
    errors_.push_back(std::sqrt(distribution.errors[e]));
    roundings_.push_back(std::sqrt(mesh.roundingOf(e) * energy));
    error_ += distribution.errors[e];
    size_ += energy;
  }
  error_ = std::sqrt(error_);
  size_ = std::sqrt(size_);
}

double ErrorProfile::against(const ErrorProfile& other, double margin) const {
  return margin * (innerProduct(errors_, other.errors_) + pollution_ * error_ * other.error_) +
         innerProduct(roundings_, other.roundings_) + unsolved_ * other.size_ +
         size_ * other.unsolved_;
}

std::vector<double> conductorErrors(const Domain& domain, const Mesh& mesh,
                                    const Discretization& equations, const ErrorProfile& profile,
                                    double margin, bool withCharges) {
  const int conductors = count(domain.conductors());
  std::vector<int> given;
  std::vector<int> floating;
  for (int c = 0; c < conductors; ++c) {
    if (domain.conductors()[c].floating) {
      floating.push_back(c);
    } else if (withCharges && c != 0) {
      given.push_back(c);
    }
  }
  const bool shared = std::max(count(given), count(floating)) > kAdjoints;
  const std::vector<std::vector<int>> facing =
      shared ? facingConductors(mesh, conductors) : std::vector<std::vector<int>>(conductors);
  std::vector<double> errors(conductors);
  for (const std::vector<int>* members : {&given, &floating}) {
    for (const std::vector<int>& group : groupsOf(*members, facing)) {
      const ErrorProfile adjoint(mesh, equations.adjoint(group, conductors), equations.degree(), 0);
      const double error = profile.against(adjoint, margin);
      for (const int c : group) errors[c] = error;
    }
  }
  // The charges add up to 0, which spares the boundary's first conductor an adjoint.
  for (const int c : given) errors[0] += domain.conductors()[0].floating ? 0 : errors[c];
  return errors;
}

}  // namespace arccap::fem
