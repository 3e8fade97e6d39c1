import {
  between,
  clamp,
  lattice,
  latticeSize,
  nearest,
  ontoPlane,
  plus,
  range,
  rotate,
} from "../geometry.js";
import { objective, scatter } from "../scenery.js";
import { bars, finding, scores, term } from "../words.js";

/** @import { Pen } from "../pen.js" */
/** @import { Chapter, Point } from "../types" */
/** @typedef {{p: Point, scene: number, perEdge: number}} State */

const CORNERS = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
// Yaw and pitch for each scene: along the third axis, from one side, and straight at the triangle.
const CAMERAS = [
  [0, 0],
  [0.36, 0.24],
  [Math.PI / 4, Math.atan(Math.SQRT1_2)],
];
const SHIFTS = [
  [-0.5, -0.5],
  [-0.28, -0.36],
  [0, -0.06],
];
const LABEL_SHIFTS = [
  [18, -12],
  [0, 22],
  [-18, -12],
];
const ZOOMS = [1, 1, 0.88];
const HEXAGON = [
  [2, -1, -1],
  [1, 1, -2],
  [-1, 2, -1],
  [-2, 1, 1],
  [-1, -1, 2],
  [1, -2, 1],
];

/** @type {(p: Point, factor: number) => Point} */
const times = (p, factor) => p.map((value) => value * factor);
/** The front is the part of the unit sphere where no objective is negative. @param {Point} p */
const onFront = (p) => times(p, 1 / Math.hypot(...p));
// Even heights and golden angles cover a sphere evenly.
const MEMBERS = range(170).map((i) => {
  const height = (i + 0.5) / 170;
  const [x, z] = rotate([Math.sqrt(1 - height ** 2), 0], (scatter(i) * Math.PI) / 2);
  return [x, height, z];
});

/** @param {number} scene */
function camera(scene) {
  /** @param {Point[]} stops */
  const now = (stops) => between(stops[Math.floor(scene)], stops[Math.ceil(scene)], scene % 1);
  const [[yaw, pitch], shift, [zoom]] = [CAMERAS, SHIFTS, ZOOMS.map((z) => [z])].map(now);
  const right = [Math.cos(yaw), 0, -Math.sin(yaw)];
  const up = [-Math.sin(yaw) * Math.sin(pitch), Math.cos(pitch), -Math.cos(yaw) * Math.sin(pitch)];
  const out = [Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), Math.cos(yaw) * Math.cos(pitch)];
  return {
    /** @param {Point} p */
    see: (p) =>
      [right, up].map((axis, i) => zoom * (axis[0] * p[0] + axis[1] * p[1] + axis[2] * p[2]) + shift[i]),
    /** The point of the sphere that is seen at a place. @param {Point} place */
    touch(place) {
      const [x, y] = place.map((value, i) => (value - shift[i]) / zoom);
      return [times(right, x), times(up, y), times(out, Math.sqrt(Math.max(0, 1 - x * x - y * y)))].reduce(
        plus,
      );
    },
  };
}

/** With two objectives, the third one's share goes to the others: the triangle folds onto its edge. @type {(p: Point, scene: number) => Point} */
const folded = (p, scene) => between([p[0] + p[2] / 2, p[1] + p[2] / 2, 0], p, Math.min(scene, 1));

/** @type {(state: State) => Point} */
const pointOf = ({ p, scene }) => onFront([p[0], p[1], p[2] * Math.min(scene, 1)]);

/** @param {State} state */
function stripeOf(state) {
  const centres = lattice(state.perEdge).filter((centre) => state.scene >= 0.5 || centre[2] === 0);
  return { centres, centre: centres[nearest(centres, ontoPlane(pointOf(state)))] };
}

/** @param {Pen} pen @param {State} state */
function drawCells(pen, state) {
  const { see } = camera(state.scene);
  const { centre: chosen } = stripeOf(state);
  const steps = state.perEdge - 1;
  /** @param {Point} p */
  const flat = (p) => see(folded(p, state.scene));
  pen.within(CORNERS.map(flat), () => {
    for (const centre of lattice(state.perEdge)) {
      const cell = HEXAGON.map((corner) => flat(plus(centre, times(corner, 1 / (3 * steps)))));
      const shade = Math.round(steps * (centre[0] + 2 * centre[1])) % 3;
      pen.area([cell], "stripe", `${centre}` === `${chosen}` ? 0.75 : 0.08 + 0.12 * shade);
    }
  });
  pen.line([...CORNERS, CORNERS[0]].map(flat), "anchor");
  for (const centre of lattice(state.perEdge)) pen.dot(flat(centre), "grey hollow", 3.5);
  pen.mark("diamond", flat(CORNERS[2]), "anchor", 7);
}

/** @param {Pen} pen @param {State} state */
function drawBands(pen, state) {
  const { see } = camera(state.scene);
  const { centres, centre: chosen } = stripeOf({ ...state, scene: 0 });
  const half = 0.5 / (state.perEdge - 1);
  pen.within(
    [
      [0, 0, 0],
      [1.05, 0, 0],
      [1.05, 1.05, 0],
      [0, 1.05, 0],
    ].map(see),
    () => {
      for (const [i, centre] of centres.entries()) {
        const corners = [
          [half, 1],
          [half, -1],
          [-half, -1],
          [-half, 1],
        ];
        const band = corners.map(([along, out]) => see(plus(centre, [out + along, out - along, 0])));
        pen.area([band], "stripe", centre === chosen ? 0.42 : i % 2 ? 0.06 : 0.17);
      }
    },
  );
  pen.line([CORNERS[0], CORNERS[1]].map(see), "anchor");
  for (const centre of centres) pen.dot(see(centre), "grey hollow", 3.5);
}

