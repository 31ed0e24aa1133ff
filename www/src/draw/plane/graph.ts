/** Graphs as lists of neighbours, over vertices numbered from 0. */

export type Neighbours = readonly (readonly number[])[];

/** An element that is known to be there. */
export function nth<T>(list: ArrayLike<T>, index: number): T {
  const element = list[index];
  if (element === undefined) throw new RangeError(`No element ${index} among ${list.length}`);
  return element;
}

export function neighboursOf(count: number, edges: readonly (readonly [number, number])[]): Neighbours {
  const lists = Array.from({ length: count }, () => new Set<number>());
  for (const [a, b] of edges) {
    if (a === b) continue;
    nth(lists, a).add(b);
    nth(lists, b).add(a);
  }
  return lists.map((list) => [...list]);
}

/** The number of edges from `start` to each vertex, or -1 where there is no way. */
export function hopsFrom(graph: Neighbours, start: number): number[] {
  const hops = graph.map(() => -1);
  hops[start] = 0;
  const queue = [start];
  for (const vertex of queue) {
    for (const next of nth(graph, vertex)) {
      if (hops[next] !== -1) continue;
      hops[next] = nth(hops, vertex) + 1;
      queue.push(next);
    }
  }
  return hops;
}

export const indexOfMax = (values: readonly number[]): number => values.indexOf(Math.max(...values));

/** The first of the options that costs least. */
export function cheapest<T>(options: readonly T[], cost: (option: T) => number): T {
  return nth(options, indexOfMax(options.map((option) => -cost(option))));
}

/** Every vertex in depth-first order from `start`, which walks a line or a ring in its own order. */
export function walk(graph: Neighbours, start: number): number[] {
  const seen = new Set<number>();
  const stack = [...[...graph.keys()].reverse(), start];
  for (let vertex = stack.pop(); vertex !== undefined; vertex = stack.pop()) {
    if (seen.has(vertex)) continue;
    seen.add(vertex);
    for (const next of [...nth(graph, vertex)].reverse()) if (!seen.has(next)) stack.push(next);
  }
  return [...seen];
}
