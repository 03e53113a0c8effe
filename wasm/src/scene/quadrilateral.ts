// Which edges of a quadrilateral are walls. The rule is that of core/geometry/domain.cpp, repeated
// for drawings, which are made without the core.
import type { Condition, ResolvedScene } from "./types.ts";

/**
 * For each of the boundary's `count` edges: z₁z₂ and z₃z₄ are walls, z₂z₃ is at 1 and z₄z₁ at 0.
 * The corners may run with the edges or against them.
 */
export function edgeConditions(count: number, corners: readonly number[]): Condition[] {
  const along = (from = 0, to = 0) => (to - from + count) % count;
  const forwards = along(corners[0], corners[1]) < along(corners[0], corners[2]);
  const [a, b, c, d] = forwards ? corners : [...corners].reverse();
  return Array.from({ length: count }, (_, edge) => {
    const on = (from?: number, to?: number) => along(from, edge) < along(from, to);
    if (on(a, b) || on(c, d)) return "insulated";
    return on(b, c) ? 1 : 0;
  });
}

/** A quadrilateral with each edge's condition on its node. Any other scene is left as it is. */
export function withWalls<Shapes extends Pick<ResolvedScene, "boundary" | "corners">>(
  scene: Shapes,
): Shapes {
  const { boundary, corners } = scene;
  if (!corners?.length || boundary?.kind !== "path") return scene;
  const conditions = edgeConditions(boundary.nodes.length, corners);
  const nodes = boundary.nodes.map((node, k) => ({ ...node, potential: conditions[k] }));
  return { ...scene, boundary: { ...boundary, nodes } };
}
