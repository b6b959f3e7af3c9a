// Encodes a form as multipart/form-data, by the HTML standard's algorithm. The platform's own encoder gives no total, and
// in Node it reads each file into memory.

/** A piece of a body whose size is known before it is read. */
export type Part = Uint8Array | Blob

const withCrLf = (text: string): string => text.replace(/\r\n?|\n/g, "\r\n")

/**
 * The standard escapes quotes and line ends. Servers also refuse the other control characters, and some take a backslash
 * before the closing quote for an escape.
 */
const quoted = (name: string): string =>
  `"${name.replace(/[^\t -~\x80-\uffff]|"|\\$/g, (character) => encodeURIComponent(character))}"`

export const encodeForm = (form: FormData): { readonly parts: ReadonlyArray<Part>; readonly type: string } => {
  const random = Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) => word.toString(36))
  const boundary = `----sipper${random.join("")}`
  const encoder = new TextEncoder()
  const parts: Array<Part> = []
  let text = ""
  form.forEach((value, name) => {
    text += `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(withCrLf(name))}`
    if (typeof value === "string") {
      text += `\r\n\r\n${withCrLf(value)}\r\n`
    } else {
      text += `; filename=${quoted(value.name)}\r\nContent-Type: ${value.type || "application/octet-stream"}\r\n\r\n`
      parts.push(encoder.encode(text), value)
      text = "\r\n"
    }
  })
  parts.push(encoder.encode(`${text}--${boundary}--\r\n`))
  return { parts, type: `multipart/form-data; boundary=${boundary}` }
}
