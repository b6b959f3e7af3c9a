// The console's look, beside what all pages share.
export const style = `
header { display: flex; align-items: center; justify-content: space-between; margin-bottom: 1rem }
header a { color: inherit; font-size: 1.25rem; font-weight: 700 }
main, main > div { outline: none !important }
nav { display: flex; justify-content: end; gap: 1.5rem; margin-top: 0.5rem }
code { font: var(--mono) }
#problem:not(:empty) {
  position: sticky; top: 0.5rem; z-index: 1; margin-bottom: 1rem; padding: 0.75rem 1rem;
  border: 1px solid var(--bad); border-radius: 0.625rem; background: color-mix(in srgb, var(--bad) 10%, var(--card));
}
#problem:not(:empty) + main { filter: grayscale(1) }
#answer:not(:empty) {
  position: fixed; inset: auto 1rem 1rem; width: fit-content; margin: auto; padding: 0.5rem 1rem; pointer-events: none;
  border-radius: 0.5rem; background: var(--text); color: var(--page);
}
#held {
  position: fixed; top: 0.25rem; left: 50%; translate: -50%; padding: 0.125rem 0.75rem; border: 1px solid var(--line);
  border-radius: 1rem; background: var(--card); color: var(--quiet); font-size: 0.8125rem; pointer-events: none;
}
.gone { opacity: 0.5 }
header .skip { font-size: inherit }
.skip:not(:focus) { position: absolute; clip-path: inset(50%) }
.head .card.marked { width: 100% }
#answer.bad { background: var(--bad) }

button, input, select {
  min-height: 2rem; padding: 0 0.625rem; border: 1px solid color-mix(in srgb, var(--quiet) 55%, var(--card));
  border-radius: 0.375rem; background: var(--card); color: var(--text); font: inherit; font-size: 0.875rem;
}
button { cursor: pointer; white-space: nowrap }
button:hover { border-color: var(--accent) }
.actions { display: flex; justify-content: end; gap: 0.375rem }
form { display: flex; flex-wrap: wrap; align-items: end; gap: 0.5rem; margin-bottom: 0.75rem }
form a { padding: 0.25rem }
label { display: grid; grid-template-columns: minmax(0, 1fr); flex: 1 1 8rem; max-width: 14rem; color: var(--quiet); font-size: 0.8125rem }
dialog.card { width: 28rem; margin: auto; padding: 1.25rem; color: inherit }
dialog::backdrop { background: #0008 }
#consequence { white-space: pre-line }
dialog h2 { margin-top: 0 }
dialog .actions { margin-top: 1rem }
#yes { border-color: var(--bad); background: var(--bad); color: var(--card) }

table {
  width: 100%; table-layout: fixed; border: 1px solid var(--line); border-spacing: 0; border-radius: 0.625rem;
  background: var(--card); font-size: 0.875rem;
}
th, td { padding: 0.375rem 0.75rem; text-align: left }
thead th { color: var(--quiet); font-size: 0.8125rem; font-weight: 400; white-space: nowrap }
thead th::first-letter { text-transform: uppercase }
tbody tr > * { border-top: 1px solid var(--line) }
.counts thead th:first-child { width: 22% }
.counts td, .counts thead th + th { text-align: right }
.counts td a { color: var(--text); font-weight: 600 }
.counts :is(.failure, .running) a { color: var(--tone) }
.none { color: var(--quiet) }
.jobs thead th:nth-child(3) { width: 9rem }
.jobs thead th:nth-child(4), .jobs thead th:nth-child(5) { width: 7.5rem }
.jobs thead th:last-child { width: 10.5rem }
.jobs tbody tr { height: 3.625rem }
.glimpse, .jobs td:first-child { overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
.glimpse { color: var(--quiet); font-size: 0.8125rem }

.head { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 0.5rem }
.head h1, dl { width: 100% }
.head h1 code { color: var(--quiet); font-size: 1rem; letter-spacing: 0 }
dl { display: flex; flex-wrap: wrap; gap: 0.75rem 2.5rem; font-size: 0.875rem }
dt, dd .quiet { color: var(--quiet); font-size: 0.8125rem }
.value {
  max-height: 24rem; padding: 0.75rem 1rem; overflow: auto; border: 1px solid var(--line); border-radius: 0.625rem;
  background: var(--card); font: var(--mono); white-space: pre-wrap;
}
.card .value { max-height: 10rem; padding: 0.5rem 0.75rem; border: 0; background: var(--sunk) }

@media (width < 60rem) {
  thead { display: none }
  tbody tr { display: flex; flex-wrap: wrap; align-items: center; gap: 0.25rem 0.875rem; padding: 0.5rem 0.75rem }
  tbody tr + tr { border-top: 1px solid var(--line) }
  tbody tr > * { min-width: 0; padding: 0; border: 0 }
  td:empty, td.none { display: none }
  td:last-child { margin-left: auto }
  td[data-label]::before { content: attr(data-label) " "; color: var(--quiet) }
  .jobs tbody tr { height: auto }
  .counts tbody th, .jobs td:nth-child(-n + 2) { flex-basis: 100% }
}
`