/** The front's rim and members; those in P's stripe stand out. @param {Pen} pen @param {State} state */
function drawFront(pen, state) {
  const { see } = camera(state.scene);
  const { centres, centre } = stripeOf(state);
  const rim = CORNERS.flatMap((corner, i) =>
    range(25).map((k) => between(corner, CORNERS[(i + 1) % 3], k / 24)),
  );
  /** @param {Point} p */
  const lifted = (p) => onFront(folded(p, state.scene));
  pen.line(rim.map(lifted).map(see), "archive");
  for (const member of MEMBERS.map(lifted)) {
    const mate = centres[nearest(centres, ontoPlane(member))] === centre;
    pen.dot(see(member), mate ? "archive" : "archive faint", mate ? 4.5 : 2.6);
  }
}

/** @param {Pen} pen @param {number} scene */
function drawAxes(pen, scene) {
  const { see } = camera(scene);
  for (const [i, corner] of CORNERS.entries()) {
    pen.faded(i < 2 ? 1 : Math.min(scene, 1), () => {
      pen.faded(Math.min(1, 2 - scene), () => pen.line([[0, 0, 0], corner].map(see), "grey thin"));
      pen.label(see(corner), objective(i + 1), "quiet", LABEL_SHIFTS[i]);
    });
  }
}

/** @type {Chapter<State>} */
export const lineToTriangle = {
  title: "From a line to a triangle",
  tab: "Triangle",
  gist: "A third objective adds a third anchor, and the stripes become cells.",
  prose: `With three objectives the ${term("archive", "front")} is a surface, here a dome, and the ${term("anchor", "anchors")} span a
    triangle. Spread the centres evenly over it. Drop a point straight onto the triangle’s plane: the nearest centre is
    its stripe, and the lowest member in each stripe leads, as before. The same recipe serves up to ten objectives.
    The 2005 paper only promised this; the design is this project’s.`,
  attempt: "Go from two objectives to three, then look straight down. Drag P over the front.",
  picture: "A curved front above the triangle of its three anchors, which is divided into cells.",
  view: { x: -0.72, y: -0.68, width: 1.46, height: 1.46 },
  start: () => ({ p: onFront([0.72, 0.55, 0.42]), scene: 1, perEdge: 5 }),
  controls: [
    { kind: "choice", key: "scene", label: "View", options: ["Two objectives", "Three", "Straight down"] },
    { kind: "slider", key: "perEdge", label: "Centres per edge", low: 2, high: 8 },
  ],
  handles: [
    {
      name: "P",
      label: "Point P",
      at: (state) => camera(state.scene).see(pointOf(state)),
      scores: (state) => pointOf(state).slice(0, state.scene ? 3 : 2),
      move(state, to) {
        const [x, y, z] = camera(state.scene)
          .touch(to)
          .map((value) => clamp(value, 0.001, 1));
        state.p = onFront(state.scene ? [x, y, z] : [...times(onFront([x, y]), 0.9), 0.42]);
      },
    },
  ],

  draw(pen, state) {
    const { see } = camera(state.scene);
    const grown = Math.min(state.scene, 1);
    const p = pointOf(state);
    const foot = folded(ontoPlane(p), state.scene);
    drawAxes(pen, state.scene);
    pen.faded(1 - grown, () => drawBands(pen, state));
    pen.faded(grown, () => drawCells(pen, state));
    drawFront(pen, state);
    for (const corner of CORNERS.slice(0, 2)) pen.mark("diamond", see(corner), "anchor", 7);
    pen.line([p, foot].map(see), "ink");
    pen.line([foot, folded(stripeOf(state).centre, state.scene)].map(see), "ink dashed");
    pen.dot(see(foot), "ink", 3);
  },

  readout(state, revealed) {
    const objectives = state.scene < 0.5 ? 2 : 3;
    const shown = revealed ? [2, 3, 4, 5] : [2, 3];
    const rows = shown.map((count) => ({
      name: `${count} objectives`,
      share: latticeSize(state.perEdge, count) / latticeSize(state.perEdge, revealed ? 5 : 3),
      value: `${latticeSize(state.perEdge, count)}`,
      role: count === 5 ? "newcomer" : "stripe",
      strong: count === objectives,
    }));
    const headline = `${objectives} anchors, ${latticeSize(state.perEdge, objectives)} stripes`;
    const [p, centre] = [pointOf(state), stripeOf(state).centre].map((q) => scores(q.slice(0, objectives)));
    return (
      finding(headline, `P = ${p} belongs to the centre ${centre}. So do the large dots.`) +
      bars(`Stripes, at ${state.perEdge} centres per edge`, rows)
    );
  },

  question({ perEdge }) {
    const count = latticeSize(perEdge, 5);
    return {
      prompt: `Keep ${perEdge} centres on each edge, but take five objectives. How many stripes is that?`,
      options: ["Under 30", "30 to 100", "Over 100"],
      answer: Number(count >= 30) + Number(count > 100),
      why: `${count}. The count grows fast, so with many objectives an edge can afford only a few centres.`,
    };
  },
};
