import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Prose } from "../../ui/status.tsx";
import { sentence } from "../../ui/words.ts";
import type { PromptRequest } from "./useEditing.ts";

interface PromptProps {
  question: PromptRequest;
  error: string | undefined;
  onCancel(): void;
}

export const Refusal = ({ error, id }: { error: string; id?: string }): JSX.Element => (
  <p id={id} role="alert">
    <Prose text={sentence(error)} />
  </p>
);

/** A small form that asks for a name or a label. A refused answer stays in it, with the reason. */
export function Prompt({ question, error, onCancel }: PromptProps): JSX.Element {
  const id = useId();
  const typed = !question.choices || question.typed;
  const form = useRef<HTMLFormElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(question.value);
  useLayoutEffect(() => {
    setText(question.value);
    if (input.current) input.current.value = question.value;
    (input.current ?? form.current?.querySelector("button"))?.focus({ preventScroll: true });
    input.current?.select();
  }, [question]);
  // The field loses the focus as it closes, which must not answer a second time.
  const settled = useRef<PromptRequest | undefined>(undefined);
  const cancel = (): void => {
    settled.current = question;
    onCancel();
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    settled.current = question;
    if (text.trim() === "" || text === question.value) onCancel();
    else void question.answer(text.trim());
  };
  const onFocusOut = (event: FocusEvent): void => {
    const left = !form.current?.contains(event.relatedTarget as Node | null) && document.hasFocus();
    if (question.acceptsOnBlur && left && settled.current !== question) submit(event);
  };
  const append = (action: string): void => {
    setText(text.trim() === "" ? action : `${text.trim()}, ${action}`);
    input.current?.focus({ preventScroll: true });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    cancel();
  };
  return (
    <form
      class="draw-prompt"
      ref={form}
      onSubmit={submit}
      onKeyDown={onKeyDown}
      onFocusOut={onFocusOut}
      aria-label={typed ? undefined : question.title}
    >
      <label for={typed ? id : undefined}>
        {question.suggestions ? `Actions of ${question.title}` : question.title}
      </label>
      {question.choices && (
        <div class="draw-suggestions">
          {question.choices.map((choice) => (
            <button
              key={choice}
              type="button"
              class="draw-button"
              aria-pressed={choice === question.value}
              onClick={() => (choice === question.value ? cancel() : question.answer(choice))}
            >
              {choice}
            </button>
          ))}
        </div>
      )}
      <div>
        {typed && (
          <>
            <input
              {...{ id, ref: input, value: text }}
              placeholder={question.suggestions && "!!send, ?receive, tau"}
              autocomplete="off"
              autocapitalize="off"
              spellcheck={false}
              aria-invalid={error !== undefined}
              aria-describedby={error && `${id}error`}
              onInput={(event) => setText(event.currentTarget.value)}
            />
            <button type="submit" class="draw-button draw-primary">
              OK
            </button>
          </>
        )}
        <button type="button" class="draw-button" onMouseDown={(event) => event.preventDefault()} onClick={cancel}>
          Cancel
        </button>
      </div>
      {question.suggestions && (
        <div class="draw-suggestions">
          {question.suggestions.map((action) => (
            <button key={action} type="button" class="draw-button" onClick={() => append(action)}>
              {action}
            </button>
          ))}
        </div>
      )}
      {error && <Refusal id={`${id}error`} error={error} />}
    </form>
  );
}
