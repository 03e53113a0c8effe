// The three problems in the user's words, and the switch among them that the forms share.
import type { ProblemKind, Scene } from "@lib/entries/scene.ts";
import { patched } from "../edits/parts.ts";
import { setProblem } from "../edits/problem.ts";
import { sameDrawing } from "../edits/settings.ts";
import { withoutStaleCaption } from "../examples/match.ts";

export const PROBLEMS: Readonly<Record<ProblemKind, { name: string; meaning: string }>> = {
  condenser: {
    name: "Condenser",
    meaning: "Capacity is the charge held per volt between the conductors.",
  },
  quadrilateral: {
    name: "Quadrilateral",
    meaning: "The modulus is the conductance between two opposite sides.",
  },
  logarithmic: {
    name: "Logarithmic",
    meaning: "Logarithmic capacity is the radius of the disk with the same field far away.",
  },
};

let last: { from: Scene; to: Scene } | undefined;

/** Starts from the scene before the last switch if nothing was edited since, so nothing is lost. */
export function switchProblem(scene: Scene, problem: ProblemKind): Scene {
  const from = last && sameDrawing(last.to, scene) ? last.from : scene;
  const to = withoutStaleCaption(setProblem(from, problem));
  last = { from, to: patched(to, { view: scene.view }) };
  return last.to;
}
