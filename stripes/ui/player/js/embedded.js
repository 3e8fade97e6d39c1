import { unpack } from "./payload.js";
import { Player } from "./player.js";

/** @type {WeakMap<object, {player: Player, reported: number | null}>} */
const mounted = new WeakMap();

/**
 * Streamlit calls this again for new data and for a new theme, and cleans up only when the player leaves.
 * @param {{data: Uint8Array, parentElement: HTMLElement, setStateValue: (name: string, value: unknown) => void}} component
 */
export default function ({ data, parentElement, setStateValue }) {
  const show = unpack(data);
  const state = mounted.get(parentElement) ?? { player: new Player(parentElement, show), reported: null };
  const { player } = state;
  mounted.set(parentElement, state);
  if (player.show.digest === show.digest) player.resize();
  else player.load(show);
  let resting = state.reported;
  player.onUpkeep = () => {
    const paused = player.touched ? player.clock.generation : null;
    // Each report reruns the page, so a position must have held for a moment.
    if (show.options.report && paused === resting && paused !== state.reported) {
      state.reported = paused;
      setStateValue("paused", paused);
    }
    resting = paused;
  };
  return () => {
    player.close();
    mounted.delete(parentElement);
  };
}
