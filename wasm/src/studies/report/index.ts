import type { Report } from "../../plot/report.ts";
import { expected } from "../../scene/fields.ts";
import type { BoundsStudy } from "../bounds.ts";
import type { ConvergenceStudy } from "../convergence.ts";
import type { MapStudy } from "../map.ts";
import type { MobiusStudy } from "../mobius.ts";
import type { SweepStudy } from "../sweep.ts";
import type { VerifyStudy } from "../verify.ts";
import { boundsReport } from "./bounds.ts";
import { convergenceReport } from "./convergence.ts";
import { mapReport } from "./map.ts";
import { mobiusReport } from "./mobius.ts";
import type { ReportView } from "./shared.ts";
import { sweepReport } from "./sweep.ts";
import { verifyReport } from "./verify.ts";

export type Study =
  ConvergenceStudy | VerifyStudy | SweepStudy | BoundsStudy | MobiusStudy | MapStudy;

export function reportOf(study: Study, view: ReportView = {}): Report {
  switch (study?.study) {
    case "convergence":
      return convergenceReport(study, view);
    case "verify":
      return verifyReport(study);
    case "sweep":
      return sweepReport(study, view);
    case "bounds":
      return boundsReport(study, view);
    case "mobius":
      return mobiusReport(study);
    case "map":
      return mapReport(study, view);
    default:
      return expected("the result of a study, or a conformal map's grid()", study, "study");
  }
}
