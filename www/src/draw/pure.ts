import { Component, type ComponentChild, type ComponentClass } from "preact";

/** Whether two values of plain data are equal, part for part. */
export function alike(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  return typeof a === "object" && typeof b === "object" && a !== null && b !== null && agree(a, b, alike);
}

function agree(a: object, b: object, equal: typeof alike): boolean {
  const keys = Object.keys(a) as (keyof object)[];
  return keys.length === Object.keys(b).length && keys.every((key) => equal(a[key], b[key]));
}

/** A component that draws again only when one of its props is no longer `equal` to what it was. */
export function pure<P extends object>(
  draw: (props: P) => ComponentChild,
  equal: typeof alike = Object.is,
): ComponentClass<P> {
  return class extends Component<P> {
    override shouldComponentUpdate(next: P): boolean {
      return !agree(this.props, next, equal);
    }

    override render(): ComponentChild {
      return draw(this.props);
    }
  };
}
