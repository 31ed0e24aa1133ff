/** What is on the screen, as files. */

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { type AutomatonProps, loadExports, type NetworkProps } from "../draw/index.ts";
import { call } from "../engine/index.ts";
import { download, saveFile } from "../keep/files.ts";
import { chart, graph } from "../network/drawing.ts";
import { automaton, unfolding } from "../state/constructions.ts";
import { model, upToDate } from "../state/document.ts";
import { length, playback } from "../state/player.ts";
import { current, shown } from "../state/run.ts";
import { messageOf } from "../ui/words.ts";

type Exports = Awaited<ReturnType<typeof loadExports>>;
type Save = (draw: Exports) => void | Promise<void>;
type Formats = Record<string, Save>;

const SVG = "image/svg+xml";

const pictures = (name: string, svg: (draw: Exports) => string): Formats => ({
  SVG: (draw) => download(svg(draw), `-${name}.svg`, SVG),
  PNG: async (draw) => download(await draw.toPng(svg(draw)), `-${name}.png`, "image/png"),
});

type Options = Omit<Parameters<typeof call<"convert">>[1][1], "to">;
const sources = (name: string, text: string, options: (draw: Exports) => Options): Formats => ({
  TikZ: async (draw) => download(await call("convert", [text, { to: "tikz", ...options(draw) }]), `-${name}.tex`),
  DOT: async (draw) => download(await call("convert", [text, { to: "dot", ...options(draw) }]), `-${name}.dot`),
});

function ofAutomaton(props: AutomatonProps, source: string): Formats {
  const [name, text] = props.layered ? ["unfolding", unfolding.latest.value?.text ?? ""] : ["automaton", source];
  const still = { ...props, playback: undefined };
  return {
    ...pictures(name, (draw) => draw.automatonSvg(still)),
    ...sources(name, text, (draw) => ({ positions: draw.automatonPositions(still) })),
  };
}

function ofNetwork(props: NetworkProps, text: string): Formats {
  const { network } = props;
  return {
    ...pictures("network", (draw) => draw.networkSvg(props)),
    ...sources("network", text, (draw) => ({ network, positions: draw.networkPositions(props) })),
    Promela: async () => download(await call("convert", [text, { to: "promela", network }]), ".pml"),
  };
}

function rows(): [string, Formats | undefined][] {
  const text = upToDate.value ? model.value?.source : undefined;
  const [states, nodes, lifelines, played] = [automaton.value, graph.value, chart.value, playback.value];
  const all: [string, Formats | undefined][] = [["Text", { File: saveFile }]];
  if (text === undefined) return all;
  const hasRun = current.value && length.value > 0;
  return [
    ...all,
    [states?.layered ? "Unfolding" : "Automaton", states && ofAutomaton(states, text)],
    ["Network", current.value && nodes ? ofNetwork(nodes, text) : undefined],
    ["Chart", hasRun && lifelines ? pictures("chart", (draw) => draw.chartSvg(lifelines)) : undefined],
    [
      "Run",
      hasRun && nodes && played
        ? {
            JSON: () => download(`${JSON.stringify(shown.value?.run, null, 2)}\n`, "-run.json", "application/json"),
            "Self-playing SVG": (draw) => download(draw.runSvg({ ...nodes, playback: played }), "-run.svg", SVG),
          }
        : undefined,
    ],
  ];
}

export function Export(): VNode {
  const problem = useSignal("");
  const run = async (save: Save): Promise<void> => {
    try {
      problem.value = "";
      await save(await loadExports());
    } catch (error) {
      problem.value = messageOf(error);
    }
  };
  return (
    <>
      <dl class="pairs">
        {rows().map(([what, formats]) => (
          <div key={what}>
            <dt>{what}</dt>
            <dd class="actions">
              {formats ? (
                Object.entries(formats).map(([format, save]) => (
                  <button
                    key={format}
                    type="button"
                    class="button"
                    aria-label={`${what} as ${format}`}
                    onClick={() => run(save)}
                  >
                    {format}
                  </button>
                ))
              ) : (
                <span class="muted">Nothing to export.</span>
              )}
            </dd>
          </div>
        ))}
      </dl>
      {!upToDate.value && <p class="muted">The drawings can be exported once the text has no error.</p>}
      <p class="failed" role="alert">
        {problem}
      </p>
    </>
  );
}
