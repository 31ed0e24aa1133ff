/** A certificate from a file is judged against the question on the page, whatever it was written for. */

import { messageOf } from "../../ui/words.ts";
import { budget } from "../answers.ts";
import { concealed } from "../lesson/course.ts";
import { chooseTopology } from "../network/simulator.ts";
import { complain, notify } from "../notices.ts";
import { asked, on } from "../question.ts";
import { search } from "../search.ts";
import { split } from "../topologies.ts";
import { showAccepted } from "./proof.ts";

/** `writtenFor` is the topology that the file names. */
export async function openProof(file: string, certificate: string, writtenFor: unknown): Promise<void> {
  const [about, topology] = [asked.value, on.value];
  if (concealed.value) throw new Error(`${file} is a proof, and would give the exercise away.`);
  if (!about) throw new Error(`${file} is a proof. Open its protocol first, with a target.`);
  const question = { on: topology, target: about.target, ...budget.value };
  const job = { signal: new AbortController().signal };
  const { proved, summary, reason } = await search("verify", [about.text, certificate], question, job).catch(
    (error) => {
      throw new Error(`${file}: ${messageOf(error)}`);
    },
  );
  if (concealed.value) return;
  if (proved) {
    showAccepted({ about, on: topology, proof: { reason, certificate, file } });
    return notify({ text: summary });
  }
  const other = typeof writtenFor === "string" && writtenFor !== topology && split(writtenFor).kind && writtenFor;
  const retry = (on: string) => (): void => {
    chooseTopology(on);
    openProof(file, certificate, on).catch(complain);
  };
  notify({
    text: summary,
    problem: true,
    ...(other && { action: { label: `Try it on ${other}`, run: retry(other) } }),
  });
}
