// The forms that float over the drawing, which a first visit does not wait for.
import "../editor/layers-form.ts";
import "../editor/selection-bar.ts";
