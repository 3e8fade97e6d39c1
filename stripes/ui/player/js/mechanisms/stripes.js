/** @import { Mechanism, Pixel, Run, Scene, Sheet, Used } from "../types.js" */
/** @import { View } from "../draw/view.js" */
import { place } from "../draw/marks.js";
import { along, beyond } from "../draw/view.js";
import { mixPoints } from "../numbers.js";
import { overhead } from "../panels/overhead.js";
import { rotated } from "../panels/rotated.js";
import { countsPanel } from "../panels/stripe-counts.js";
import { drawCells } from "./stripe-cells.js";
import { stepsFor, working } from "./stripe-words.js";

/**
 * @param {Run} run
 * @param {number} objectives
 * @returns {Mechanism}
 */
export function stripes(run, objectives) {
  const breeds = run.fields.some(([path]) => path === "used.pool");
  const who =
    run.swarm && !run.moves.length
      ? "Each particle follows the leader of a stripe"
      : "Stripes steer the search to thin parts";
  return {
    intro: `${who}, so the archive spreads evenly while it moves towards the best trade-offs.`,
    steps: stepsFor(run, objectives, breeds),
    layers: ["anchors", "centres", "stripes", ...(breeds ? [] : ["leaders", "links"])],
    second: objectives === 2 ? rotated : objectives === 3 ? overhead : countsPanel,
    leaders: ({ generation }, { leaders }) =>
      breeds ? [] : leaders.filter((row) => row >= 0).map((row) => generation.before[row]),
    ground: objectives === 2 ? drawBands : drawCells,
    overlay: drawAnchors,
    working,
  };
}

/** @type {(sheet: Sheet, scene: Scene, used: Used, view: View) => void} */
function drawBands({ brush, layers, followed }, scene, used, view) {
  const last = used.centres.length - 1;
  const [a, b] = [view.at(used.centres[0]), view.at(used.centres[last])];
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
  if (!layers.has("stripes") || !(length > 0)) return;
  const lengthwise = view.heading(used.normal.map((part, axis) => part * used.scale[axis]));
  const far = Math.max(beyond(view.rect, a), beyond(view.rect, b));
  /** @type {(stripe: number) => Pixel} Where a stripe begins. The outer two are open-ended. */
  const border = (stripe) => {
    const distance = stripe === 0 ? -far : stripe > last ? length + far : ((stripe - 0.5) * length) / last;
    return along(a, [(b[0] - a[0]) / length, (b[1] - a[1]) / length], distance);
  };
  const chosen = followed === null ? -1 : used.assigned?.[followed];
  for (let stripe = 0; stripe <= last; stripe++) {
    const [from, to] = [border(stripe), border(stripe + 1)];
    const corners = [
      along(from, lengthwise, far),
      along(to, lengthwise, far),
      along(to, lengthwise, -far),
      along(from, lengthwise, -far),
    ];
    const outer = stripe === 0 || stripe === last;
    const tint = stripe === chosen ? 0.24 : stripe % 2 ? (outer ? 0.09 : 0.15) : 0;
    brush.area(
      corners,
      brush.roles[stripe === chosen ? "particle" : "stripe"].colour,
      tint * scene.shown("centres"),
    );
    if (stripe === last && !tint)
      brush.line([corners[0], corners[3]], brush.roles.stripe.colour, {
        alpha: 0.2 * scene.shown("centres"),
      });
  }
}

/** @type {(sheet: Sheet, scene: Scene, used: Used, view: View) => void} */
function drawAnchors(sheet, scene, used, view) {
  const { brush, layers } = sheet;
  const { centres, anchors } = used;
  const corners =
    anchors.length === 2 ? [centres[0], centres[centres.length - 1]] : [...used.corners, used.corners[0]];
  const [anchored, centred] = [scene.shown("anchors"), scene.shown("centres")];
  if (layers.has("anchors")) {
    const outline = corners.map((corner) => view.at(mixPoints(corners[0], corner, anchored)));
    brush.line(outline, brush.roles.anchor.colour, { width: 1.3, alpha: 0.9 });
  }
  centres.forEach((point, stripe) => {
    const alpha = layers.has("centres") ? Math.max(0, Math.min(1, centred * centres.length - stripe)) : 0;
    const radius = centres.length > 30 ? 2.2 : 3.6;
    place(sheet, scene, view, {
      point,
      name: `Centre ${stripe + 1}`,
      style: brush.roles.centre,
      radius,
      alpha,
    });
    if (scene.step !== "centres" || centres.length > 30) return;
    const pixel = along(view.at(point), [0.6, -0.8], 13 * brush.size);
    brush.text(String(stripe + 1), pixel, { align: "center", alpha, halo: true });
  });
  anchors.forEach((point, axis) => {
    if (!layers.has("anchors")) return;
    const letter = "abc"[axis];
    const style = brush.roles.anchor;
    // Pale inside, since an anchor is often a leader too.
    place(sheet, scene, view, {
      point,
      name: `Anchor ${letter}`,
      style,
      radius: 8 * anchored,
      alpha: 0.3 * anchored,
    });
    brush.mark({ ...style, marker: `${style.marker}-open` }, view.at(point), 8 * anchored);
    if (sheet.scenes.length > 1) return;
    const pixel = along(view.at(point), [axis === 1 ? 0.8 : -0.8, 0.6], 17 * brush.size);
    brush.text(letter, pixel, { align: "center", bold: true, size: 13, alpha: anchored, halo: true });
  });
}
