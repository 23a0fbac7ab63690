interface Progress {
  /** Such as "Receiving objects", in Git's language. */
  phase: string
  percent: number
  /** Such as "1.20 MiB | 600.00 KiB/s". */
  detail: string
}

const METER = /^(?:remote: )?([^:：]+?)\s*[:：] *(\d+) ?% \(\d+\/\d+\)(?:, ([\d.,]+ [^,]*\|[^,]*))?/

/** The last progress line in Git's output. */
export function progressIn(output: string): Progress | null {
  for (const line of output.split(/[\r\n]/).reverse()) {
    const [, phase, percent, detail = ''] = METER.exec(line) ?? []
    if (phase !== undefined) return { phase, percent: Number(percent), detail: detail.trim() }
  }
  return null
}
