import type { OnReadOpts } from "node:net"
import type { Duplex } from "node:stream"
import { inNode } from "../shared/environment.ts"

const blockSize = 1024 * 1024

/** What Node reads at a time. */
const usualRead = 64 * 1024

/**
 * Opens a socket that reads up to 1 MiB at a time, which makes a fast download cheaper. Each read fills the next free
 * part of a block, so no bytes that were passed on are ever overwritten. Only Node is known to implement `onread` in full.
 */
export const withLargeReads = (
  connect: (options: { onread?: OnReadOpts }) => Duplex | undefined
): Duplex | undefined => {
  if (!inNode()) return connect({})
  let free: Uint8Array = Buffer.alloc(0)
  const socket: Duplex | undefined = connect({
    onread: {
      buffer: () => (free.length >= usualRead ? free : Buffer.allocUnsafeSlow(blockSize)),
      callback: (size, block) => {
        free = block.subarray(size)
        return socket?.push(block.subarray(0, size)) ?? false
      }
    }
  })
  return socket
}
