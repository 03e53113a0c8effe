/**
 * How an element changes while its `presenting` property is set, so that it can be read from the
 * back of a room: the factors for the widths of lines and the sizes of labels, and the most
 * significant digits that a number shows.
 */
export const PRESENTATION = { lines: 2, labels: 1.7, digits: 4 } as const;
