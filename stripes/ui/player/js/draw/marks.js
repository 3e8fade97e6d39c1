/** @import { Pixel, Point, Scene, Sheet, Style } from "../types.js" */
/** @import { View } from "./view.js" */
import { clamp, isPlaced } from "../numbers.js";
import { counted, nameOf } from "../words.js";
import { drawFollowed } from "./followed.js";
import { along, inside } from "./view.js";

const TRAIL_PIXELS = 26;

/**
 * Everything that is a point, in any view.
 * @param {Sheet} sheet
 * @param {Scene} scene
 * @param {View} view
 */
export function drawMarks(sheet, scene, view) {
  const { brush, layers } = sheet;
  const { mechanism, used } = scene;
  brush.within(view.rect, () => {
    if (used) mechanism.ground?.(sheet, scene, used, view);
    if (layers.has("front")) drawFront(sheet, scene, view);
    if (layers.has("links") || scene.step === "assign" || scene.step === "fly") drawLinks(sheet, scene, view);
    if (layers.has("particles")) drawParticles(sheet, scene, view);
    if (layers.has("archive")) drawArchive(sheet, scene, view);
    if (used) mechanism.overlay?.(sheet, scene, used, view);
    if (layers.has("leaders")) drawLeaders(sheet, scene, view);
    if (layers.has("archive")) drawDropped(sheet, scene, view);
    if (sheet.followed !== null) drawFollowed(sheet, scene, view, sheet.followed);
  });
  drawFailures(sheet, scene, view.rect);
}

/**
 * Draws a mark, and makes it known to the pointer.
 * @param {Sheet} sheet
 * @param {Scene} scene
 * @param {View} view
 * @param {{point: Point, name: string, style: Style, radius: number, alpha?: number, halo?: boolean}} mark
 */
export function place(sheet, scene, view, mark) {
  const pixel = view.at(mark.point);
  if (mark.alpha === 0 || !inside(view.rect, pixel)) return;
  sheet.brush.mark(mark.style, pixel, mark.radius, mark);
  sheet.hits.push({ pixel, scene, point: mark.point, name: mark.name });
}

/**
 * How strongly the tried points show: an explanation keeps them quiet until their turn.
 * @param {Sheet} sheet
 * @param {Scene} scene
 */
export function presence({ followed }, { run, step, flight, settled, shown }) {
  const turn = run.swarm ? 0.22 + 0.78 * shown("assign") : Math.min(1, 4 * flight);
  return (step ? turn * (1 - 0.6 * settled) : 1) * (followed === null ? 0.9 : 0.35);
}

/**
 * @param {Sheet} sheet
 * @param {Scene} scene
 * @param {number} particle
 */
export function particleStyle({ brush, scenes }, { run, generation, used, flight }, particle) {
  if (flight === 0) return brush.roles.particle;
  if (generation.violation[particle] > 0) return brush.roles.infeasible;
  // Only a run on its own has room for the key to its moves.
  return (scenes.length === 1 && used?.moves && run.moves[used.moves[particle]]) || brush.roles.particle;
}

/** @type {(sheet: Sheet, scene: Scene, rect: import("../types.js").Rect) => void} */
export function drawFailures({ brush }, { generation, flight }, rect) {
  const failed = generation.F.filter((point) => !isPlaced(point)).length;
  if (!failed || flight === 0) return;
  const [x, y] = [rect.x + rect.width - 8 * brush.size, rect.y + 20 * brush.size];
  const words = `${counted(failed, "evaluation")} failed`;
  const width = brush.text(words, [x, y], { align: "right", halo: true, alpha: 0.9 });
  brush.mark({ ...brush.roles.infeasible, marker: "x" }, [x - width - 9 * brush.size, y], 4);
}

/** @type {(sheet: Sheet, scene: Scene, view: View) => void} */
function drawFront({ brush }, { space }, view) {
  const pixels = space.front.map((point) => view.at(point));
  const { colour } = brush.roles.front;
  if (space.signs.length === 2) brush.line(pixels, colour, { width: 1.5, alpha: 0.85 });
  else
    for (const [x, y] of pixels) brush.box({ x: x - 0.8, y: y - 0.8, width: 1.6, height: 1.6 }, colour, 0.5);
}

/** @type {(sheet: Sheet, scene: Scene, view: View) => void} */
function drawLinks({ brush }, { generation, used, positions, shown, step }, view) {
  const alpha = (step === "assign" ? 0.55 : 0.3) * Math.min(1, Math.sqrt(40 / positions.length));
  used?.followed?.forEach((member, particle) => {
    if (!isPlaced(positions[particle]) || !generation.before[member]) return;
    const [from, to] = [view.at(positions[particle]), view.at(generation.before[member])];
    const end = along(from, [to[0] - from[0], to[1] - from[1]], shown("assign"));
    brush.line([from, end], brush.roles.leader.colour, { alpha });
  });
}

