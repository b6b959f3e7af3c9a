/** Text from a list or a server, without the control characters that a terminal would obey. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "?")
