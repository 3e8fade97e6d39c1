/** @import { Mechanism, Panel, Point, Scene, Sheet, Step, Used } from "../types.js" */
/** @import { View } from "../draw/view.js" */
import { placeholder, plotArea } from "../draw/axes.js";
import { place } from "../draw/marks.js";
import { isPlaced } from "../numbers.js";
import { parallel } from "../panels/parallel.js";
import { drawPlane } from "../panels/plane.js";
import { unlaid } from "../panels/stripe-counts.js";
import { counted, figure, tried } from "../words.js";
import { setbacks, turnover } from "./shared.js";

const BOXES_HIGH = 14;

/** @type {(used: Used) => boolean} */
const sized = ({ epsilon }) => isPlaced(epsilon) && epsilon.every((side) => side > 0);

/** @type {(used: Used, point: Point) => Point} */
const cornerOf = ({ epsilon }, point) =>
  point.map((value, axis) => Math.floor(value / epsilon[axis]) * epsilon[axis]);

/** @type {Step[]} */
const steps = [
  {
    id: "boxes",
    label: "Boxes",
    caption({ generation }, { epsilon }) {
      const sides =
        new Set(epsilon).size === 1 ? figure(epsilon[0]) : epsilon.map((side) => figure(side)).join(" × ");
      return `The space is tiled with boxes of ε = ${sides}, and the archive's ${counted(generation.before.length, "member")} hold one box each.`;
    },
  },
  {
    id: "breed",
    label: "Breed",
    caption: (scene) =>
      `One at a time, ${tried(scene, scene.generation.F.length)} are bred from a duel's winner and a random archive member${setbacks(scene)}.`,
  },
  {
    id: "archive",
    label: "Archive",
    caption: (scene) =>
      `Boxes beat boxes, and a shared box keeps the point nearer to its best corner. ${turnover(scene)}.`,
  },
];

/** @type {Panel} */
const magnifier = {
  title: "Under the magnifier",
  note: () => "the archive's middle",
  draw(sheet, scene, rect) {
    const { used, generation } = scene;
    const area = plotArea(sheet.brush, rect);
    const middle = generation.archive[generation.archive.length >> 1];
    if (!used || !sized(used) || !middle) return placeholder(sheet.brush, area, unlaid(scene));
    const target = { centre: middle, span: used.epsilon.map((side) => side * BOXES_HIGH) };
    const { camera, shot } = sheet.aim("magnifier", () => target);
    drawPlane(sheet, scene, area, shot, camera);
  },
};

/** @type {(sheet: Sheet, scene: Scene, used: Used, view: View) => void} */
function drawBoxes(sheet, scene, used, view) {
  const { brush, layers } = sheet;
  const { generation, settled } = scene;
  for (const point of (layers.has("population") && used.population) || []) {
    place(sheet, scene, view, {
      point,
      name: "Population member",
      style: brush.roles.population,
      radius: 2.2,
      alpha: 0.7,
    });
  }
  if (!layers.has("boxes") || !sized(used) || used.epsilon.length > 2) return;
  const { colour } = brush.roles.stripe;
  const [width, height] = used.epsilon;
  const alpha = scene.shown("boxes");
  for (const member of settled < 0.5 ? generation.before : generation.archive) {
    const [x, y] = cornerOf(used, member);
    const corners = [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ];
    brush.area(
      corners.map((corner) => view.at(corner)),
      colour,
      0.4 * alpha,
    );
  }
  const { rect } = view;
  const [x, y] = view.at(cornerOf(used, view.centre));
  const [across, down] = [Math.abs(width * view.right[0]), Math.abs(height * view.up[1])];
  if (Math.min(across, down) < 8) return;
  for (let line = rect.x + ((x - rect.x) % across); line < rect.x + rect.width; line += across) {
    brush.box({ ...rect, x: line, width: 1 }, colour, 0.3 * alpha);
  }
  for (let line = rect.y + ((y - rect.y) % down); line < rect.y + rect.height; line += down) {
    brush.box({ ...rect, y: line, height: 1 }, colour, 0.3 * alpha);
  }
}

/** @type {(run: unknown, objectives: number) => Mechanism} */
export const boxes = (_, objectives) => ({
  intro: "Children are bred one at a time, and the archive keeps at most one point in each small box.",
  steps,
  layers: objectives === 2 ? ["population", "boxes"] : objectives === 3 ? ["population"] : [],
  second: objectives === 2 ? magnifier : objectives === 3 ? parallel : null,
  leaders: () => [],
  ground: drawBoxes,
});
