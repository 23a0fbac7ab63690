// Learns from Git's trace2 events when a command was waiting for a hook. Undo uses that to tell what a hook changed from
// what another program changed meanwhile.
import { mkdtemp, open, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import * as z from 'zod'

/** One run of a hook, or of another script that Git starts, such as a rebase's `exec`. Times are in milliseconds. */
export interface HookRun {
  start: number
  end: number
  /** Git was started again during it. */
  usedGit: boolean
}

const eventSchema = z.object({
  event: z.string(),
  sid: z.string(),
  time: z.string(),
  child_id: z.number().optional(),
  child_class: z.string().optional(),
  use_shell: z.boolean().optional(),
})
const WANTED = /^\{"event":"(start|child_start|child_exit)"/

function parseEvent(line: string) {
  try {
    return WANTED.test(line) ? eventSchema.parse(JSON.parse(line)) : null
  } catch {
    // A Git that was killed leaves half a line.
    return null
  }
}

async function readHookRuns(path: string): Promise<HookRun[]> {
  const [runs, running] = [[] as HookRun[], new Map<string, HookRun>()]
  for await (const line of (await open(path)).readLines()) {
    const event = parseEvent(line)
    if (!event) continue
    const [time, child] = [Date.parse(event.time), `${event.sid} ${event.child_id}`]
    if (event.event === 'start') for (const run of running.values()) run.usedGit = true
    else if (event.event === 'child_exit') {
      if (running.has(child)) running.get(child)!.end = time + 1
      running.delete(child)
    } else if (event.child_class === 'hook' || (event.use_shell && event.child_class === '?')) {
      runs.push({ start: time, end: Date.now(), usedGit: false })
      running.set(child, runs.at(-1)!)
    }
  }
  return runs
}

/** Gives `work` the variables to run Git with. If no trace can be written, the result lists no hooks. */
export async function withHookTrace<T>(work: (env: Record<string, string>) => Promise<T>): Promise<[T, HookRun[]]> {
  const folder = await mkdtemp(join(tmpdir(), 'pathlight-')).catch(() => null)
  if (folder === null) return [await work({}), []]
  try {
    const result = await work({ GIT_TRACE2_EVENT: join(folder, 'trace') })
    return [result, await readHookRuns(join(folder, 'trace')).catch(() => [])]
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 2 }).catch(() => undefined)
  }
}