/** @type {(sheet: Sheet, scene: Scene, view: View) => void} */
function drawParticles(sheet, scene, view) {
  const { brush } = sheet;
  const alpha = presence(sheet, scene);
  const radius = scene.positions.length > 80 ? 2.9 : 3.8;
  scene.positions.forEach((point, particle) => {
    if (!isPlaced(point) || alpha === 0) return;
    const style = particleStyle(sheet, scene, particle);
    let pixel = view.at(point);
    if (inside(view.rect, pixel)) {
      const origin = scene.generation.origin?.[particle];
      if (sheet.layers.has("trails") && isPlaced(origin))
        drawTrail(sheet, view.at(origin), pixel, style, alpha);
      brush.mark(style, pixel, radius, { alpha });
    } else pixel = drawAtEdge(sheet, view, pixel, style, alpha);
    sheet.hits.push({ pixel, scene, point, name: nameOf(scene, particle), particle });
  });
}

/** @type {(sheet: Sheet, from: Pixel, to: Pixel, style: Style, alpha: number) => void} */
function drawTrail({ brush }, from, to, { colour }, alpha) {
  const distance = Math.hypot(from[0] - to[0], from[1] - to[1]);
  if (distance < 4) return;
  const [dx, dy] = [(from[0] - to[0]) / distance, (from[1] - to[1]) / distance];
  const tip = along(to, [dx, dy], Math.min(distance, TRAIL_PIXELS * brush.size));
  const half = 1.7 * brush.size;
  brush.area([along(to, [-dy, dx], half), tip, along(to, [dy, -dx], half)], colour, 0.4 * alpha);
}

/**
 * An arrowhead on the frame that points to something out of view.
 * @type {(sheet: Sheet, view: View, pixel: Pixel, style: Style, alpha: number) => Pixel}
 */
function drawAtEdge({ brush }, { rect }, [x, y], { colour }, alpha) {
  /** @type {Pixel} */
  const tip = [clamp(x, rect.x + 2, rect.x + rect.width - 2), clamp(y, rect.y + 2, rect.y + rect.height - 2)];
  const angle = Math.atan2(y - tip[1], x - tip[0]);
  const wing = (/** @type {number} */ turn) =>
    along(tip, [Math.cos(angle + turn), Math.sin(angle + turn)], -6 * brush.size);
  brush.line([wing(0.7), tip, wing(-0.7)], colour, { alpha: 0.85 * alpha, width: 1.5 });
  return tip;
}

/** @type {(sheet: Sheet, scene: Scene, view: View) => void} */
function drawArchive(sheet, scene, view) {
  const { generation, settled, step } = scene;
  const { roles } = sheet.brush;
  const style = generation.archive_feasible
    ? roles.archive
    : { ...roles.archive, marker: roles.infeasible.marker };
  const name = generation.archive_feasible ? "Archive member" : "Least infeasible point so far";
  const radius = generation.archive.length > 60 ? 2.3 : generation.archive_feasible ? 3 : 5;
  const dropped = new Set(generation.dropped);
  const joined = sheet.plan && !step ? 0 : settled;
  const alpha = emphasisOfChanges(sheet, scene);
  generation.before.forEach((point, row) => {
    place(sheet, scene, view, { point, name, style, radius, alpha: dropped.has(row) ? 1 - joined : 1 });
  });
  for (const point of generation.newcomers.map((row) => generation.archive[row])) {
    place(sheet, scene, view, { point, name: `${name}, new`, style, radius, alpha: joined });
    if (alpha) sheet.brush.mark(roles.newcomer, view.at(point), Math.max(5.4, radius + 2.6), { alpha });
  }
  for (const point of generation.archive) {
    const pixel = view.at(point);
    if (settled > 0 && !inside(view.rect, pixel)) drawAtEdge(sheet, view, pixel, style, settled);
  }
}

/** @type {(sheet: Sheet, scene: Scene) => number} */
function emphasisOfChanges({ layers }, { generation, settled, step }) {
  const marked = (layers.has("changes") && generation.number > 0) || step === "archive";
  return marked ? settled * (step ? 1 : 0.75) : 0;
}

/** @type {(sheet: Sheet, scene: Scene, view: View) => void} */
function drawDropped(sheet, scene, view) {
  const { generation, step } = scene;
  const cross = {
    name: "Dropped from the archive",
    style: sheet.brush.roles.dropped,
    radius: step ? 4.5 : 3,
  };
  const alpha = emphasisOfChanges(sheet, scene);
  for (const row of generation.dropped)
    place(sheet, scene, view, { ...cross, alpha, point: generation.before[row] });
}

/** @type {(sheet: Sheet, scene: Scene, view: View) => void} */
function drawLeaders(sheet, scene, view) {
  const leaders = scene.used ? scene.mechanism.leaders(scene, scene.used) : [];
  const radius = (leaders.length > 24 ? 3.8 : 5.2) * scene.shown("leaders");
  const mark = { name: "Leader", style: sheet.brush.roles.leader, halo: leaders.length <= 40 };
  const { before, dropped } = scene.generation;
  // A leader that is dropped makes way for its cross.
  const leaving = new Set(emphasisOfChanges(sheet, scene) ? dropped.map((row) => before[row]) : []);
  for (const point of leaders) {
    const size = leaving.has(point) ? radius * (1 - scene.settled) : radius;
    if (size > 0) place(sheet, scene, view, { ...mark, point, radius: size });
  }
}
