// The scene, its geometry and its results as files.
import { toDxf } from "@lib/entries/pictures.ts";
import { inPlainWords, toCsv, toLatex } from "@lib/entries/results.ts";
import { toJson } from "@lib/entries/scene.ts";
import { download, fileStem } from "../ui/download.ts";
import { chargeTable, lineTable, matrixTable, probeTable, valueTable } from "../ui/tables.ts";
import type { Workspace } from "./workspace.ts";

export type Format = "json" | "dxf" | "csv" | "latex";

/** Waits for the solve in progress, if there is one. */
function settled({ solver }: Workspace): Promise<void> {
  return new Promise((resolve) => {
    const check = () => {
      if (solver.state.status === "solving") return;
      unsubscribe();
      resolve();
    };
    const unsubscribe = solver.subscribe(check);
    check();
  });
}

function resultTables({ solver, scene: current }: Workspace) {
  const { status, result, scene, error } = solver.state;
  if (status !== "solved" || !result || !scene) {
    throw new Error(
      `There is no result yet. ${error ? inPlainWords(error.message) : 'Press "Solve again", under the value.'}`,
    );
  }
  const solved = { result, scene: { ...scene, title: current.title } };
  const line = lineTable(solved, current.view?.permittivity ?? 1);
  const tables = [
    valueTable(solved),
    chargeTable(solved),
    matrixTable(solved),
    probeTable(solved),
    line,
  ];
  return tables.filter(({ rows }) => rows.length);
}

export async function save(format: Format, workspace: Workspace): Promise<void> {
  const { scene } = workspace;
  const stem = fileStem(scene.title);
  if (format === "json") return download(`${stem}.json`, toJson(scene), "application/json");
  if (format === "dxf") return download(`${stem}.dxf`, toDxf(scene), "image/vnd.dxf");
  await settled(workspace);
  const tables = resultTables(workspace);
  if (format === "csv")
    return download(`${stem}-results.csv`, tables.map(toCsv).join("\n"), "text/csv");
  download(`${stem}-results.tex`, tables.map(toLatex).join("\n"), "application/x-tex");
}
