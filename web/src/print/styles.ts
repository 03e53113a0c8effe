import { css } from "lit";

export const printStyles = css`
  dialog { --width: 940px; }
  .layout { display: grid; grid-template-columns: minmax(0, 1fr) 300px; gap: 0 22px; }
  .table {
    position: sticky;
    top: 58px;
    grid-row: span 2;
    height: min(548px, 100dvh - 130px);
    border-radius: var(--radius);
    background: var(--raised);
    overflow: hidden;
    cursor: crosshair;
    touch-action: none;
    user-select: none;
  }
  .frame { position: absolute; outline: 1.5px solid #fff; box-shadow: 0 0 0 100vmax #00000059; }
  .table img {
    position: absolute;
    inset: 18px;
    max-width: calc(100% - 36px);
    max-height: calc(100% - 36px);
    margin: auto;
    box-shadow: 0 0 0 1px #0000001f, 0 2px 10px #00000024;
  }
  .table img.transparent { background: repeating-conic-gradient(#e4e6ea 0 25%, #fff 0 50%) 0 0 / 14px 14px; }
  .table[aria-busy="true"] img { opacity: 0.5; transition: opacity 0.1s 0.2s; }
  .form { display: grid; grid-template-columns: auto minmax(0, 1fr); align-content: start; align-items: baseline; gap: 9px 12px; }
  .form > span { color: var(--muted); font-size: 12.5px; }
  .form > .whole { grid-column: 1 / -1; }
  .sides { display: grid; grid-template-columns: auto 1fr auto 1fr; align-items: baseline; gap: 6px; color: var(--muted); font-size: 12.5px; }
  .size { align-items: baseline; }
  .checks { display: grid; grid-template-columns: 1fr 1fr; gap: 0 8px; padding-top: 8px; border-top: 1px solid var(--line); }
  .checks label { gap: 7px; min-height: 28px; font-size: 13px; white-space: nowrap; cursor: pointer; }
  .checks label:has(:disabled) { opacity: 0.45; }
  .foot { position: sticky; bottom: 0; align-self: end; gap: 8px; padding-top: 10px; background: var(--surface); }
  @media (pointer: coarse) { .checks label { min-height: 36px; } }
  @media (max-width: 719px) {
    .layout { display: block; }
    .table { z-index: 1; top: 48px; height: 32dvh; margin-bottom: 14px; }
    .table img { inset: 10px; max-width: calc(100% - 20px); max-height: calc(100% - 20px); }
    .foot { margin-bottom: -16px; padding-bottom: 14px; }
  }
`;
