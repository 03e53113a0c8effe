import { html, type TemplateResult } from "lit";

const ring = (x: number, y: number, r: number) =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** Stroked paths on a 24-unit square. */
const paths = {
  check: "M5 12.5l4.5 4.5L19 7.5",
  circle: ring(12, 12, 8.5),
  close: "M6 6l12 12M18 6L6 18",
  copy: "M9 9h11v11H9zM15 5.5V4H4v11h1.5",
  download: "M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 19.5h14",
  expand: "M14 4h6v6M20 4l-6.5 6.5M10 20H4v-6M4 20l6.5-6.5",
  external: "M14 4h6v6M20 4l-9 9M18 14v6H4V6h6",
  file: "M6 3.5h8l4.5 4.5v12.5H6zM13.5 3.5v5h5",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  flipX: "M12 3v18M8.5 7v10H3zM15.5 7v10H21z",
  flipY: "M3 12h18M7 8.5h10V3zM7 15.5h10V21z",
  gallery: "M4 4h6.5v6.5H4zM13.5 4H20v6.5h-6.5zM4 13.5h6.5V20H4zM13.5 13.5H20V20h-6.5z",
  help: `${ring(12, 12, 9)}M9.5 9.6a2.5 2.5 0 1 1 3.7 2.2c-.8.5-1.2 1-1.2 1.8M12 16.8v.1`,
  history: "M4 12a8 8 0 1 0 2.5-5.8L4 8.5M4 4v4.5h4.5M12 8v4.5l3 1.5",
  image: `M3.5 5h17v14h-17zM3.5 16l5-5 4.5 4.5 2.5-2.5 5 4.5${ring(15.5, 9, 0.7)}`,
  keys: "M3 6.5h18v11H3zM7 10h.1M10.3 10h.1M13.7 10h.1M17 10h.1M8 14h8",
  layers: "M12 4l9 5-9 5-9-5zM3.5 14.3L12 19l8.5-4.7",
  lens: "M2.5 12a11 11 0 0 1 19 0a11 11 0 0 1-19 0z",
  menu: "M4 7h16M4 12h16M4 17h16",
  more: `${ring(5.5, 12, 0.7)}${ring(12, 12, 0.7)}${ring(18.5, 12, 0.7)}`,
  minus: "M5 12h14",
  moon: "M20 14.5A8.5 8.5 0 0 1 9.5 4A8.5 8.5 0 1 0 20 14.5z",
  open: "M3.5 19V5.5H9l2 2.5h8v3M3.5 19l3-8H22l-3 8z",
  pause: "M8.5 5v14M15.5 5v14",
  pen: "M4 20l1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5",
  play: "M8 5l11 7-11 7z",
  plus: "M12 5v14M5 12h14",
  present: "M3 4.5h18M4.5 4.5v11h15v-11M12 15.5v2M8.5 20.5l3.5-3 3.5 3",
  probe: `${ring(12, 12, 5.5)}M12 3v5M12 16v5M3 12h5M16 12h5`,
  rectangle: "M4 6h16v12H4z",
  redo: "M15 5l5 4.5-5 4.5M20 9.5H9a5 5 0 0 0 0 10h4",
  rotate: "M20 12a8 8 0 1 1-2.5-5.8L20 8.5M20 4v4.5h-4.5",
  select: "M6 3.5l12.5 8.5-5.8 1.3L9.5 19z",
  share: "M12 15V4M8 7.5L12 3.5l4 4M5 12v8h14v-8",
  shrink: "M20 10h-6V4M14 10l6.5-6.5M4 14h6v6M10 14l-6.5 6.5",
  slit: `M6.5 17.5l11-11${ring(5, 19, 1.8)}${ring(19, 5, 1.8)}`,
  sun: `${ring(12, 12, 4)}M12 3v1.5M12 19.5V21M3 12h1.5M19.5 12H21M5.6 5.6l1.1 1.1M17.3 17.3l1.1 1.1M5.6 18.4l1.1-1.1M17.3 6.7l1.1-1.1`,
  trash: "M4.5 7h15M9.5 7V4h5v3M6.5 7l1 13h9l1-13",
  undo: "M9 5L4 9.5 9 14M4 9.5h11a5 5 0 0 1 0 10h-4",
  verify: "M12 3l7.5 3v6c0 4.5-3.5 7.5-7.5 9c-4-1.5-7.5-4.5-7.5-9V6zM8.8 12l2.3 2.3 4.2-4.6",
  warning: "M12 4l9 16H3zM12 10v4.5M12 17.2v.1",
};

export type IconName = keyof typeof paths;

export const icon = (name: IconName): TemplateResult =>
  html`<svg class="glyph" viewBox="0 0 24 24" aria-hidden="true"><path d=${paths[name]}></path></svg>`;
