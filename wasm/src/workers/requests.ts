// Everything that a worker can be asked. A new kind of request is a function in one of these tables.
import { peaks } from "../picture/peaks.ts";
import { picture } from "../picture/picture.ts";
import { profile } from "../picture/profile.ts";
import { reading } from "../picture/reading.ts";
import { solveRequests } from "./solve-requests.ts";
import { studyRequests } from "./study-requests.ts";

export const requests = { ...solveRequests, picture, reading, peaks, profile, ...studyRequests };

type Requests = typeof requests;
export type Kind = keyof Requests;
export type Input<K extends Kind> = Parameters<Requests[K]>[0];
export type Output<K extends Kind> = Awaited<ReturnType<Requests[K]>>;
