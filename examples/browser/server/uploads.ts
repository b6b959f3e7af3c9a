// A tus server. Its folder has a fixed name, so that an upload outlives a restart of the server too.
import { FileStore } from "@tus/file-store"
import { Server } from "@tus/server"
import { hash } from "node:crypto"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { Readable } from "node:stream"
import { buffer } from "node:stream/consumers"
import { slowly } from "./slowly.ts"

class SlowStore extends FileStore {
  override write(body: Readable, id: string, offset: number): Promise<number> {
    return super.write(Readable.from(slowly(body)), id, offset)
  }
}

const store = new SlowStore({
  directory: join(tmpdir(), "sipper-example-uploads"),
  expirationPeriodInMilliseconds: 15 * 60_000
})

export const uploads = new Server({
  path: "/api/uploads",
  datastore: store,
  relativeLocation: true,
  allowedOrigins: () => false,
  maxSize: 2 ** 25,
  // Each new upload clears away the abandoned ones.
  onUploadCreate: async () => {
    await store.deleteExpired().catch(console.warn)
    return {}
  }
})

const receipts = new Map<string, Promise<string>>()

/** The SHA-256 of an upload. The example has no other use for the file, so it keeps only that. */
export const receiptFor = (id: string): Promise<string> => {
  const receipt =
    receipts.get(id) ??
    buffer(store.read(id)).then(async (bytes) => {
      await store.remove(id)
      return hash("sha256", bytes)
    })
  receipts.set(id, receipt)
  return receipt
}
