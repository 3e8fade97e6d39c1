import { unpack } from "./payload.js";
import { Player } from "./player.js";

const holder = /** @type {HTMLElement} */ (document.querySelector("#recording"));
const deflated = Uint8Array.from(atob(holder.textContent ?? ""), (letter) => letter.charCodeAt(0));
const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
new Player(/** @type {HTMLElement} */ (document.querySelector("#player")), unpack(bytes));
