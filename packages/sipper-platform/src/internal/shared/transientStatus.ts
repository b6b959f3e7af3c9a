/** Whether a server or a proxy that answers with this status may answer the same request otherwise later. */
export const isTransientStatus = (status: number): boolean => status === 408 || status === 429 || status >= 500
