/** @import { Basis, Panel, Pixel, Rect, Scene, Sheet, Used } from "../types.js" */
import { bottomAxis, leftAxis, placeholder } from "../draw/axes.js";
import { drawBars } from "../draw/bars.js";
import { fit, proportioned } from "../draw/camera.js";
import { drawMarks } from "../draw/marks.js";
import { along, inset, View } from "../draw/view.js";
import { clamp, ease, isPlaced, mix } from "../numbers.js";
import { degrees } from "../words.js";
import { rotate, stripeCounts, unlaid } from "./stripe-counts.js";

/** @type {Panel} The plane turned by θ, over the counts per stripe. */
export const rotated = {
  title: "Rotated space",
  note({ used, shown }) {
    if (!used) return "";
    return shown("rotate") ? `turned by θ = ${degrees(used.theta * shown("rotate"))}` : "not turned yet";
  },
  draw(sheet, scene, rect) {
    const { brush } = sheet;
    const { used } = scene;
    const bars = clamp(0.2 * rect.height, 62 * brush.size, 110 * brush.size);
    const whole = inset(rect, 0, 4 * brush.size, 0, 66 * brush.size);
    if (!used) return placeholder(brush, whole, unlaid(scene));
    const area = inset(whole, 0, 0, bars + 20 * brush.size, 0);
    const turn = scene.shown("rotate");
    const basis = turned(used.theta * turn, scene.space.signs, turn);
    const { before, archive } = scene.generation;
    const points = [...used.centres, ...before, ...(scene.step && !scene.settled ? [] : archive)].filter(
      isPlaced,
    );
    // A mirrored axis passes through zero length, so the camera is aimed with the plain turn.
    const plain = turn < 0.5 ? turned(0, scene.space.signs, 0) : turned(used.theta, [1, 1], 1);
    const aimed = scene.space.signs.includes(-1) ? plain : basis;
    const { camera, shot } = sheet.aim("rotated", () =>
      fit(points, used.scale, aimed, area, scene.step === "rotate" ? 0.4 : 0.65),
    );
    const view = new View(area, shot.centre, proportioned(shot.span, used.scale), basis);
    drawMarks({ ...sheet, plan: true }, scene, view);
    if (scene.step === "rotate") brush.within(area, () => drawAngle(sheet, used, view, turn));
    const alpha = ease(turn, 0.9, 1);
    drawAxes(sheet, used, view, alpha);
    sheet.regions.push({ view, camera });
    if (alpha > 0) drawCounts(sheet, scene, used, view, inset(whole, whole.height - bars, 0, 0, 0));
  },
};

/**
 * Maximised objectives are mirrored while the plane turns, so that lower is better in the end.
 * @type {(angle: number, signs: number[], turn: number) => Basis}
 */
function turned(angle, signs, turn) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [across, up] = signs.map((sign) => mix(sign, 1, turn));
  return [
    [cos * across, -sin * up],
    [sin * across, cos * up],
  ];
}

/** @type {(sheet: Sheet, used: Used, view: View, alpha: number) => void} */
function drawAxes({ brush }, used, view, alpha) {
  const { x, y, width, height } = view.rect;
  const low = rotate(used, view.under([x, y + height]));
  const high = rotate(used, view.under([x + width, y]));
  bottomAxis(brush, view.rect, low[0], high[0], "f1r", { alpha, compact: true });
  leftAxis(brush, view.rect, low[1], high[1], "f2r", alpha);
}

/** @type {(sheet: Sheet, scene: Scene, used: Used, view: View, rect: Rect) => void} */
function drawCounts(sheet, scene, used, view, rect) {
  const [first, second] = used.centres.map((centre) => view.at(centre)[0]);
  if (second > first)
    drawBars(sheet, rect, stripeCounts(sheet, scene, used), { first, pitch: second - first, noun: "stripe" });
}

/**
 * The angle between where the anchors' segment lay and where it lies now.
 * @type {(sheet: Sheet, used: Used, view: View, turn: number) => void}
 */
function drawAngle({ brush }, { centres, theta }, view, turn) {
  const [a, b] = [view.at(centres[0]), view.at(centres[centres.length - 1])];
  const now = Math.atan2(b[1] - a[1], b[0] - a[0]);
  const radius = Math.min(90 * brush.size, 0.45 * Math.hypot(b[0] - a[0], b[1] - a[1]));
  /** @type {(share: number, distance: number) => Pixel} */
  const at = (share, distance) => {
    const angle = now + share * theta * turn;
    return along(a, [Math.cos(angle), Math.sin(angle)], distance);
  };
  const arc = Array.from({ length: 25 }, (_, index) => at(index / 24, radius));
  const { colour } = brush.roles.anchor;
  brush.area([a, ...arc], colour, 0.16);
  brush.line(arc, colour, { width: 1.5 });
  brush.line([a, at(1, 2 * radius)], colour, { dash: [3, 4] });
  brush.text("θ", at(0.5, radius + 11 * brush.size), { align: "center", size: 15, halo: true, alpha: turn });
}
