import { css } from "lit";
import { PRESENTATION } from "../ui/presentation.ts";
import { SMALL } from "./framing.ts";

/** Its height is fixed, so that the drawing keeps its size whatever the legend says. */
const STRIP = css`position: static; height: calc(14px + 16px * var(--zoom)); overflow: hidden; border-top: 1px solid var(--line);`;

export const stageStyles = css`
  :host {
    position: relative;
    display: flex;
    flex-direction: column;
    overflow: hidden;
    container-type: size;
    background: var(--surface);
    --zoom: 1;
  }
  :host([presenting]) { --zoom: ${PRESENTATION.labels}; }
  .surface {
    position: relative;
    flex: 1;
    overflow: clip;
    outline: none;
    color: var(--ink);
    touch-action: none;
    user-select: none;
    -webkit-user-select: none;
  }
  :host([passive]) .surface { touch-action: auto; }
  .surface[data-cursor="draw"] { cursor: crosshair; }
  .surface[data-cursor="move"] { cursor: move; }
  .surface[data-cursor="handle"] { cursor: pointer; }
  .surface[data-keys]:focus::after {
    content: "";
    position: absolute;
    inset: 0;
    border: 2px solid var(--accent);
    pointer-events: none;
  }
  canvas { position: absolute; inset: 0; width: 100%; height: 100%; }
  arccap-legend { position: absolute; display: var(--legend-display, block); left: var(--legend-left, 10px); bottom: var(--legend-bottom, 24px); }
  @container (width < ${SMALL.width}px) or (height < ${SMALL.height}px) { arccap-legend { ${STRIP} } }
  :host([presenting]) arccap-legend { ${STRIP} }

  .handle, .fault {
    position: absolute;
    left: -12px;
    top: -12px;
    display: grid;
    place-items: center;
    width: 24px;
    height: 24px;
    border-radius: 50%;
    outline: none;
  }
  .handle[role] { touch-action: none; }
  .handle::before {
    content: "";
    box-sizing: border-box;
    width: 9px;
    height: 9px;
    border: 1.5px solid #1a2130;
    border-radius: 1.5px;
    background: #fff;
    transition: scale 0.1s;
  }
  .arc::before, .segment::before { rotate: 45deg; width: 8px; height: 8px; }
  .segment::before { border-color: #596375; opacity: 0.75; }
  .dot::before { border-radius: 50%; }
  .probe::before {
    width: 13px;
    height: 13px;
    border-radius: 50%;
    background: radial-gradient(circle, #1a2130 2px, #fff 2.6px);
  }
  .turn::before, .stretch::before { width: 11px; height: 11px; border-color: var(--accent); background: var(--surface); }
  .turn::before { border-radius: 50%; }
  .turn { cursor: grab; }
  .stretch { cursor: nwse-resize; }
  :host([presenting]) .handle::before { transform: scale(1.35); }
  .handle[data-hot]::before { scale: 1.35; }
  .handle[data-selected]::before { border-color: #fff; background: #3451d1; opacity: 1; scale: 1.35; box-shadow: 0 0 0 1px #3451d1; }
  .handle:focus-visible { box-shadow: 0 0 0 2px var(--accent), 0 0 0 3.5px var(--surface); }
  .tag {
    position: absolute;
    left: 50%;
    top: 50%;
    padding: 1px 6px;
    border-radius: 5px;
    background: var(--surface);
    box-shadow: var(--shadow);
    font: calc(12px * var(--zoom)) / 1.4 var(--font);
    font-variant-numeric: tabular-nums;
    white-space: pre;
    pointer-events: none;
  }
  .fault {
    box-sizing: border-box;
    border: 2.5px solid var(--danger);
    box-shadow: 0 0 0 2px var(--surface), 0 0 0 8px #e0304d40;
    pointer-events: none;
  }
  .keys {
    position: absolute;
    inset: auto 0 0;
    margin: 0;
    padding: 4px 12px;
    background: var(--ink);
    color: var(--surface);
    font: 12px / 1.35 var(--font);
    text-align: center;
    visibility: hidden;
    pointer-events: none;
  }
  .surface[data-keys]:focus-within ~ .keys { visibility: visible; }
  .spoken { position: absolute; width: 1px; height: 1px; margin: 0; overflow: hidden; clip-path: inset(50%); }
  @media (prefers-reduced-motion: reduce) { .handle::before { transition: none; } }
  @media (forced-colors: active) { .handle, .fault { forced-color-adjust: none; } }
`;
