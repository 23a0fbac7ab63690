import { execFile, spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { HAS_PROC, parentOf } from './processes'

/** Each running process, as its id and its parent's. */
function listProcesses(): number[][] {
  if (HAS_PROC)
    return readdirSync('/proc')
      .map(Number)
      .filter(Boolean)
      .map((pid) => [pid, parentOf(pid)])
  const { stdout } = spawnSync('/bin/ps', ['-A', '-o', 'pid=', '-o', 'ppid='], { encoding: 'utf8' })
  return (stdout ?? '').split('\n').map((line) => line.trim().split(/\s+/).map(Number))
}

function withDescendants(pid: number): Set<number> {
  const [found, all] = [new Set([pid]), listProcesses()]
  for (const each of found) for (const [child, parent] of all) if (parent === each) found.add(child!)
  return found
}

/**
 * Ends a process and all that it has started. Ending it alone would leave a hook running, or the real Git behind a
 * launcher such as that of Git for Windows. `leadsGroup`: it was started detached, so one signal reaches them all.
 */
export function stopProcessTree(pid: number, leadsGroup: boolean): void {
  if (process.platform === 'win32')
    return void execFile('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true }, () => undefined)
  for (const target of leadsGroup ? [-pid] : withDescendants(pid)) {
    try {
      process.kill(target)
    } catch {
      // It has just ended by itself.
    }
  }
}
