/* oxlint-disable no-control-regex -- finding control characters is this file's job */

// ECMA-48: control sequences, control strings (OSC, DCS and their kin) with their terminator, and the short escapes that
// choose a character set or save the cursor.
const sequences =
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|(?:\x1b[\]PX^_]|[\x90\x98\x9d-\x9f])[^\x07\x1b\x90\x98\x9c-\x9f]*(?:\x07|\x1b\\|\x9c)|\x1b(?:[ -/]+[0-~]|[0-?cDEM])/g
const breaks = /[\n-\r\x85\u2028\u2029]+/g
// Bidirectional controls go too: they would reorder the rest of the line.
const controls = /(?!\t)[\p{Cc}\p{Bidi_Control}]/gu
const loneSurrogates = /\p{Cs}/gu

/** One line with nothing in it that a terminal would obey, but for tabs. */
export const withoutControls = (text: string): string =>
  /[^\t -~]/.test(text)
    ? text.replace(sequences, "").replace(breaks, " ").replace(controls, "").replace(loneSurrogates, "\uFFFD")
    : text
