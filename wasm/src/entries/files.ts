// The readers of files. They are large, so pages import this on demand.
export { readScene } from "../files/read.ts";
