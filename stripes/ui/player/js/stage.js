/** @import { Hit, Panel, Pixel, Rect, Region, Scene, Sheet, Shot, Theme } from "./types.js" */
import { Brush } from "./draw/brush.js";
import { Camera } from "./draw/camera.js";
import { inset, inside } from "./draw/view.js";
import { parallel } from "./panels/parallel.js";
import { plane } from "./panels/plane.js";
import { drawShares } from "./panels/shares.js";
import { solid } from "./panels/solid.js";
import { igd } from "./words.js";

const NARROW = 620;
const START_ORBIT = { yaw: 0.42, pitch: 0.36 };
const REACH_PIXELS = 14;
const ZOOM_BUTTONS = 54; // their width, in the top right corner

/** The canvas: it lays the panels out, and remembers what it drew for the pointer. */
export class Stage {
  /** @type {Map<string, Camera>} */
  cameras = new Map();
  orbit = START_ORBIT;
  /** @type {Hit[]} */
  hits = [];
  /** @type {Region[]} */
  regions = [];
  box = { width: 0, height: 0 };
  moving = false;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
  }

  /** Whether the user has zoomed, panned or turned anything. */
  get held() {
    return this.orbit !== START_ORBIT || [...this.cameras.values()].some((camera) => camera.held);
  }

  reset() {
    this.orbit = START_ORBIT;
    for (const camera of this.cameras.values()) camera.held = false;
  }

  /**
   * @param {Scene[]} scenes
   * @param {{theme: Theme, layers: Set<string>, followed: number | null}} view
   * @param {number} seconds How far the cameras move on.
   */
  draw(scenes, { theme, layers, followed }, seconds, brush = new Brush(this.canvas, this.box, theme)) {
    /** @type {Map<string, {camera: Camera, shot: Shot}>} */
    const aimed = new Map();
    /** @type {Sheet["aim"]} */
    const aim = (name, target) => {
      const camera = this.cameras.get(name) ?? new Camera();
      const result = aimed.get(name) ?? { camera, shot: camera.follow(target(), seconds) };
      this.cameras.set(name, camera);
      aimed.set(name, result);
      return result;
    };
    /** @type {Sheet} */
    const sheet = { brush, scenes, layers, followed, orbit: this.orbit, aim, hits: [], regions: [] };
    const whole = { x: 0, y: 0, ...this.box };
    if (scenes.length === 1) drawOne(sheet, scenes[0], whole);
    else drawSeveral(sheet, whole);
    this.hits = sheet.hits;
    this.regions = sheet.regions;
    this.moving = [...aimed.values()].some(({ camera }) => camera.moving);
  }

  /** A particle that is easy to see. */
  middleParticle() {
    const { x, y, width, height } = this.regions[0]?.view.rect ?? { x: 0, y: 0, ...this.box };
    const hit = this.hitAt(
      [x + width / 2, y + height / 2],
      ({ particle }) => particle !== undefined,
      Infinity,
    );
    return hit?.particle ?? 0;
  }

  /** @param {Pixel} pixel */
  regionAt(pixel) {
    return this.regions.find(({ view }) => inside(view.rect, pixel));
  }

  /**
   * The nearest mark within reach; of marks in one place, the one on top.
   * @param {Pixel} pixel
   * @param {(hit: Hit) => boolean} [wanted]
   */
  hitAt([x, y], wanted = () => true, reach = REACH_PIXELS) {
    const distance = (/** @type {Hit} */ { pixel }) => Math.hypot(pixel[0] - x, pixel[1] - y);
    const near = this.hits.filter((hit) => distance(hit) <= reach && wanted(hit));
    return near.reverse().sort((a, b) => distance(a) - distance(b))[0];
  }
}

/**
 * How many panels stand side by side.
 * @type {(panels: number, width: number) => number}
 */
export function columnsFor(panels, width) {
  const rows = Math.ceil(panels / Math.max(1, Math.floor(width / (panels > 2 ? 215 : NARROW / 2))));
  return Math.ceil(panels / rows);
}

/** @type {(scene: Scene) => Panel} */
const mainPanel = ({ space: { signs } }) =>
  signs.length === 2 ? plane : signs.length === 3 ? solid : parallel;

/** @type {(whole: Rect, count: number, gap: number) => Rect[]} */
function split(whole, count, gap) {
  const columns = columnsFor(count, whole.width);
  const rows = Math.ceil(count / columns);
  const [width, height] = [(whole.width + gap) / columns, (whole.height + gap / 2) / rows];
  return Array.from({ length: count }, (_, index) => ({
    x: (index % columns) * width,
    y: Math.floor(index / columns) * height,
    width: width - gap,
    height: height - gap / 2,
  }));
}

/** @type {(sheet: Sheet, scene: Scene, whole: Rect) => void} */
function drawOne(sheet, scene, whole) {
  const { brush } = sheet;
  const panels = [mainPanel(scene), scene.mechanism.second].filter((panel) => panel !== null);
  split(whole, panels.length, 20 * brush.size).forEach((rect, index) => {
    const strip = index === 0 && scene.run.moves.length ? 56 * brush.size : 0;
    heading(brush, clear(brush, rect, whole), panels[index].title, panels[index].note(scene));
    panels[index].draw(sheet, scene, inset(rect, 24 * brush.size, 0, strip, 0));
    if (strip) drawShares(sheet, scene, inset(rect, rect.height - strip, 0, 0, 0));
  });
}

/** @type {(sheet: Sheet, whole: Rect) => void} */
function drawSeveral(sheet, whole) {
  const { brush, scenes } = sheet;
  split(whole, scenes.length, 12 * brush.size).forEach((rect, index) => {
    const scene = scenes[index];
    const { title, style } = scene.run;
    const words = inset(rect, 0, 0, 0, 18 * brush.size);
    const figures = `IGD ${igd(scene)} in generation ${scene.generation.number}`;
    brush.mark(style, [rect.x + 7 * brush.size, rect.y + 9 * brush.size], 4.5);
    heading(brush, clear(brush, words, whole), title, "");
    brush.text(figures, [words.x, rect.y + 26 * brush.size], { size: 12, room: words.width });
    mainPanel(scene).draw(sheet, scene, inset(rect, 37 * brush.size, 0, 0, 0));
  });
}

/**
 * A panel's width, less the zoom buttons where they stand over it.
 * @type {(brush: Brush, rect: Rect, whole: Rect) => Rect}
 */
const clear = ({ size }, rect, whole) =>
  rect.y === 0 && rect.x + rect.width > whole.width - 1 ? inset(rect, 0, ZOOM_BUTTONS * size, 0, 0) : rect;

/** @type {(brush: Brush, rect: Rect, title: string, note: string) => void} */
function heading(brush, { x, y, width }, title, note) {
  const middle = y + 9 * brush.size;
  const taken =
    brush.text(title, [x, middle], { bold: true, size: 13.5, alpha: 1, room: width }) + 8 * brush.size;
  if (width - taken > 60) brush.text(note, [x + taken, middle], { size: 12.5, room: width - taken });
}
