// Draws a job in its card. This is the part that a framework would replace.
import { Option } from "effect"
import type { AtomRegistry } from "effect/reactivity"
import { Progress } from "sipper"
import { makeAnnouncer } from "./announcer.ts"
import { isActive, type Job, type JobView } from "./job.ts"
import { noteOf } from "./words.ts"

const find = (parent: ParentNode, selector: string): HTMLElement => {
  const element = parent.querySelector<HTMLElement>(selector)
  if (element === null) throw new Error(`The page has no ${selector}`)
  return element
}

/** A bar at 99.9% looks full and is read out as 100%, so it stops at 99 until the job is done. */
const percent = ({ status, progress }: JobView): number => {
  const fraction = progress === undefined ? 0 : Option.getOrElse(Progress.fraction(progress), () => 0)
  return status === "Done" ? 100 : Math.min(Math.floor(100 * fraction), 99)
}

/** The speed and the time left, while the job moves. */
const pace = ({ rate, unit, etaMillis }: Progress.Progress): string => {
  if (!rate || !etaMillis) return ""
  return `${Progress.format({ completed: Math.round(rate), unit })}/s · ${Math.ceil(etaMillis / 1000)} s left`
}

/** Adds the controls of `job` to the card with this `id`. They follow the job for as long as they are subscribed. */
export const makeCard = (registry: AtomRegistry.AtomRegistry, id: string, job: Job, canResume = () => false) => {
  const card = find(document, `#${id}`)
  card.append(document.querySelector("template")?.content.cloneNode(true) ?? "")
  const title = find(card, "h2").textContent
  const [start, cancel, bar] = [find(card, ".start"), find(card, ".cancel"), find(card, "progress")]

  start.ariaLabel = `Start: ${title}`
  cancel.ariaLabel = `Cancel: ${title}`
  bar.ariaLabel = title
  start.onclick = () => registry.set(job, "start")
  cancel.onclick = () => registry.set(job, "cancel")
  const announce = makeAnnouncer(find(card, ".spoken"), title)

  const draw = (view: JobView): void => {
    const { status, progress, result = "" } = view
    const note = noteOf(view, canResume)
    card.dataset.status = status
    // A button that is `disabled` would lose the keyboard's focus.
    start.ariaDisabled = String(isActive(view))
    cancel.ariaDisabled = String(!isActive(view))
    bar.setAttribute("value", String(percent(view)))
    find(card, ".status").textContent = status
    find(card, ".amount").textContent = progress ? Progress.format(progress) : ""
    find(card, ".pace").textContent = progress && isActive(view) ? pace(progress) : ""
    find(card, ".result").textContent = result
    find(card, ".note").textContent = note
    announce(view, note)
  }

  return { subscribe: () => registry.subscribe(job, draw, { immediate: true }) }
}
