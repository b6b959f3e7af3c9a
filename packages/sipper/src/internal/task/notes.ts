// A note is what a task says beside its progress. `Task.Event` has no room for one, so notes go straight to the trees.
import type { Entry } from "./model.ts"

export interface Note {
  readonly _tag: "Status" | "Log" | "Warning" | "Skip"
  readonly text: string
}

/** What a tree keeps of a task's notes. */
export type Notes = { -readonly [Key in "status" | "log" | "warnings" | "skipped"]: Entry[Key] }

const maxLines = 20
const maxLength = 1000

/** Cuts a text to `maxLength`, but never between the halves of a surrogate pair. */
export const clip = (text: string): string => {
  const kept = text.length <= maxLength ? text : `${text.slice(0, maxLength - 1).replace(/[\ud800-\udbff]$/, "")}…`
  // A slice of a string keeps the whole of it alive. Joining it to another makes a copy.
  return ` ${kept}`.slice(1)
}

/** The lines at the end of a text, found from there so that a long text costs no more than a short one. */
const lastLines = (text: string): Array<string> => {
  const lines: Array<string> = []
  let end = text.endsWith("\n") ? text.length - 1 : text.length
  while (end >= 0 && lines.length < maxLines) {
    const start = end === 0 ? 0 : text.lastIndexOf("\n", end - 1) + 1
    lines.unshift(clip(text.slice(start, text[end - 1] === "\r" ? end - 1 : end)))
    end = start - 1
  }
  return lines
}

/** A new array, because earlier snapshots hold the old one. */
const append = (lines: ReadonlyArray<string> = [], more: ReadonlyArray<string>): Array<string> =>
  lines.concat(more).slice(-maxLines)

export const addNote = (notes: Notes, note: Note): void => {
  switch (note._tag) {
    case "Status":
      notes.status = clip(note.text) || undefined
      return
    case "Log":
      notes.log = append(notes.log, lastLines(note.text))
      return
    case "Warning":
      notes.warnings = append(notes.warnings, [clip(note.text)])
      return
    case "Skip":
      notes.skipped = true
      notes.status = clip(note.text) || undefined
  }
}

/** The lines that a task has gained between two views of its last ones. Lines that neither view has are lost. */
export const linesSince = (
  before: ReadonlyArray<string> = [],
  now: ReadonlyArray<string> = []
): ReadonlyArray<string> => {
  for (let kept = Math.min(before.length, now.length); kept > 0; kept--) {
    if (before.slice(-kept).every((line, index) => line === now[index])) return now.slice(kept)
  }
  return now
}

/** The notes of an entry from elsewhere, within our own limits. */
export const notesOf = ({ log, skipped, status, warnings }: Entry): Notes => ({
  status: status && clip(status),
  log: log?.slice(-maxLines).map(clip),
  warnings: warnings?.slice(-maxLines).map(clip),
  skipped
})
