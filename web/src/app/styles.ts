import { css } from "lit";

export const appStyles = css`
  .theme { position: fixed; inset: 0; background: var(--bg); --side: clamp(352px, 32vw, 384px); }
  .theme.wide { --side: max(352px, min(740px, 100vw - 380px)); }
  .board { position: absolute; inset: 0 var(--side) 0 0; display: flex; flex-direction: column; container-type: size; }
  .canvas { position: relative; flex: 1; min-height: 0; container-type: size; }
  .anchor { position: relative; display: flex; }
  arccap-stage { position: absolute; inset: 0; --legend-left: 40px; --legend-bottom: 28px; }
  .side { position: absolute; inset: 0 0 0 auto; display: flex; width: var(--side); contain: layout; border-left: 1px solid var(--line); }
  arccap-panel { flex: 1; min-width: 0; }

  .bar, .context, .corner { position: absolute; z-index: 1; display: flex; gap: 8px; pointer-events: none; }
  .bar { z-index: 3; inset: 12px 12px auto; display: grid; grid-template-columns: 1fr auto 1fr; align-items: start; }
  .bar > .examples { display: none; justify-self: start; }
  .bar > .tools { grid-column: 2; }
  .bar > :last-child { justify-self: end; }
  .context { inset: 64px 12px auto; flex-direction: column; align-items: center; gap: 6px; }
  .corner { z-index: 2; right: 12px; bottom: 28px; }
  .island {
    position: relative;
    display: flex;
    gap: 2px;
    padding: 4px;
    border-radius: 12px;
    background: var(--surface);
    box-shadow: var(--shadow);
    pointer-events: auto;
  }
  .island:not(:defined) { display: none; }
  .tools button.icon { width: 36px; }
  .hint { padding: 4px 12px; border-radius: 14px; background: var(--surface); box-shadow: 0 0 0 1px var(--line); color: var(--muted); font-size: 13px; text-align: center; }

  .popup {
    position: absolute;
    flex-direction: column;
    gap: 0;
    min-width: 210px;
    padding: 6px;
    overflow-y: auto;
    overscroll-behavior: contain;
  }
  .menu { top: calc(100% + 12px); left: 0; width: 284px; max-height: calc(100dvh - 64px); }
  .layers { right: 0; bottom: calc(100% + 6px); max-height: calc(100cqh - 140px); }
  .menu > button, .menu > a { flex: none; justify-content: flex-start; gap: 10px; padding: 0 8px; font-weight: 400; }
  .menu svg { color: var(--muted); }
  .menu kbd { margin-left: auto; color: var(--muted); font: 12px var(--font); }
  .menu hr { flex: none; width: 100%; margin: 5px 0; border: 0; border-top: 1px solid var(--line); }
  .menu .row { gap: 4px; padding: 2px 4px 2px 37px; font-size: 13px; }
  .menu .row > button { min-height: 26px; padding: 0 7px; font-size: 12px; }

  .notice { align-items: flex-start; gap: 10px; width: min(520px, 100%); padding: 6px 6px 10px 14px; font-size: 13px; }
  .notice h2 { padding-top: 7px; font-size: 13.5px; overflow-wrap: anywhere; }
  .notice.bad { box-shadow: 0 0 0 1.5px var(--danger), var(--shadow); }
  .notice.bad h2 { color: var(--danger); }
  .notice ul { max-height: 30vh; margin: 2px 0 0; padding: 0; overflow-y: auto; overflow-wrap: anywhere; list-style: none; }
  .notice li + li { margin-top: 4px; }
  .empty { position: absolute; inset: 38% 24px auto; display: grid; justify-items: center; gap: 12px; color: var(--muted); text-align: center; pointer-events: none; }
  .empty p { padding: 2px 8px; background: var(--surface); }
  .empty button { pointer-events: auto; }
  .drop {
    position: absolute;
    z-index: 5;
    inset: 12px;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 16px;
    background: var(--accent-soft);
    color: var(--accent);
    font-size: 18px;
    font-weight: 500;
    opacity: 0.94;
    pointer-events: none;
  }

  .island > span { display: flex; }
  .island > .cramped { display: none; }
  @container (max-width: 640px) { .island .roomy { display: none; } .island > .cramped { display: flex; } }
  @container (max-width: 639px) { .corner { bottom: 52px; } }
  @container (max-width: 540px) { .bar > .examples { display: flex; } }
  @container (max-width: 470px) {
    .bar { inset: 8px 8px auto; gap: 4px; grid-template-columns: auto minmax(0, 1fr) auto; }
    .bar .island { padding: 2px; }
    .tools { justify-self: center; gap: 0; max-width: 100%; }
    .tools button.icon { flex: 0 1 auto; }
    .context { inset: 56px 8px auto; }
    .corner { right: 8px; gap: 4px; }
    .corner > .island { gap: 0; padding: 2px; }
  }
  @media (max-width: 639px) {
    .theme { --sheet: 168px; }
    .theme.sliding { --sheet: 210px; }
    .theme.raised { --sheet: 60%; }
    .troubled .corner { bottom: 108px; }
    .troubled .layers { max-height: calc(100cqh - 170px); }
    .raised .context > :not(.notice), .raised .corner { display: none; }
    .board { inset: 0 0 var(--sheet); z-index: 0; }
    .board:has(.popup) { z-index: 2; }
    .raised .bar > .examples { visibility: hidden; }
    .theme.raised arccap-stage { --legend-display: none; }
    .side { z-index: 1; inset: auto 0 0; width: auto; height: var(--sheet); border: 0; box-shadow: 0 -1px 0 var(--line), 0 -4px 16px #0000000f; }
  }
  @media (pointer: coarse) { .menu kbd { display: none; } }
  @media print { .masthead > :not(.brand), .bar, .context, .corner { display: none; } }
`;
