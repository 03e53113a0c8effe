// The tables of a result, with the plates named as they are on screen.
import * as tables from "@lib/entries/results.ts";
import { shapeName } from "../edits/parts.ts";
import { outcomeOf, type Solved } from "./readings.ts";

const namesOf =
  ({ scene }: Solved) =>
  (k: number) =>
    shapeName(scene, k);

export const valueTable = (solved: Solved) =>
  tables.valueTable(outcomeOf(solved), solved.scene.title);

export const chargeTable = (solved: Solved, most?: number) =>
  tables.chargeTable(outcomeOf(solved), namesOf(solved), most);

export const matrixTable = (solved: Solved, most?: number) =>
  tables.matrixTable(outcomeOf(solved), namesOf(solved), most);

export const probeTable = (solved: Solved, most?: number) =>
  tables.probeTable(outcomeOf(solved), most);

export const lineTable = (solved: Solved, permittivity: number) =>
  tables.lineTable(outcomeOf(solved), permittivity);
