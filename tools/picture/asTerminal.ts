// Loaded into the recorded program first. Node cannot open a pseudo-terminal, so the stderr pipe poses as one. Stdout goes
// into the same pipe, which keeps the two in order.
const size = { isTTY: true, columns: Number(process.env.COLUMNS), rows: Number(process.env.LINES) }
Object.assign(process.stderr, size)
Object.assign(process.stdout, size, { fd: 2, write: process.stderr.write.bind(process.stderr) })
