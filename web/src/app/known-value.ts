import { counted, formatValue } from "@lib/entries/results.ts";
import type { Scene } from "@lib/entries/scene.ts";
import { html, nothing } from "lit";
import { agreement, exampleOf, knownText, knownValue, rightDigits } from "../examples/match.ts";
import type { SolverState } from "../solving/live-solver.ts";

/** The exact or published value of an example, set against ours. */
export function knownValueBox(scene: Scene, { result, scene: solved, status }: SolverState) {
  const example = exampleOf(scene);
  if (!example?.reference) return nothing;
  const { kind, source } = example.reference;
  // While a slider moves, both values are those of the scene last solved.
  const paired = result && solved && status !== "refused" && exampleOf(solved) === example;
  const known = knownValue(example, paired ? solved : scene);
  if (known === undefined) return nothing;
  const ours = paired ? formatValue(result).digits : 0;
  const digits = paired ? Math.min(agreement(result.value, known), ours, 14) : 0;
  const right = paired ? rightDigits(example, result) : undefined;
  return html`<div class="known">
    <div class="row wrap">
      <span class="grow number">${kind === "exact" ? "Exact" : "Published"} <b>${knownText(example, known)}</b></span>
      ${paired ? html`<span class="agree">${counted(digits, "digit agrees", "digits agree")}</span>` : nothing}
    </div>
    <div class="muted">
      ${example.group === "paper" && kind === "published" ? html`<a href="paper.html" target="_blank">${source}</a>` : source}${right ? `. Their value is right to ${right} digits, and ours to ${ours}.` : ""}
    </div>
  </div>`;
}
