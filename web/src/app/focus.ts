// Whose a key or a paste is.

export const inDialog = (event: Event): boolean =>
  event.composedPath().some((target) => target instanceof HTMLDialogElement);

export function isTyping(event: Event): boolean {
  const [target] = event.composedPath();
  const field = 'textarea, select, input:not([type="range"], [type="checkbox"], [type="radio"])';
  return target instanceof Element && target.matches(field);
}
