// A download, an upload and a Web Worker, each with a bar and a cancel button. Run `pnpm example:browser`.
import { AtomRegistry } from "effect/reactivity"
import { Sipper } from "sipper"
import { find, showJob } from "./card.ts"
import { job } from "./job.ts"
import { countPrimes } from "./primes/client.ts"
import { download, upload } from "./transfers.ts"

const number = (value: number): string => value.toLocaleString("en")
const receipt = (file: { size: number; sha256: string }): string => `${number(file.size)} bytes, SHA-256 ${file.sha256}`

const jobs = {
  download: job(Sipper.map(download, receipt)),
  upload: job(Sipper.map(upload, receipt)),
  primes: job(Sipper.map(countPrimes(10_000_000), (count) => `${number(count)} primes`))
}

const registry = AtomRegistry.make()
let subscriptions: Array<() => void> = []

const route = (): void => {
  const view = location.hash === "#about" ? "about" : "jobs"
  if (document.body.dataset.view === view) return
  document.body.dataset.view = view
  // An atom with no subscriber is disposed of, which interrupts its sipper.
  for (const unsubscribe of subscriptions) unsubscribe()
  const shown = view === "jobs" ? Object.entries(jobs) : []
  subscriptions = shown.map(([id, job]) => showJob(registry, job, find(document, `#${id}`)))
}

addEventListener("hashchange", route)
route()
