/** What the verdict's line shows. */
import type { ComponentChildren, VNode } from "preact";

export interface Saying {
  tone: string;
  icon: ComponentChildren;
  headline: string;
  /** The term of the field for the headline. */
  term?: string | undefined;
  detail: ComponentChildren;
  action?: VNode | false;
}
