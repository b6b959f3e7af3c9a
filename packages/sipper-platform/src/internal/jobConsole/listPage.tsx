/** @jsxRuntime automatic */
/** @jsxImportSource preact */
// The first page: the counts, the filter and the list.
import type { VNode } from "preact"
import { Badge, Section } from "../page/parts.tsx"
import { number } from "../page/words.ts"
import { withoutControls } from "../shared/controls.ts"
import { hrefOf, statuses, statusStates } from "./address.ts"
import { Button, JobTable, TableHead } from "./jobTable.tsx"
import type { ListData } from "./read.ts"

const KindRow = ({ counts, name }: { name: string; counts: ListData["counts"][string] | undefined }): VNode => (
  <tr>
    <th scope="row">
      <a href={hrefOf({ kind: name })}>{name}</a> {counts?.paused && <Badge state="interrupted">paused</Badge>}
    </th>
    {statuses.map((status) => (
      <td data-label={status} class={counts?.[status] ? statusStates[status] : "none"}>
        {counts?.[status] ? (
          <a href={hrefOf({ kind: name, status })} aria-label={`${number(counts[status])} ${status} ${name}`}>
            {number(counts[status])}
          </a>
        ) : (
          0
        )}
      </td>
    ))}
    <td>
      <div class="actions">
        <Button query={{ kind: name }} verb={counts?.paused ? "Resume" : "Pause"} subject={name} />
      </div>
    </td>
  </tr>
)

const Counts = ({ counts, kinds }: ListData): VNode => (
  <table class="counts" aria-label="Jobs by kind and status">
    <TableHead headings={["kind", ...statuses]} />
    <tbody>
      {Array.from(kinds.keys(), (name) => (
        <KindRow name={name} counts={Object.hasOwn(counts, name) ? counts[name] : undefined} />
      ))}
    </tbody>
  </table>
)

const Choice = (props: { label: string; name: string; among: Iterable<string>; chosen: string | undefined }): VNode => (
  <label>
    {props.label}
    <select name={props.name}>
      <option value="">any</option>
      {Array.from(props.among, (value) => (
        <option value={value} selected={value === props.chosen}>
          {value}
        </option>
      ))}
    </select>
  </label>
)

const Filter = ({ kinds, query }: ListData): VNode => (
  <form role="search">
    <Choice label="Kind" name="kind" among={kinds.keys()} chosen={query.kind} />
    <Choice label="Status" name="status" among={statuses} chosen={query.status} />
    <label>
      Owner
      <input name="owner" value={query.owner} />
    </label>
    <label>
      Id
      <input name="id" placeholder="The whole id" value={query.id} />
    </label>
    {query.parent !== undefined &&
      (["parentKind", "parent"] as const).map((name) => <input type="hidden" name={name} value={query[name]} />)}
    <button>Filter</button>
    {hrefOf({ ...query, after: undefined }) !== "?" && <a href="?">Clear</a>}
  </form>
)

const List = ({ now, page: { jobs, next }, query }: ListData): VNode => (
  <>
    {jobs.length > 0 ? (
      <JobTable jobs={jobs} now={now} />
    ) : (
      <p class="card quiet">{hrefOf(query) === "?" ? "There are no jobs yet." : "No job matches."}</p>
    )}
    <nav aria-label="Pages">
      {query.after !== undefined && <a href={hrefOf({ ...query, after: undefined })}>← Newest</a>}
      {next !== undefined && <a href={hrefOf({ ...query, after: next })}>Older →</a>}
    </nav>
  </>
)

export const listPage = (data: ListData): Array<VNode> => {
  const { parent, parentKind = "" } = data.query
  const title = parent === undefined ? "Newest first" : withoutControls(`Children of ${parentKind} ${parent}`)
  return [
    <h1 class="unseen">Jobs</h1>,
    <Counts {...data} />,
    <Section id="filter" title={title}>
      <Filter {...data} />
    </Section>,
    <List {...data} />
  ]
}
