/** @jsxRuntime automatic */
/** @jsxImportSource preact */
// What stays the same around the sections.
import { renderDocument } from "../page/parts.tsx"
import { withoutControls } from "../shared/controls.ts"
import type { Query } from "./address.ts"
import type { Frame } from "./frames.ts"
import { script } from "./script.ts"
import { style } from "./style.ts"

export const renderConsole = ({ job, kind = "" }: Query, { problem, sections = [] }: Frame): string => {
  const nonce = crypto.randomUUID()
  return renderDocument({
    title: job === undefined ? "Jobs" : withoutControls(`${kind} ${job} · Jobs`),
    policy: `script-src 'nonce-${nonce}'; connect-src 'self'; form-action 'self'`,
    css: style,
    body: (
      <>
        <header>
          <a href="?">Jobs</a>
          {job === undefined && (
            <a href="#filter" class="skip">
              Skip to the list
            </a>
          )}
          <span id="link" class="badge pending">
            Connecting
          </span>
        </header>
        <p id="problem" role="alert">
          {problem}
        </p>
        <main tabindex={-1}>
          {sections.map((section) => (
            <div tabindex={-1} dangerouslySetInnerHTML={{ __html: section }} />
          ))}
        </main>
        <p id="held" hidden>
          The list holds still while you are on it.
        </p>
        <p id="answer" role="status" />
        <dialog class="card" aria-labelledby="question" aria-describedby="consequence">
          <h2 id="question" />
          <p id="consequence" />
          <div class="actions">
            <button type="button" id="no" autofocus>
              Go back
            </button>
            <button type="button" id="yes" />
          </div>
        </dialog>
        <script type="module" nonce={nonce} dangerouslySetInnerHTML={{ __html: script }} />
      </>
    )
  })
}
