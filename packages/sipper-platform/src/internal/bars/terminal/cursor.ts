// What a program's output does to the cursor.
/* oxlint-disable no-control-regex -- finding control characters is this file's job */

/** Whether output leaves the cursor at the start of a line, or `undefined` if it only sets modes and colours. */
export const endsLine = (bytes: Buffer): boolean | undefined => {
  const visible = bytes.toString("latin1", Math.max(0, bytes.length - 200)).replace(/\x1b\[\??[\d;]*[hlm]|\x07/g, "")
  return visible === "" ? undefined : /\n\r*$/.test(visible)
}

/** Whether output hides or moves the cursor, or erases, as a prompt's does. */
export const movesCursor = (bytes: Buffer): boolean => /\x1b\[\??[\d;]{0,20}[A-Kl]/.test(bytes.toString("latin1"))
