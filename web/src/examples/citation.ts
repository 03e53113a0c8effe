// The paper that arccap follows. The pages take it from here as they are built, and a test holds
// CITATION.cff and the manual to it.
export const PAPER = {
  authors: "H. Hakula, M. M. S. Nasser and M. Vuorinen",
  title: "Conformal capacity and polycircular domains",
  journal: "Journal of Computational and Applied Mathematics",
  volume: 420,
  year: 2023,
  article: 114802,
} as const;

const { authors, title, journal, volume, year, article } = PAPER;

export const CITATION = `${authors}, “${title}”, ${journal} ${volume} (${year}), ${article}`;
