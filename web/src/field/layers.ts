export { layersOf } from "@lib/picture/view.ts";
