/** How work in a worker looks while it goes on, and when it has ended. */

import { Square } from "lucide-preact";
import type { ComponentChildren, VNode } from "preact";
import type { Task } from "../../state/task.ts";
import { Button } from "../../ui/controls.tsx";
import { Prose, Spinner } from "../../ui/status.tsx";
import { sentence } from "../../ui/words.ts";

interface OutcomeProps<T> {
  task: Task<T>;
  /** What is being done, as in "Shading the states". */
  doing: string;
  children?: (value: T) => ComponentChildren;
}

/** A task's progress with a Stop, then its error or its value. */
export function Outcome<T>({ task, doing, children }: OutcomeProps<T>): VNode {
  const [value, error] = [task.value.value, task.error.value];
  return (
    <div class="outcome" role="status">
      {task.slow.value && (
        <>
          <Spinner />
          <span>{doing}…</span>
          <Button label="Stop" icon={Square} look="quiet" onClick={task.stop} />
        </>
      )}
      {error && (
        <span class="failed">
          <Prose text={sentence(error)} />
        </span>
      )}
      {task.stopped.value && <Button label={`${doing} was stopped. Try again`} look="quiet" onClick={task.retry} />}
      {value !== undefined && children?.(value)}
    </div>
  );
}
