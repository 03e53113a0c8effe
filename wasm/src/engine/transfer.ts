// Large arrays that leave a worker without being copied.

const handedOver = new WeakSet<object>();

/** Marks a field of a reply to be moved, not copied. The handler must not keep the array. */
export function handOver<T extends ArrayBufferView>(array: T): T {
  handedOver.add(array);
  return array;
}

export function buffersToMove(output: unknown): ArrayBuffer[] {
  if (typeof output !== "object" || output === null || ArrayBuffer.isView(output)) return [];
  return Object.values(output)
    .filter((field) => handedOver.has(field))
    .map((field) => field.buffer);
}
