/** A figure as an SVG file that stands alone: light colours written out, and the font inside. */
import font from "@fontsource-variable/ibm-plex-sans/files/ibm-plex-sans-latin-wght-normal.woff2?inline";
import type { ComponentChildren } from "preact";
import { render } from "preact-render-to-string";
import { PAPER } from "../paint.ts";
import { type Box, grow, rect } from "../plane/box.ts";
import { TEXT } from "../text.ts";
import tokens from "../tokens.css?raw";

const FONT_FACE = `@font-face{font-family:"IBM Plex Sans";src:url(${font})}`;
/** XML has no way to write these, not even as references. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** The light theme comes first in the file. */
const lightColour = (token: string): string => tokens.match(`${token}: (#\\w+)`)?.[1] ?? "none";

export function svgDocument(title: string, bounds: Box, figure: ComponentChildren): string {
  const page = rect(grow(bounds, 10), 0);
  const { x, y, width, height } = page;
  const markup = render(
    <svg xmlns="http://www.w3.org/2000/svg" {...{ ...TEXT, width, height }} viewBox={`${x} ${y} ${width} ${height}`}>
      <title>{title}</title>
      <style>{FONT_FACE}</style>
      <rect {...page} fill={PAPER} />
      {figure}
    </svg>,
  );
  // A quote in a name is written as a reference, so this pattern matches real attributes only.
  const painted = markup.replace(
    / (fill|stroke)="var\((--[\w-]+)\)"/g,
    (_, name, token) => ` ${name}="${lightColour(token)}"`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${painted.replace(NOT_XML, "\ufffd")}\n`;
}

/** A document for print: what is pale becomes white, a pale line grey, and all else black. */
export function inBlackAndWhite(svg: string): string {
  return svg.replace(/ (fill|stroke)="#(\w\w)(\w\w)(\w\w)"/g, (_, name: string, ...channels: string[]) => {
    const brightness = channels.slice(0, 3).reduce((sum, channel) => sum + Number.parseInt(channel, 16), 0) / 3;
    const pale = name === "stroke" && brightness < 255 ? "#bbbbbb" : "#ffffff";
    return ` ${name}="${brightness > 170 ? pale : "#000000"}"`;
  });
}
