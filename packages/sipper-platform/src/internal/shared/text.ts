// Copying and cutting text that is to be kept.

/** A slice of a string keeps the whole of it alive, and a string that was joined keeps its pieces. A copy does neither. */
export const copyOf = (text: string): string => ` ${text}`.slice(1)

/** Where to cut a text that is longer than `most`, which is never between the halves of a surrogate pair. */
export const cutAt = (text: string, most: number): number => most - Number((text.codePointAt(most - 1) ?? 0) > 0xffff)

/** A copy of at most `most` characters, the last of which is `…` if it was cut. The default is a tree's own limit. */
export const shorten = (text: string, most = 1000): string =>
  copyOf(text.length <= most ? text : `${text.slice(0, cutAt(text, most - 1))}…`)
