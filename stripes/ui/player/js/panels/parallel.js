/** @import { Panel, Pixel, Point, Scene, Sheet } from "../types.js" */
import { rule } from "../draw/axes.js";
import { guides } from "../draw/followed.js";
import { ranges } from "../draw/framing.js";
import { drawFailures, particleStyle, presence } from "../draw/marks.js";
import { inset } from "../draw/view.js";
import { clamp, isPlaced } from "../numbers.js";
import { figure, nameOf } from "../words.js";

/** @typedef {(point: Point) => Pixel[]} Tracer */

/** @type {Panel} Any number of objectives: a design is a line that crosses one axis for each. */
export const parallel = {
  title: "Parallel coordinates",
  note: () => "each line is one design; better is down",
  draw(sheet, scene, rect) {
    const { brush } = sheet;
    const { signs, labels } = scene.space;
    const area = inset(rect, 16 * brush.size, 28 * brush.size, 36 * brush.size, 28 * brush.size);
    const { centre, span } = sheet.aim("parallel", () => ranges(sheet.scenes)).shot;
    const pitch = area.width / (signs.length - 1);
    const floor = area.y + area.height;
    /** @type {Tracer} */
    const trace = (point) =>
      point.map((value, axis) => [
        area.x + axis * pitch,
        area.y + area.height * clamp(0.5 - (value - centre[axis]) / span[axis], 0, 1),
      ]);
    signs.forEach((sign, axis) => {
      const x = Math.round(area.x + axis * pitch) + 0.5;
      const end = (/** @type {number} */ side) =>
        figure(sign * rounded(centre[axis] + (side * span[axis]) / 2, span[axis]), span[axis]);
      rule(brush, x, area.y, x, floor, 1.5);
      brush.text(end(1), [x, area.y - 9 * brush.size], { align: "center", size: 10.5 });
      brush.text(end(-1), [x, floor + 10 * brush.size], { align: "center", size: 10.5 });
      const outer = axis === 0 || axis === signs.length - 1;
      const style = { size: 12.5, alpha: 0.9, room: Math.min(pitch - 4, outer ? 64 * brush.size : Infinity) };
      brush.text(labels[axis], [x, floor + 26 * brush.size], { ...style, align: "center" });
    });
    drawLines(sheet, scene, trace);
    drawPicked(sheet, scene, trace);
    drawFailures(sheet, scene, area);
  },
};

/**
 * To a thousandth of an axis, so that its end reads 0 and not 1e-17.
 * @type {(value: number, span: number) => number}
 */
function rounded(value, span) {
  const grain = 10 ** Math.floor(Math.log10(span) - 3);
  return Math.round(value / grain) * grain;
}

/** @type {(sheet: Sheet, scene: Scene, trace: Tracer) => void} */
function drawLines(sheet, scene, trace) {
  const { brush, layers } = sheet;
  const { generation, settled } = scene;
  const members = settled < 0.5 ? generation.before : generation.archive;
  const alpha = clamp(3 / Math.sqrt(members.length), 0.1, 0.8);
  for (const point of layers.has("archive") ? members : []) {
    brush.line(trace(point), brush.roles.archive.colour, { alpha });
  }
  const faint = presence(sheet, scene) * clamp(2 / Math.sqrt(scene.positions.length), 0.1, 0.5);
  scene.positions.forEach((point, particle) => {
    if (!layers.has("particles") || !isPlaced(point)) return;
    const dash = generation.violation[particle] > 0 ? [2, 4] : undefined;
    const pixels = trace(point);
    brush.line(pixels, particleStyle(sheet, scene, particle).colour, { alpha: faint, dash });
    for (const pixel of pixels)
      sheet.hits.push({ pixel, scene, point, name: nameOf(scene, particle), particle });
  });
}

/**
 * The leaders, and a followed particle with what pulled it.
 * @type {(sheet: Sheet, scene: Scene, trace: Tracer) => void}
 */
function drawPicked(sheet, scene, trace) {
  const { brush, followed } = sheet;
  const { used } = scene;

  /** @type {(point: Point, name: string, style: import("../types.js").Style, alpha: number, width: number) => void} */
  function pick(point, name, style, alpha, width) {
    const pixels = trace(point);
    brush.line(pixels, style.colour, { alpha, width });
    for (const pixel of alpha > 0 ? pixels : []) {
      brush.mark(style, pixel, 2 + width, { alpha });
      sheet.hits.push({ pixel, scene, point, name });
    }
  }

  const leaders = used && sheet.layers.has("leaders") ? scene.mechanism.leaders(scene, used) : [];
  const alpha =
    scene.shown("leaders") * (followed === null ? clamp(4 / Math.sqrt(leaders.length), 0.4, 0.9) : 0.15);
  for (const point of leaders) pick(point, "Leader", brush.roles.leader, alpha, 1.3);
  for (const point of used?.anchors && scene.step === "anchors" ? used.anchors : [])
    pick(point, "Anchor", brush.roles.anchor, 1, 2);
  for (const point of used?.centres && scene.step === "centres" ? used.centres : [])
    pick(point, "Centre", brush.roles.centre, 0.8, 1);
  if (followed === null || !isPlaced(scene.positions[followed])) return;
  for (const [name, role, point] of guides(scene, followed))
    pick(point, `Its ${name}`, brush.roles[role], 1, 2);
  pick(scene.positions[followed], nameOf(scene, followed), { colour: brush.ink, marker: "circle" }, 1, 2.2);
}
