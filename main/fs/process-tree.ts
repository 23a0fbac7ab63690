import { execFile, spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { HAS_PROC, processOf, type RunningProcess } from './processes'

/** How long a process has to clean up before it is killed. */
const GRACE_MS = 2000
const POLL_MS = 50
const TASKKILL_FOUND_NONE = 128

function listProcesses(): RunningProcess[] {
  if (HAS_PROC) return readdirSync('/proc').flatMap((name) => (Number(name) > 0 && processOf(Number(name))) || [])
  const { stdout } = spawnSync('/bin/ps', ['-A', '-o', 'pid=', '-o', 'ppid=', '-o', 'pgid='], { encoding: 'utf8' })
  return [...(stdout ?? '').matchAll(/(\d+) +(\d+) +(\d+)/g)].map(([, pid, parent, group]) => ({
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
  }))
}

function withDescendants(isRoot: (each: RunningProcess) => boolean): RunningProcess[] {
  const all = listProcesses()
  const found = new Set(all.filter(isRoot))
  for (const { pid } of found) for (const child of all) if (child.parent === pid) found.add(child)
  return [...found]
}

/** A negative id is that of a process group. */
function signal(target: number, name?: NodeJS.Signals): void {
  try {
    process.kill(target, name)
  } catch {
    // It has just ended by itself.
  }
}

function killTreeOnWindows(pid: number): void {
  execFile('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true }, (error) => {
    // Where taskkill is missing or forbidden, at least the process itself ends.
    if (error && error.code !== TASKKILL_FOUND_NONE) signal(pid)
  })
}

/**
 * Ends a process and all that it has started. Ending it alone would leave a hook running, or the real Git behind a
 * launcher such as that of Git for Windows. `leadsGroup`: it was started detached, so one signal reaches its group.
 */
export function stopProcessTree(pid: number, leadsGroup: boolean): void {
  if (process.platform === 'win32') return killTreeOnWindows(pid)
  if (leadsGroup) signal(-pid)
  else for (const each of withDescendants((each) => each.pid === pid)) signal(each.pid)
}

/**
 * For a detached process that may run a user's programs. It also ends the groups that those have made, as `timeout` and
 * test runners do, kills what ignores the request, and waits for all that. A daemon such as gpg-agent has left both its
 * parent and the session, and stays.
 */
export async function stopAllGroups(leader: number): Promise<void> {
  const members = withDescendants(({ group, session }) => group === leader || session === leader)
  // The leader's goes first, or `git bisect run` could take the end of its command for a verdict.
  let groups = [...new Set([leader, ...members.map(({ group }) => group)])]
  for (const group of groups) signal(-group)
  for (let waited = 0; waited < GRACE_MS && groups.length > 0; waited += POLL_MS) {
    await sleep(POLL_MS)
    const running = new Set(listProcesses().map(({ group }) => group))
    groups = groups.filter((group) => running.has(group))
  }
  for (const group of groups) signal(-group, 'SIGKILL')
}
