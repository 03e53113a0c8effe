import { css } from "lit";

export const panelStyles = css`
  :host { display: flex; flex-direction: column; min-height: 0; background: var(--surface); --value-size: clamp(23px, 2.25vw, 27px); }
  .top { padding: 8px 18px 10px; }
  .grab { display: none; }
  .heading { margin: 0 0 10px -8px; }
  .title { border-color: transparent; background: none; font-size: 15px; font-weight: 600; text-overflow: ellipsis; }
  .title:hover { border-color: var(--line); }
  arccap-sliders { max-height: 24vh; margin: 8px -18px -4px; padding: 2px 18px; overflow-y: auto; }
  .tabs { flex: none; gap: 0; padding: 0 10px 0 9px; border-bottom: 1px solid var(--line); }
  .tabs > .icon { color: var(--muted); }
  [role="tablist"] { display: flex; flex: 1; }
  [role="tab"] {
    min-height: 38px;
    margin-bottom: -1px;
    padding: 0 9px;
    border: 0;
    border-bottom: 2px solid transparent;
    border-radius: 0;
    background: none;
    color: var(--muted);
    outline-offset: -2px;
  }
  [role="tab"]:hover { background: none; color: var(--ink); }
  [role="tab"][aria-selected="true"] { border-color: var(--accent); color: var(--ink); }
  .body { position: relative; contain: layout paint; flex: 1; min-height: 0; padding: 0 18px; overflow: hidden auto; overscroll-behavior: contain; outline-offset: -2px; }
  section { padding: 14px 0; }
  section + section { border-top: 1px solid var(--line); }
  arccap-studies { display: block; padding: 14px 0; }
  h2 { margin-bottom: 8px; font-size: 13px; font-weight: 600; }
  .settings { border-top: 1px solid var(--line); }
  .settings:has(:not(:defined)) { display: none; }
  .problem { gap: 12px; padding: 10px 0; border-bottom: 1px solid var(--line); }
  .problem select { flex: none; }
  .problem p { font-size: 12px; line-height: 1.35; }
  .about { font-size: 13px; }
  .about > * { display: block; margin-top: 12px; }
  .known { padding: 8px 10px; border-radius: var(--radius); background: var(--raised); }
  .known .row { gap: 0 8px; }
  .known .grow { min-width: auto; }
  .known a { color: inherit; }
  .known b { font-weight: 600; }
  .agree { color: var(--ok); font-size: 12.5px; font-weight: 500; white-space: nowrap; }

  @media (max-height: 480px) and (min-width: 640px) {
    :host { overflow-y: auto; }
    .body { flex: 1 0 auto; }
  }
  @media (max-width: 639px) {
    :host { --value-size: min(24px, 6.6vw); }
    .top { position: relative; padding: 12px 16px 0; touch-action: none; }
    .grab {
      position: absolute;
      top: 0;
      left: calc(50% - 48px);
      display: block;
      width: 96px;
      min-height: 26px;
      border: 0;
      background: linear-gradient(var(--axis), var(--axis)) center 6px / 36px 4px no-repeat !important;
      z-index: 1;
    }
    .heading { margin: 0 -6px 0 -8px; }
    .heading > button { width: 38px; padding: 0; background: none; color: var(--accent); }
    .heading > button > span { display: none; }
    arccap-sliders { max-height: 88px; margin: 0 -16px; padding: 4px 16px 0; }
    /* The sheet keeps its height, or it would carry the slider away from the finger. */
    arccap-result { position: static; }
    arccap-result::part(trouble) { position: absolute; inset: auto 8px calc(100% + 4px); max-height: 102px; overflow-y: auto; }
    .tabs { padding: 0 6px; }
    .body { flex-basis: 100vh; }
    .tabs > .icon { display: none; }
    [role="tab"] { flex: 1; }
    .body { padding: 0 16px; }
    :host(:not([raised])) .body { display: none; }
    :host(:not([raised])) arccap-sliders { max-height: 42px; }
    :host(:not([raised])) [role="tab"] { border-color: transparent; }
    :host(:not([raised])) .tabs { margin-top: auto; border: 0; }
  }
`;
