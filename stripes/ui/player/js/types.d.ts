// Objectives are minimised and indices start at 0, as in recording.py.
import type { Brush } from "./draw/brush.js";
import type { Camera } from "./draw/camera.js";
import type { View } from "./draw/view.js";

export type Point = number[];
export type Pixel = [number, number];
export type Basis = [Point, Point];
export type Rect = { x: number; y: number; width: number; height: number };
export type Shot = { centre: Point; span: Point };
export type Style = { colour: string; marker: string; dash?: string };
/** A start and a length in the payload's pool. */
export type Slice = [number, number];

/** What the optimiser used for a move. Each mechanism and engine fills in only its own part. */
export interface Used {
  anchors: Point[];
  corners: Point[];
  centres: Point[];
  scale: Point;
  normal: Point;
  theta: number;
  member_stripes: number[];
  leaders: number[];
  assigned?: number[];
  followed?: number[];
  best?: Point[];
  mutated?: number[];
  moves?: number[];
  grid_low: Point;
  grid_high: Point;
  divisions: number;
  member_cells: Point[];
  sigma_origin: Point;
  member_sigma: number[];
  particle_sigma: number[];
  pool: Point[];
  ranks: number[];
  crowding: number[];
  survived: number[];
  epsilon: Point;
  population?: Point[];
}

export interface Generation {
  number: number;
  evaluations: number;
  origin?: Point[];
  F: Point[];
  violation: number[];
  before: Point[];
  archive: Point[];
  archive_feasible: number;
  newcomers: number[];
  dropped: number[];
  crowded_out: Point[];
  used: Used | null;
}

export interface RunHeader {
  title: string;
  style: Style;
  mechanism: string;
  /** Whether points keep their identity from one generation to the next. */
  swarm: boolean;
  /** The rule that deals particles to stripes, before the fork and after it. */
  assignment: [string, string];
  moves: (Style & { name: string; help: string })[];
  fork: { generation: number; evaluations: number } | null;
  numbers: number[];
  evaluations: number[];
  /** Each field's path in a generation, and its number of dimensions. */
  fields: [string, number][];
  table: Slice;
  curve: Slice;
  shares: Slice;
}

export interface Run extends Omit<RunHeader, "curve" | "shares"> {
  curve: number[];
  shares: number[][];
  at(index: number): Generation;
}

export interface Space {
  names: string[];
  labels: string[];
  signs: number[];
  scaled: boolean;
  constrained: boolean;
  /** The true front. With two objectives it is a line, broken by rows of NaN. */
  front: Point[];
}

export interface Options {
  link: boolean;
  report: boolean;
  height: number | null;
}

export interface Header {
  digest: string;
  /** The runs' settings in a line, for a saved picture. */
  title: string;
  options: Options;
  metric: { label: string; help: string };
  notices: string[];
  roles: Record<string, Style>;
  space: Omit<Space, "front"> & { front: Slice };
  runs: RunHeader[];
}

export interface Show extends Omit<Header, "space" | "runs"> {
  space: Space;
  runs: Run[];
}

export interface Theme {
  ink: string;
  paper: string;
  family: string;
  /** How much larger than usual marks and type are. */
  size: number;
  roles: Record<string, Style>;
}

export interface Scene {
  run: Run;
  mechanism: Mechanism;
  space: Space;
  index: number;
  generation: Generation;
  /** For drawing, interpolated. Figures in words come from `generation.used`. */
  used: Used | null;
  step: string | null;
  /** How far an explain step has been revealed, from 0 to 1. */
  shown(step: string): number;
  flight: number;
  settled: number;
  positions: Point[];
}

/** A mark that can be pointed at. */
export interface Hit {
  pixel: Pixel;
  scene: Scene;
  point: Point;
  name: string;
  particle?: number;
}

/** A plot that can be zoomed, and panned or turned. */
export interface Region {
  view: View;
  camera: Camera;
  turns?: boolean;
}

/** What the panels of one frame share. */
export interface Sheet {
  brush: Brush;
  scenes: Scene[];
  layers: Set<string>;
  followed: number | null;
  /** In a view along the stripes, which shows the archive that the leaders were chosen from. */
  plan?: boolean;
  orbit: { yaw: number; pitch: number };
  /** Moves the named camera once a frame, however many panels look through it. */
  aim(name: string, target: () => Shot): { camera: Camera; shot: Shot };
  hits: Hit[];
  regions: Region[];
}

export interface Panel {
  title: string;
  note(scene: Scene): string;
  draw(sheet: Sheet, scene: Scene, rect: Rect): void;
}

export interface Step {
  id: string;
  label: string;
  caption(scene: Scene, used: Used): string;
}

export interface Layer {
  id: string;
  label: string;
  help: string;
  style: Style;
}

/** How one way of keeping a front diverse is drawn and explained. */
export interface Mechanism {
  intro: string;
  steps: Step[];
  /** Its own layers, by id. */
  layers: string[];
  second: Panel | null;
  /** The points that lead. */
  leaders(scene: Scene, used: Used): Point[];
  /** Drawn under the points, and over them. */
  ground?(sheet: Sheet, scene: Scene, used: Used, view: View): void;
  overlay?(sheet: Sheet, scene: Scene, used: Used, view: View): void;
  /** Why this particle followed its leader. */
  working?(scene: Scene, used: Used, particle: number): string;
}
