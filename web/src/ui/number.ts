// A number beside its error, as the page shows it.
import { type Digits, splitDigits } from "@lib/entries/results.ts";
import { css, html, nothing } from "lit";
import { typeset } from "./readings.ts";

export const numberStyles = css`
  .beyond { color: var(--muted); font-weight: 400; }
  .within { display: block; color: var(--muted); font-size: 11px; line-height: 1.2; }
`;

/** The digits past those that are backed are there only to centre the interval, so they are faint. */
function digitsOf({ text, error, digits }: Digits) {
  if (error === null || text === "0") return typeset(text);
  const [backed, beyond, exponent] = splitDigits(text, digits).map(typeset);
  return html`${backed}<span class="beyond">${beyond}</span>${exponent}`;
}

/** With its error beneath it. */
export function intervalOf(interval: Digits) {
  const { error } = interval;
  const within = error && error !== "0" && html` <span class="within">± ${typeset(error)}</span>`;
  return html`${digitsOf(interval)}${within || nothing}`;
}
