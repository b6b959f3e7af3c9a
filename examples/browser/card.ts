import { Option } from "effect"
import type { AtomRegistry } from "effect/reactivity"
import { Progress } from "sipper"
import type { Job } from "./job.ts"

export const find = (parent: ParentNode, selector: string): HTMLElement => {
  const element = parent.querySelector<HTMLElement>(selector)
  if (element === null) throw new Error(`The page has no ${selector}`)
  return element
}

const pace = ({ rate, unit, etaMillis }: Progress.Progress): string =>
  rate === undefined || etaMillis === undefined
    ? ""
    : `${Progress.format({ completed: Math.round(rate), unit })}/s · ${Math.ceil(etaMillis / 1000)} s left`

/** Draws `job` in `card` until the returned function is called. */
export const showJob = (registry: AtomRegistry.AtomRegistry, job: Job, card: HTMLElement): (() => void) => {
  const button = find(card, "button")
  button.onclick = () => registry.set(job, registry.get(job).status === "Running" ? "cancel" : "start")

  return registry.subscribe(
    job,
    ({ status, progress, result }) => {
      const running = status === "Running"
      const fraction = progress === undefined ? 0 : Option.getOrElse(Progress.fraction(progress), () => 0)
      card.dataset.status = status
      button.textContent = running ? "Cancel" : "Start"
      find(card, "progress").setAttribute("value", String(fraction))
      find(card, ".status").textContent = status
      find(card, ".amount").textContent = progress === undefined ? "" : Progress.format(progress)
      find(card, ".pace").textContent = running && progress !== undefined ? pace(progress) : ""
      find(card, "output").textContent = result ?? ""
    },
    { immediate: true }
  )
}
