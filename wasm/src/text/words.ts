// Pieces of messages.

/** A user's text in quotes, short and free of control characters. */
export function quote(text: string, length = 40): string {
  const short = text.length > length ? `${text.slice(0, length - 1)}…` : text;
  return `"${printable(short)}"`;
}

/** Text that cannot move a terminal's cursor or reorder a line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]+/gu, " ");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** "a, b or c" */
export function listed(items: readonly string[], last = "or"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${last} ${items.at(-1)}`;
}

/** Insertions, deletions, changes and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        (last[j] ?? 0) + 1,
        (row[j - 1] ?? 0) + 1,
        (last[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? (older[j - 2] ?? Infinity) + 1 : Infinity,
      );
    }
    [older, last] = [last, row];
  }
  return last[b.length] ?? 0;
}

/** The known name that `name` is most likely a slip for. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const typed = name.slice(0, 40).toLowerCase();
  let best: string | undefined;
  let least = Math.max(1, Math.floor(typed.length / 2)) + 0.5;
  for (const candidate of [...known].slice(0, 2000)) {
    const lower = candidate.slice(0, 40).toLowerCase();
    const begins = typed.length > 2 && lower.startsWith(typed);
    // A shortened name, or one that starts alike, as "thru" and "through" do.
    const alike = begins ? 1.25 : lower.startsWith(typed.slice(0, 3)) ? 2.25 : Infinity;
    const distance = Math.min(editDistance(typed, lower), alike);
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}

/** The nearest of the known names as a question, or else all of them. */
export function suggestion(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  if (nearest !== undefined) return `Did you mean ${quote(nearest)}?`;
  return `Use ${listed(known.slice(0, 16).map((each) => quote(each)))}.`;
}
