// Decides what follows a wrong checksum. It need not be the fault of the source that finished the file, so that source is
// given up only when nothing else can be to blame. After each step the file is fetched again from its start.
import type { TransferError } from "../error.ts"
import type { Download } from "./attempt.ts"
import { giveUp, moveToBack, type Source } from "./source.ts"
import type { Target } from "./target.ts"

export const makeBlame = (
  download: Download,
  { erasable }: Target
): ((source: Source, error: TransferError) => void) => {
  const { assembler } = download
  const wrongHashes: Array<string> = []

  return (source, error) => {
    const { transfer } = source
    const hash = error.reason._tag === "Checksum" ? error.reason.actual : ""
    const isRepeated = wrongHashes.includes(hash)
    wrongHashes.push(hash)
    const isCoded = assembler.coding === "kept" || assembler.coding === "undone"
    const hasOtherSide = transfer.checksum !== undefined && transfer.decode === undefined && isCoded

    if (!erasable) return giveUp(download, source, error)
    for (const each of download.sources) each.furthest = 0
    source.retrier = undefined
    if (assembler.isMixed) {
      // From now on each file has one source, so a wrong checksum shows which is at fault. The fastest goes first.
      assembler.joinsSources = false
      download.sources = download.sources.toSorted((a, b) => assembler.bytesFrom(b) - assembler.bytesFrom(a))
    } else if (assembler.isJoined && !isRepeated && !source.isSuspect) {
      // Its ranges may be wrong, or its file may have changed under one validator, so it gets one connection.
      source.isSuspect = true
      source.splitsLeft = 0
      moveToBack(download, source)
    } else if (hasOtherSide && transfer.request.method === "GET") {
      // The checksum may be that of the decoded bytes where we kept the coding, or the reverse, so try the other way.
      source.transfer = { ...transfer, decode: assembler.coding === "kept" }
      source.firstMismatch = error
    } else {
      giveUp(download, source, error)
    }
  }
}
