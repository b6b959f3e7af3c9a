// All that runs in the browser: it shows the server's frames, and sends the operator's actions. It is a string, so that it
// goes wherever a bundler takes the code.
import { eventStream, longestSilence } from "../shared/eventStream.ts"
import { scriptHeader } from "./guard.ts"

export const script = String.raw`
const [main, dialog, link, problem, answer, yes] = ["main", "dialog", "#link", "#problem", "#answer", "#yes"].map(
  (selector) => document.querySelector(selector)
)
const setText = (element, text) => element.textContent === text || (element.textContent = text)

// An element that stays keeps its focus, its scroll position, its selection and whether it is unfolded.
const keyOf = (node) => node.nodeName + " " + (node.id || node.dataset?.key || node.classList?.[0] || "")

// A log loses lines at its start and gains them at its end. Those in between are left alone, since they may be selected.
const updateText = (shown, text) => {
  const old = shown.data.trimEnd()
  let start = 0
  while (!text.startsWith(old.slice(start))) start = old.indexOf("\n", start) + 1 || old.length
  shown.replaceData(old.length, shown.length, text.slice(old.length - start))
  shown.deleteData(0, start)
}

// On a busy queue nobody could hit a row. So no row comes or goes under a pointer that has just moved, and the row that
// has the keyboard's focus stays too.
let pointedAt = 0
let isHolding = false
addEventListener("pointermove", () => (pointedAt = Date.now()))

const markGone = (row) => {
  row.className = "gone"
  setText(row.cells[1], "It has left this list.")
}

const updateChildren = (shown, wanted) => {
  const isList = shown.matches(".jobs tbody")
  const isStill = isList && shown.matches(":hover") && Date.now() < pointedAt + 5000
  const spare = Map.groupBy([...shown.childNodes].reverse(), keyOf)
  const pairs = [...wanted.childNodes].map((node) => [spare.get(keyOf(node))?.pop(), node])
  const gone = new Set([...spare.values()].flat())
  for (const node of gone) {
    if (isStill || (isList && node.matches(":has(:focus-visible)"))) markGone(node)
    else node.remove()
    isHolding ||= node.isConnected
  }
  let next = shown.firstChild
  for (const [old, node] of pairs) {
    while (gone.has(next)) next = next.nextSibling
    if (old && old === next) next = next.nextSibling
    else if (isStill) isHolding = true
    else shown.insertBefore(old ?? node, next)
    if (old) update(old, node)
  }
}

const update = (shown, wanted) => {
  if (shown.isEqualNode(wanted)) return
  if (shown instanceof Text) return updateText(shown, wanted.data)
  for (const name of new Set([...shown.getAttributeNames(), ...wanted.getAttributeNames()])) {
    if (name === "open") continue
    if (wanted.hasAttribute(name)) shown.setAttribute(name, wanted.getAttribute(name))
    else shown.removeAttribute(name)
  }
  updateChildren(shown, wanted)
}

const showState = (look, word, text) => {
  link.className = "badge " + look
  setText(link, word)
  setText(problem, text)
}

let latest = []

/** Shows the sections that are not null. */
const draw = (sections) => {
  const focused = document.activeElement
  const section = focused.closest("main > div")
  isHolding = false
  while (main.children.length > sections.length) main.lastChild.remove()
  for (const [index, html] of sections.entries()) {
    const shown = main.children[index] ?? main.appendChild(Object.assign(document.createElement("div"), { tabIndex: -1 }))
    if (html !== null) updateChildren(shown, Object.assign(document.createElement("template"), { innerHTML: html }).content)
  }
  if (document.activeElement !== focused) [focused, section, main].find((each) => each?.isConnected).focus({ preventScroll: true })
  document.getElementById("held").hidden = !isHolding
}

const show = ({ problem, sections }) => {
  if (problem) showState("failure", "Not live", problem)
  else showState("success", "Live", "")
  if (!sections) return
  latest = sections.map((html, index) => html ?? latest[index])
  draw(isHolding ? latest : sections)
}

setInterval(() => isHolding && draw(latest), 500)

const headers = { "${scriptHeader}": "1" }
const isRefusal = ({ status, type }) => status === 401 || status === 403 || type === "opaqueredirect"
const refused = "You are no longer allowed in. Reload the page to sign in again."
let connection
let heardAt = new Date()

/** Reads frames until the connection ends, and says how it ended. */
const listen = async (controller) => {
  let outcome = "lost"
  let timer
  const slow = setTimeout(() => problem.textContent || showState("pending", "Connecting", ""), 1500)
  const expectMore = () => {
    clearTimeout(timer)
    timer = setTimeout(() => controller.abort(), ${longestSilence})
  }
  try {
    expectMore()
    const options = { headers: { accept: "${eventStream}" }, redirect: "manual", cache: "no-store", signal: controller.signal }
    const response = await fetch(address(location.search), options)
    if (isRefusal(response)) return "refused"
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader()
    let rest = ""
    for (let chunk; response.ok && !(chunk = await reader.read()).done; expectMore()) {
      const lines = (rest + chunk.value).split("\n")
      rest = lines.pop()
      heardAt = new Date()
      for (const line of lines.filter((line) => line.startsWith("data:"))) {
        show(JSON.parse(line.slice(5)))
        clearTimeout(slow)
        outcome = "ended"
      }
    }
    return outcome
  } catch {
    return "lost"
  } finally {
    clearTimeout(slow)
    clearTimeout(timer)
    controller.abort()
  }
}

// A page that was opened with a password in its URL may not fetch that URL.
const address = (query) => location.origin + location.pathname + query

// A browser has only six connections to a server, so a tab that is out of sight gives its own up.
const follow = async () => {
  connection?.abort()
  connection = undefined
  if (document.hidden) return showState("pending", "Connecting", problem.textContent)
  const own = (connection = new AbortController())
  const outcome = await listen(own)
  if (connection !== own) return
  const lost = "The server is out of reach. This is what it showed at " + heardAt.toISOString().slice(11, 19) + " UTC. Trying again…"
  if (outcome !== "ended") showState("failure", "Not live", outcome === "refused" ? refused : lost)
  const pause = { ended: 250, lost: 2000, refused: 10000 }[outcome]
  setTimeout(() => connection === own && follow(), pause)
}

const underWay = new Set()
let answerTimer

const tell = (text, isGood) => {
  clearTimeout(answerTimer)
  answer.className = isGood ? "" : "bad"
  answer.textContent = text
  answerTimer = setTimeout(() => (answer.textContent = ""), isGood ? 5000 : 20000)
}

const post = async (query) => {
  if (underWay.has(query)) return
  underWay.add(query)
  pointedAt = 0
  tell("Working…", true)
  try {
    const options = { method: "POST", headers, redirect: "manual", signal: AbortSignal.timeout(30000) }
    const response = await fetch(address(query), options)
    const isOurs = response.headers.has("${scriptHeader}")
    if (!isOurs && !isRefusal(response)) throw new Error()
    tell(isOurs ? await response.text() : refused, isOurs && response.ok)
  } catch {
    tell("The server did not answer, so this may or may not have been done.", false)
  }
  underWay.delete(query)
}

// A held key repeats, and the second click of a double click may land on whatever has taken the button's place.
let button
addEventListener("keydown", (event) => event.repeat && event.key === "Enter" && event.preventDefault())
addEventListener("click", (event) => {
  if (event.detail > 1) return button && event.preventDefault()
  button = event.target.closest("button")
  if (!button) return
  const { consequence, post: query } = button.dataset
  if (dialog.contains(button)) dialog.close()
  if (consequence) {
    setText(document.getElementById("question"), button.ariaLabel + "?")
    setText(document.getElementById("consequence"), consequence)
    setText(yes, button.textContent + " the job")
    yes.dataset.post = query
    dialog.showModal()
  } else if (query) post(query)
})

document.addEventListener("visibilitychange", follow)
follow()
`
