/** Where the wasm module is: here, the whole of it. The site's build names its two halves instead. */
import whole from "../../../pkg/phasecast_bg.wasm?url";

export const wasmUrls: [string, string?] = [whole];
