/** What the page needs of a browser, and what it says when that is missing. */

/**
 * By the features in use: compression streams, `toSorted` and `color-mix`. The build lowers its syntax to these.
 * Firefox has `:has()` only from version 121, so before that some details of the layout differ.
 */
export const OLDEST = { Safari: "16.4", Firefox: "115", Chrome: "111" };

export const BROWSERS = `Phasecast works in Safari ${OLDEST.Safari}, Firefox ${OLDEST.Firefox}, Chrome ${OLDEST.Chrome} and later.`;

export const tooOld = (): boolean => !("toSorted" in []) || !CSS.supports("color", "color-mix(in srgb, red, blue)");
