// The fields that set a scene's `sweep`, for the sweep and the bounds.
import {
  ArccapError,
  evaluateReal,
  LARGEST_SWEEP,
  parameterValues,
  type Scene,
  type Sweep,
} from "@lib/entries/scene.ts";
import { planSweep, type SweepPlan } from "@lib/entries/studies.ts";
import { css, html, nothing } from "lit";
import { setParameter } from "../edits/parameters.ts";
import { patched } from "../edits/parts.ts";
import { emitEdit, fieldText } from "../ui/element.ts";
import "../ui/formula-field.ts";
import { problemKey, type StudyElement } from "./study-element.ts";

export const sweepControlStyles = css`
  .fields { display: flex; align-items: flex-start; gap: 8px; max-width: 480px; }
  .field { display: flex; flex: 1; flex-direction: column; gap: 2px; min-width: 0; }
  .field > span { color: var(--muted); font-size: 12px; }
`;

/** The scene's sweep, or nothing if it has no parameter or its `sweep` is at fault. */
export function planOf(scene: Scene): SweepPlan | undefined {
  try {
    return planSweep(scene);
  } catch (error) {
    if (error instanceof ArccapError) return undefined;
    throw error;
  }
}

/** Does not change with the swept parameter's own value, so a slider leaves the sweep standing. */
export function sweepKey(scene: Scene, plan: SweepPlan | undefined): string {
  if (!plan) return problemKey(scene, scene.sweep);
  return problemKey({ ...scene, parameters: { ...scene.parameters, [plan.parameter]: 0 } }, plan);
}

/** What a report needs to mark the scene's own place on a sweep, and to let another be chosen. */
export function sweepView({ scene, readonly }: StudyElement, plan: SweepPlan | undefined) {
  return { cursor: plan && parameterValues(scene)[plan.parameter], choosing: !readonly };
}

/** The range is saved first, since by default it may follow the value that is about to change. */
export function loadPoint(host: StudyElement, plan: SweepPlan, value: number): void {
  const { parameter, from, to } = plan;
  const moved = setParameter(host.scene, parameter, { value });
  const kept = JSON.stringify(planOf(moved)) === JSON.stringify(plan);
  emitEdit(host, kept ? moved : { ...moved, sweep: { ...moved.sweep, parameter, from, to } });
}

/** Throws, and changes nothing, if the sweep would be at fault. */
export function editSweep(host: StudyElement, plan: SweepPlan, change: Partial<Sweep>): void {
  const scene = {
    ...host.scene,
    sweep: patched(host.scene.sweep ?? { parameter: plan.parameter }, change),
  };
  planSweep(scene);
  emitEdit(host, scene);
}

export function sweepControls(host: StudyElement, plan: SweepPlan | undefined) {
  const { scene } = host;
  const names = Object.keys(scene.parameters ?? {});
  if (names.length === 0 || host.readonly) return nothing;
  const choose = (event: Event) =>
    emitEdit(host, { ...scene, sweep: { parameter: fieldText(event) } });
  const field = (key: "from" | "to" | "count", label: string) => {
    const commit = (text: string) => {
      const value = text === "" ? undefined : evaluateReal(text, parameterValues(scene));
      if (key === "count" && value !== undefined) {
        if (!Number.isInteger(value) || value < 2 || value > LARGEST_SWEEP) {
          throw new Error(`Give 2 to ${LARGEST_SWEEP}.`);
        }
      }
      if (plan) editSweep(host, plan, { [key]: value });
    };
    return html`
      <div class="field">
        <span aria-hidden="true">${label}</span>
        <arccap-formula-field label=${label} .value=${plan?.[key]} .commit=${commit}></arccap-formula-field>
      </div>`;
  };
  return html`
    <div class="fields">
      <label class="field">
        <span>Parameter</span>
        <select @change=${choose}>
          ${plan ? nothing : html`<option selected disabled>Choose</option>`}
          ${names.map((name) => html`<option .selected=${name === plan?.parameter}>${name}</option>`)}
        </select>
      </label>
      ${plan ? [field("from", "From"), field("to", "To"), field("count", "Points")] : nothing}
    </div>`;
}
