import { css } from "lit";

export const figureStyles = css`
  :host { display: block; }
  :host([hidden]) { display: none; }
  .theme { height: 100%; }
  .figure {
    display: flex;
    flex-flow: column;
    height: 100%;
    overflow: hidden;
    /* Nothing of ours may rise above the host page's menus. */
    isolation: isolate;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--surface);
    break-inside: avoid;
  }
  .figure[data-chosen] { border-color: var(--accent); }
  .bar, .foot { display: flex; flex: none; align-items: center; }
  .bar { gap: 2px; min-height: 42px; padding: 2px 6px 2px 14px; border-bottom: 1px solid var(--line); }
  .title { overflow: hidden; font-weight: 600; text-overflow: ellipsis; white-space: nowrap; }
  .body { display: flex; flex: 1 1 auto; flex-flow: column; min-height: 0; }
  .main { position: relative; display: flex; flex: 1 1 auto; flex-flow: column; min-width: 0; min-height: 0; }
  .drawing { position: relative; flex: 1 1 auto; height: 340px; min-height: 110px; background: var(--bg); }
  arccap-stage { position: absolute; inset: 0; }
  arccap-legend { flex: none; border-top: 1px solid var(--line); }
  .hint {
    position: absolute;
    top: 8px;
    right: 8px;
    padding: 3px 9px;
    border-radius: 99px;
    background: var(--surface);
    box-shadow: var(--shadow);
    pointer-events: none;
    visibility: hidden;
  }
  @media (hover: hover) {
    .figure:not([data-chosen]) .drawing:hover .hint { visibility: visible; }
  }
  .message { position: absolute; inset: 0; display: grid; place-content: safe center; padding: 16px; overflow: auto; }
  .message > p { max-width: 420px; }
  .foot {
    flex-wrap: wrap;
    gap: 6px 28px;
    max-height: 60%;
    padding: 9px 14px;
    overflow: auto;
    border-top: 1px solid var(--line);
  }
  /* Neither a refusal nor a caption that gains a line may move a slider that is being dragged. */
  .sliding > arccap-result { position: static; }
  .sliding > arccap-result::part(trouble) { position: absolute; z-index: 1; inset: 0 8px auto; }
  arccap-caption { flex: none; order: 1; max-height: 30%; padding: 9px 14px; overflow: auto; border-top: 1px solid var(--line); font-size: 13px; }
  [data-sized] arccap-caption { order: 0; }
  [data-presenting] arccap-caption { font-size: 19px; }
  .profile { order: 2; padding: 9px 14px; overflow: auto; border-top: 1px solid var(--line); }
  [data-sized] .profile { flex: 0 0 36%; }
  .zoom { display: flex; gap: 2px; }
  .foot > * { flex: 1 1 250px; min-width: 0; }
  .foot > details { flex-basis: 100%; }
  .foot ul { margin: 4px 0 0; padding-left: 18px; overflow-wrap: anywhere; }
  .panels { flex: 0 1 auto; min-height: 0; padding: 12px 14px; overflow: auto; border-top: 1px solid var(--line); }
  [data-sized] .panels { flex: 1 1 0; min-height: 30%; }

  [data-wide] .body { flex-flow: row; }
  [data-wide] .main { flex: 1 1 0; }
  [data-wide] .panels { flex: 0 0 clamp(330px, 46%, 480px); border-top: 0; border-left: 1px solid var(--line); }
  [data-narrow] .label, [data-narrow] .zoom { display: none; }
  [data-presenting] arccap-result::part(quantity) { font-size: 16px; }
  [data-presenting] arccap-result::part(facts) { display: none; }
  [data-presenting] .title { font-size: 20px; }
  [data-presenting] arccap-result { --value-size: 34px; }
  @media print {
    .bar button, .bar > a { display: none; }
  }
`;
