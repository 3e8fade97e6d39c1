/** @import { Panel } from "../types.js" */
import { placeholder } from "../draw/axes.js";
import { drawBars } from "../draw/bars.js";
import { fit, proportioned } from "../draw/camera.js";
import { drawMarks } from "../draw/marks.js";
import { inset, orbitBasis, View } from "../draw/view.js";
import { clamp, isPlaced, mix } from "../numbers.js";
import { counted } from "../words.js";
import { stripeCounts, unlaid } from "./stripe-counts.js";

/** @type {Panel} Three objectives, seen along the stripes. */
export const overhead = {
  title: "Straight down on the triangle",
  note({ used, shown }) {
    if (!used) return "";
    return shown("rotate") ? `${counted(used.centres.length, "stripe")}, seen end on` : "not turned yet";
  },
  draw(sheet, scene, rect) {
    const { brush, orbit } = sheet;
    const { used } = scene;
    const whole = inset(rect, 0, 4 * brush.size, 0, 10 * brush.size);
    if (!used) return placeholder(brush, whole, unlaid(scene));
    const bars = clamp(0.16 * rect.height, 56 * brush.size, 100 * brush.size);
    const area = inset(whole, 0, 0, bars + 4 * brush.size, 0);
    const turn = scene.shown("rotate");
    const [x, y, z] = used.normal;
    const basis = orbitBasis(mix(orbit.yaw, Math.atan2(y, x), turn), mix(orbit.pitch, Math.asin(z), turn));
    const points = [...used.corners, ...scene.generation.before.filter(isPlaced)];
    const { camera, shot } = sheet.aim("overhead", () => fit(points, used.scale, basis, area));
    const view = new View(area, shot.centre, proportioned(shot.span, used.scale), basis);
    const layers = new Set([...sheet.layers].filter((id) => id !== "front" && id !== "trails"));
    drawMarks({ ...sheet, layers, plan: true }, scene, view);
    sheet.regions.push({ view, camera });
    const strip = inset(whole, whole.height - bars, 0, 0, 56 * brush.size);
    if (turn > 0) drawBars(sheet, strip, stripeCounts(sheet, scene, used), { noun: "stripe" });
  },
};
