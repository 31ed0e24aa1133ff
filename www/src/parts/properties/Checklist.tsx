/** The properties of the text, each with whether it holds. A text without any has no checklist. */

import {
  Check,
  ChevronDown,
  ChevronUp,
  CircleDashed,
  CircleQuestionMark,
  TriangleAlert,
  Wrench,
  X,
} from "lucide-preact";
import type { VNode } from "preact";
import type { PropertyView, TestedProperty, TestVerdict } from "../../../../pkg/phasecast.js";
import {
  askProperty,
  checklistOpen,
  glancing,
  isAsked,
  properties,
  results,
  testing,
  toggleChecklist,
} from "../../state/properties.ts";
import { repairable } from "../../state/repair.ts";
import { openSheet } from "../../state/view.ts";
import { Button } from "../../ui/controls.tsx";
import { Prose, Spinner } from "../../ui/status.tsx";
import { sentence } from "../../ui/words.ts";
import css from "./properties.module.css";

const SIGNS = { holds: Check, fails: X, unknown: CircleQuestionMark, open: CircleDashed };

function Sign({ verdict }: { verdict: TestVerdict | undefined }): VNode {
  const Icon = SIGNS[verdict ?? "open"];
  return <Icon class={css.sign} data-result={verdict} aria-hidden="true" />;
}

/** The worst that is known, and the sentence that says it. */
function overall(verdicts: (TestVerdict | undefined)[]): [TestVerdict | undefined, string] {
  const all = verdicts.length;
  const some = (verdict: TestVerdict, one: string, several: string): string | false => {
    const found = verdicts.filter((it) => it === verdict).length;
    const which =
      all === 1
        ? "The property"
        : found < all
          ? `${found} of ${all} properties`
          : all === 2
            ? "Both properties"
            : `All ${all} properties`;
    return found > 0 && `${which} ${found === 1 ? one : several}`;
  };
  const fails = some("fails", "fails", "fail");
  if (fails) return ["fails", fails];
  if (verdicts.includes(undefined)) return [undefined, all === 1 ? "1 property" : `${all} properties`];
  const unknown = some("unknown", "is undecided", "are undecided");
  return unknown ? ["unknown", unknown] : ["holds", some("holds", "holds", "hold") || ""];
}

function Item({ property, result }: { property: PropertyView; result: TestedProperty | undefined }): VNode {
  const unchecked = result?.answer.unchecked !== undefined;
  const warnings = result?.answer.warnings ?? [];
  return (
    <li>
      <button
        type="button"
        aria-label={`${property.text}: ${result?.verdict ?? "not decided yet"}`}
        aria-pressed={isAsked(property)}
        title={result?.answer.summary}
        data-property={result?.verdict}
        onClick={() => askProperty(property)}
      >
        <Sign verdict={result?.verdict} />
        <code>{property.text}</code>
        {unchecked && <small>unchecked</small>}
        {warnings.length > 0 && <TriangleAlert class={css.sign} data-result="unknown" aria-label="With a warning" />}
      </button>
    </li>
  );
}

export function Checklist(): VNode | null {
  if (properties.value.length === 0) return null;
  const [verdict, words] = overall(results.value.map((result) => result?.verdict));
  const open = checklistOpen.value;
  const error = glancing.error.value ?? testing.error.value;
  return (
    <section class={css.checklist} aria-label="Properties">
      <button type="button" class={css.overall} aria-expanded={open} onClick={toggleChecklist}>
        {testing.slow.value && !verdict ? <Spinner /> : <Sign verdict={verdict} />}
        {words}
        {open ? <ChevronUp aria-hidden="true" /> : <ChevronDown aria-hidden="true" />}
      </button>
      {open && verdict === "fails" && repairable.value && (
        <Button label="Suggest a repair" icon={Wrench} onClick={() => openSheet("repair")} />
      )}
      {open && (
        <ul>
          {properties.value.map((property, index) => (
            <Item key={index} property={property} result={results.value[index]} />
          ))}
        </ul>
      )}
      {error && (
        <p class="failed" role="alert">
          <Prose text={sentence(error)} />
        </p>
      )}
    </section>
  );
}
