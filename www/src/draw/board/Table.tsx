import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { count } from "../../ui/words.ts";

const PAGE = 100;

interface TableProps {
  /** Why there is no drawing. */
  reason: string;
  name: string;
  columns: string[];
  rows: readonly string[][];
}

/** Stands in for a drawing that would be too large: rows to search, a page at a time. */
export function Table({ reason, name, columns, rows }: TableProps): JSX.Element {
  const [search, setSearch] = useState("");
  const [wanted, setPage] = useState(0);
  const found = useMemo(
    () => (search ? rows.filter((row) => row.some((cell) => cell.includes(search))) : rows),
    [rows, search],
  );
  const last = Math.max(0, Math.ceil(found.length / PAGE) - 1);
  const page = Math.min(wanted, last);
  return (
    <div class="draw-table">
      <p>{reason}</p>
      <div class="draw-search">
        <input
          type="search"
          aria-label={`Search the ${name.toLowerCase()}`}
          placeholder="Search"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
        <span class="draw-status">
          {count(found.length, "row")}, page {page + 1} of {last + 1}
        </span>
        <button type="button" class="draw-button" disabled={page === 0} onClick={() => setPage(page - 1)}>
          Previous
        </button>
        <button type="button" class="draw-button" disabled={page === last} onClick={() => setPage(page + 1)}>
          Next
        </button>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section aria-label={`${name} table`} tabIndex={0}>
        <table aria-label={name}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {found.slice(page * PAGE, (page + 1) * PAGE).map((row, index) => (
              <tr key={index}>
                {row.map((cell, column) => (
                  <td key={column}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </div>
  );
}
