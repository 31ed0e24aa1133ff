/** What can be exported of the things on the screen, and how each becomes a picture or a file. */

import type { ConvertOptions, Figure } from "../../../../pkg/phasecast.js";
import type { loadExports } from "../../draw/index.ts";
import { call } from "../../engine/index.ts";
import { automaton, unfolding } from "../../state/constructions.ts";
import { model, upToDate } from "../../state/document.ts";
import { download, saveText } from "../../state/keep/files.ts";
import { chart, graph } from "../../state/network/drawing.ts";
import { moment, view } from "../../state/network/original.ts";
import { length, playback, step } from "../../state/network/player.ts";
import { current, shown } from "../../state/network/run.ts";
import { targets } from "../../state/question.ts";

export type Draw = Awaited<ReturnType<typeof loadExports>>;
type Formats = Record<string, () => void | Promise<void>>;

export interface Exportable {
  name: string;
  /** The picture as SVG. It throws if the thing is too large. */
  picture?: () => string;
  /** Absent while there is no such thing on the screen. */
  formats?: Formats;
}

const SVG = "image/svg+xml";

/** `plain` asks for black and white. */
export function exportables(draw: Draw, plain: boolean): Exportable[] {
  const file = { name: "Text", formats: { File: saveText } };
  const text = upToDate.value ? model.value?.source : undefined;
  if (text === undefined) return [file];
  const target = targets.value;
  const styled = (svg: () => string) => (): string => (plain ? draw.inBlackAndWhite(svg()) : svg());

  /** A picture, and the languages in which `convert` writes the same. */
  const drawing = (
    name: string,
    svg: () => string,
    languages: ("TikZ" | "DOT")[],
    options: () => Omit<ConvertOptions, "to"> & { figure: Figure },
    source = text,
  ): Required<Exportable> => {
    const [picture, ending] = [styled(svg), `-${name.toLowerCase()}`];
    const formats: Formats = {
      SVG: () => download(picture(), `${ending}.svg`, SVG),
      PNG: async () => download(await draw.toPng(picture()), `${ending}.png`, "image/png"),
    };
    for (const language of languages) {
      const [to, type] = language === "DOT" ? (["dot", "dot"] as const) : (["tikz", "tex"] as const);
      formats[language] = async () => {
        const { figure, ...rest } = options();
        download(
          await call("convert", [source, { ...rest, to, figure: { ...figure, colour: !plain } }]),
          `${ending}.${type}`,
        );
      };
    }
    return { name, picture, formats };
  };

  const ofOriginal = (): Exportable[] => {
    const [drawn, now, format] = [view.value, moment.value, model.value?.format];
    if (!drawn || !now || format === "bcast") return [];
    const svg = (): string => draw.originalSvg(drawn, now);
    return [drawing(format === "spec" ? "Net" : "Machine", svg, [], () => ({ figure: {} }))];
  };

  const ofAutomaton = (): Exportable => {
    if (!automaton.value) return { name: "Automaton" };
    const { layered, classes } = automaton.value;
    // Without their colours, the phases would only clutter the states.
    const props = { ...automaton.value, playback: undefined, classes: plain && !layered ? undefined : classes };
    const options = (): ReturnType<Parameters<typeof drawing>[3]> => {
      const positions = draw.automatonPositions(props);
      const drawn = new Set(positions.map(({ name }) => name));
      const hidden = props.protocol.states.map(({ name }) => name).filter((name) => !drawn.has(name));
      return { positions, figure: { hidden }, ...(!layered && { target }) };
    };
    const source = layered ? unfolding.latest.value?.text : text;
    return drawing(
      layered ? "Unfolding" : "Automaton",
      () => draw.automatonSvg(props),
      ["TikZ", "DOT"],
      options,
      source,
    );
  };

  const ofRun = (): Exportable[] => {
    const [nodes, lifelines, played, run] = [graph.value, chart.value, playback.value, shown.value?.run];
    const missing = ["Network", "Chart", "Strip", "Run"].map((name) => ({ name }));
    if (!current.value || !nodes || !lifelines || !played || !run) return missing;
    const [{ network }, playing] = [nodes, { ...nodes, playback: played }];
    const showing =
      (show: Figure["show"], positions: Draw["chartPositions"] = draw.networkPositions) =>
      () => ({
        ...{ network, target, positions: positions(playing) },
        figure: { run, show },
      });
    const still = drawing("Network", () => draw.networkSvg(nodes), ["TikZ", "DOT"], showing({ step: step.value }));
    still.formats.Promela = async () =>
      download(await call("convert", [text, { to: "promela", network, target }]), ".pml");
    if (length.value === 0) return [still, ...missing.slice(1)];
    const film = styled(() => draw.runSvg(playing));
    return [
      still,
      drawing("Chart", () => draw.chartSvg(lifelines), ["TikZ"], showing("chart", draw.chartPositions)),
      drawing("Strip", () => draw.stripSvg(playing), ["TikZ"], showing("strip")),
      {
        name: "Run",
        picture: film,
        formats: {
          JSON: () => download(`${JSON.stringify(run, null, 2)}\n`, "-run.json", "application/json"),
          "Self-playing SVG": () => download(film(), "-run.svg", SVG),
        },
      },
    ];
  };

  return [...ofOriginal(), ofAutomaton(), ...ofRun(), file];
}
