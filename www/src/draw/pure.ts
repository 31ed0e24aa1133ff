import { Component, type ComponentChild, type ComponentClass } from "preact";

/** A component that draws again only when one of its props is a different value. */
export function pure<P extends object>(draw: (props: P) => ComponentChild): ComponentClass<P> {
  return class extends Component<P> {
    override shouldComponentUpdate(next: P): boolean {
      const before: P = this.props;
      return (Object.keys({ ...before, ...next }) as (keyof P)[]).some((key) => next[key] !== before[key]);
    }

    override render(): ComponentChild {
      return draw(this.props);
    }
  };
}
