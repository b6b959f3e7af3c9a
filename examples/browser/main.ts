// A download, an upload and a Web Worker, each in a card with a bar. Run `pnpm example:browser`.
import { AtomRegistry } from "effect/reactivity"
import { Sipper } from "sipper"
import { makeCard } from "./card.ts"
import { job } from "./job.ts"
import { countPrimes } from "./primes/client.ts"
import { canResumeUpload, download, upload } from "./transfers.ts"

const number = (value: number): string => value.toLocaleString("en")
const receipt = (file: { size: number; sha256: string }): string => `${number(file.size)} bytes, SHA-256 ${file.sha256}`

const registry = AtomRegistry.make()
const cards = [
  makeCard(registry, "download", job(Sipper.map(download, receipt))),
  makeCard(registry, "upload", job(Sipper.map(upload, receipt)), canResumeUpload),
  makeCard(registry, "primes", job(Sipper.map(countPrimes(10_000_000), (count) => `${number(count)} primes`)))
]
let subscriptions: Array<() => void> = []

const route = (): void => {
  const view = location.hash === "#about" ? "about" : "jobs"
  if (document.body.dataset.view === view) return
  document.body.dataset.view = view
  // An atom with no subscriber is disposed of, which interrupts its sipper.
  for (const unsubscribe of subscriptions) unsubscribe()
  subscriptions = view === "jobs" ? cards.map((card) => card.subscribe()) : []
}

addEventListener("hashchange", route)
route()
