import type { DiffRow } from '../../../shared/diff/diff'
import type { HighlightReply, HighlightRequest } from './segments'

/** A grammar can take very long over odd text. The diff is then shown plain, and the worker replaced. */
const TIMEOUT_MS = 2000

const waiting = new Map<number, (segments: HighlightReply['segments']) => void>()
let lastId = 0

function startWorker(): Worker {
  const started = new Worker('highlight-worker.js', { type: 'module' })
  started.addEventListener('message', ({ data }: MessageEvent<HighlightReply>) => waiting.get(data.id)?.(data.segments))
  return started
}

let worker: Worker | null = null

function giveUp(): void {
  worker?.terminate()
  worker = null
  for (const answer of waiting.values()) answer(new Map())
}

export function highlight(fileName: string, rows: DiffRow[]): Promise<HighlightReply['segments']> {
  const id = ++lastId
  return new Promise((resolve) => {
    const timer = setTimeout(giveUp, TIMEOUT_MS)
    waiting.set(id, (segments) => {
      clearTimeout(timer)
      waiting.delete(id)
      resolve(segments)
    })
    worker ??= startWorker()
    worker.postMessage({ id, fileName, rows } satisfies HighlightRequest)
  })
}
