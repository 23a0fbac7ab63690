import type { DiffRow } from '../../../shared/diff/diff'
import type { HighlightReply, HighlightRequest } from './segments'

/** A grammar can take very long over odd text. The diff is then shown plain, and the worker replaced. */
const TIMEOUT_MS = 2000

const waiting = new Map<number, (segments: HighlightReply['segments']) => void>()
let lastId = 0
let worker: Worker | null = null
let timer: ReturnType<typeof setTimeout> | undefined

/** The time counts from the last answer, so that many quick requests are not taken for one that hangs. */
function restartTimer(): void {
  clearTimeout(timer)
  if (waiting.size > 0) timer = setTimeout(giveUp, TIMEOUT_MS)
}

function answer({ id, segments }: HighlightReply): void {
  waiting.get(id)?.(segments)
  waiting.delete(id)
  restartTimer()
}

function startWorker(): Worker {
  const started = new Worker('highlight-worker.js', { type: 'module' })
  started.addEventListener('message', ({ data }: MessageEvent<HighlightReply>) => answer(data))
  return started
}

function giveUp(): void {
  worker?.terminate()
  worker = null
  for (const id of waiting.keys()) answer({ id, segments: new Map() })
}

export function highlight(fileName: string, rows: DiffRow[]): Promise<HighlightReply['segments']> {
  const id = ++lastId
  return new Promise((resolve) => {
    waiting.set(id, resolve)
    if (waiting.size === 1) restartTimer()
    worker ??= startWorker()
    worker.postMessage({ id, fileName, rows } satisfies HighlightRequest)
  })
}
