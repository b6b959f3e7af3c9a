// Loaded into the recorded program first. Node cannot open a pseudo-terminal, so the stderr pipe poses as one.
Object.assign(process.stderr, { isTTY: true, columns: Number(process.env.COLUMNS), rows: Number(process.env.LINES) })
