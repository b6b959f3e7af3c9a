// The `add-mask` command of GitHub Actions, by the rules of its runner (ActionCommand.cs and ActionCommandManager.cs).
import * as Base64 from "effect/encoding/Base64"
import { withoutControls } from "../shared/controls.ts"
import { nodeProcess } from "../shared/environment.ts"
import type { Secrets } from "./secrets.ts"

const command = /^\s*::add-mask(?: .*?)?::(.*)/is
/** The older form may start anywhere in a line, and has two more escapes. */
const olderCommand = /^##\[add-mask(?: [^\]]*)?\](.*)/is

/** The value that a line masks. A command with a blank value is no command. */
export const maskedBy = (line: string): string | undefined => {
  if (!/add-mask/i.test(line)) return undefined
  const value =
    command.exec(line)?.[1]?.replace(/%(0D|0A|25)/g, decodeURIComponent) ??
    olderCommand.exec(line.slice(line.indexOf("##[")))?.[1]?.replace(/%(0D|0A|25|3B|5D)/g, decodeURIComponent)
  return value?.trim() ? value : undefined
}

/** Fewer bytes of a secret would match other text by chance. */
const leastPart = 6

/** The bytes on one line of the output of `base64`. */
const wrappedLine = 57

/**
 * Base64 depends on where in a group of three bytes the secret starts, as it does after `user:` in a header. Its last
 * group depends on what follows, such as a line end, so the whole groups are a secret by themselves.
 */
const inBase64 = (bytes: Uint8Array): Array<string> => {
  const shifted = [0, 1, 2].map((skipped) => bytes.subarray(skipped))
  const lines = Array.from({ length: Math.ceil(bytes.length / wrappedLine) }, (_, line) =>
    bytes.subarray(line * wrappedLine, (line + 1) * wrappedLine)
  )
  const groups = [...shifted, ...lines].map((part) => part.subarray(0, part.length - (part.length % 3)))
  return [...shifted, ...groups.filter((part) => part.length >= leastPart)].map((part) => Base64.encode(part))
}

const encodingsOf = (secret: string): Array<string> => [
  JSON.stringify(secret).slice(1, -1),
  encodeURIComponent(secret),
  ...inBase64(new TextEncoder().encode(secret))
]

/** Output is searched a line at a time, so each line of a value is a secret by itself. */
const remember = (value: string, secrets: Secrets): void => {
  const lines = value.split(/[\r\n]/).map((line) => withoutControls(line).trim())
  for (const secret of new Set([value, ...lines])) {
    for (const form of [secret, ...encodingsOf(secret)]) secrets.add(form)
  }
}

/**
 * The runner reads commands from both outputs, and stdout may be the program's data. It reads through a pipe: a file or a
 * terminal would only keep the secret.
 */
const tellRunner = (values: ReadonlySet<string>): void => {
  const node = nodeProcess()
  if (node?.env["GITHUB_ACTIONS"] !== "true" || node.stderr.isTTY) return
  if (node.getBuiltinModule("node:fs").fstatSync(2).isFile()) return
  const commands = [...values].map((value) => `::add-mask::${value.replace(/[%\r\n]/g, encodeURIComponent)}\n`)
  // After a line that has no end yet, the runner would print the first command as text.
  node.stderr.write(`\n${commands.join("")}`, (error) => {
    // The stream emits the error next, which would end a program whose reader has gone.
    if (error && node.stderr.listenerCount("error") === 0) node.stderr.once("error", () => {})
  })
}

/** Hides the values from now on. */
export const addMasks = (values: ReadonlySet<string>, secrets: Secrets): void => {
  if (values.size === 0) return
  for (const value of values) remember(value, secrets)
  tellRunner(values)
}
