// Decides what follows a wrong checksum. It need not be the fault of the source that finished the file, so that source is
// given up only when nothing else can be to blame. After each step the file is fetched again from its start.
import type { TransferError } from "../error.ts"
import type { Download } from "./attempt.ts"
import { giveUp, type Source } from "./source.ts"
import type { Target } from "./target.ts"

export const makeBlame = (
  download: Download,
  { erasable }: Target
): ((source: Source, error: TransferError) => void) => {
  const { assembler } = download
  const wrongHashes: Array<string> = []
  const secondChances: Array<Source> = []

  return (source, error) => {
    const { transfer } = source
    const hash = error.reason._tag === "Checksum" ? error.reason.actual : ""
    const isRepeated = wrongHashes.includes(hash)
    wrongHashes.push(hash)
    const hasOtherSide = transfer.decode === undefined && (assembler.coding === "kept" || assembler.coding === "undone")

    if (!erasable) return giveUp(download, source, error)
    // From now on each file has one source, so a wrong one names its culprit.
    assembler.joinsSources = false
    for (const each of download.sources) each.furthest = 0
    source.retrier = undefined
    if (assembler.isMixed) return

    if (assembler.isJoined && !isRepeated && !secondChances.includes(source)) {
      // Its ranges may be wrong, or its file may have changed under one validator. It is asked last, over one connection.
      secondChances.push(source)
      source.splitsLeft = 0
      download.sources = [...download.sources.filter((other) => other !== source), source]
    } else if (hasOtherSide && transfer.request.method === "GET") {
      // The checksum may be that of the other side of the content coding.
      source.transfer = { ...transfer, decode: assembler.coding === "kept" }
      source.firstMismatch = error
    } else {
      giveUp(download, source, error)
    }
  }
}
