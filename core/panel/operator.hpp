// The potential of all layers at all collocation nodes.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "model/method.hpp"
#include "numerics/tree_code.hpp"
#include "panel/layer.hpp"

namespace arccap::panel {

/// On the two sides of a thin wall Green's identity is nearly one equation. There the normal
/// derivative is added to it, times this part of the panel's length (Burton and Miller, "The
/// application of integral equation methods to the numerical solution of some exterior
/// boundary-value problems", 1971). The two sides then differ as if the wall were that thick.
inline constexpr double kFluxWeight = 0.1;

/// Layer i lies on panel i: a charge on a conductor, a dipole on a wall. After those come the
/// dipole layers that conductors carry on curves with walls. A density has `modes` numbers a layer,
/// and there are as many nodes a panel.
///
/// Near interactions are stored. Far ones are stored too for a small mesh, and summed by the tree
/// code for a large one.
class Operator {
 public:
  /// The mesh and the bases must outlive it. Throws Error (Limit) before it allocates too much.
  Operator(const Mesh& mesh, Bases& bases, Context& context);

  /// A guess, from the counts alone, at the memory of a whole solve.
  static double leastBytes(double panels, int modes);

  const Mesh& mesh() const { return mesh_; }
  const Bases& bases() const { return bases_; }
  const std::vector<Layer>& layers() const { return layers_; }
  int modes() const { return bases_.modes(); }
  int nodes() const { return count(nodes_); }
  Place node(int i) const { return nodes_[i]; }
  bool isDense() const { return !tree_; }
  /// Of a whole solve, but for stored far interactions, which it does without if memory is short.
  double bytes() const { return bytes_; }
  /// The nodes near a layer, in increasing order.
  const std::vector<int>& nearNodes(int layer) const { return near_[layer].nodes; }

  void apply(std::span<const double> density, std::span<double> potentials) const;
  /// The same, averaged over each panel.
  void applyMeans(std::span<const double> density, std::span<double> means) const;
  /// Column i: the potential of each mode of a layer at node i of the listed panels.
  Matrix block(std::span<const int> panels, int layer) const;
  /// Adds each panel's mean of the potentials to `means`.
  void addMeans(std::span<const double> potentials, std::span<double> means) const;

 private:
  struct Near {
    std::vector<int> nodes;
    Matrix rows;  ///< One column a node.
  };

  void addLayers();
  void findNear(Context& context);
  Pole poleOf(const Layer& layer, int node) const;
  void integrateNear(Context& context);
  void storeFar();
  /// Right after the layer's far columns, while they are in the cache.
  void storeMeans(int layer);
  TreeCode planFar(std::span<const int> layers, double tolerance) const;
  /// `tree` is their plan. Without one they must be every layer, of a dense operator.
  void applyLayers(std::span<const int> layers, const TreeCode* tree,
                   std::span<const double> density, std::span<double> potentials) const;
  double* farColumn(int point) const { return &far_[static_cast<std::size_t>(point) * nodes()]; }
  /// What the tree code wrongly adds at a near node.
  void treeRow(const Layer& layer, int node, double* row) const;

  const Mesh& mesh_;
  Bases& bases_;
  std::vector<Layer> layers_;
  std::vector<int> everyLayer_;
  std::vector<int> firstPoint_;  ///< By layer, and one past the last.
  std::vector<Place> nodes_;
  std::vector<Complex> tilts_;  ///< By node: what it takes a derivative along, or 0.
  std::vector<int> tilted_;     ///< The nodes that take one.
  std::vector<Near> near_;
  /// Nodes by far points, zero where they are near. Not a Matrix, since clearing one this large
  /// would take a tenth of the solve.
  std::unique_ptr<double[]> far_;
  Matrix means_;  ///< Panels by modes of layers.
  std::optional<TreeCode> tree_;
  double bytes_ = 0;
};

}  // namespace arccap::panel
