import type { ReflogEntry } from '../../../shared/features/refs/details'
import { textOf } from '../../fs/buffers'
import type { Git } from '../git'

/** For each commit, the values of these placeholders. Only the last may span lines. */
async function logFields(git: Git, placeholders: string[], args: string[]): Promise<string[][]> {
  const options = ['-z', '--no-show-signature', '--no-notes', '--encoding=UTF-8', `--format=${placeholders.join('%n')}`]
  const records = textOf(await git.output(['log', ...options, ...args, '--'])).split('\0')
  return records.slice(0, -1).map((record) => {
    const lines = record.split('\n')
    return [...lines.splice(0, placeholders.length - 1), lines.join('\n')]
  })
}

/** Zero for a ref that does not exist, such as HEAD before the first commit. */
export async function readReflogLength(git: Git, ref: string): Promise<number> {
  return Number(await git.line(['rev-list', '--walk-reflogs', '--count', ref, '--']))
}

export type LoggedMove = Omit<ReflogEntry, 'isUnreached'>

/** Newest first. */
export async function readReflogPage(git: Git, ref: string, start: number, count: number): Promise<LoggedMove[]> {
  const walk = ['--walk-reflogs', `--skip=${start}`, `--max-count=${count}`, ref]
  // Two calls, since %gd prints the entry's number or its time, never both. Git skips entries whose commit is gone.
  const [entries, times] = await Promise.all([
    logFields(git, ['%gd', '%H', '%P', '%s', '%gs'], walk),
    logFields(git, ['%gd'], ['--date=unix', ...walk]),
  ])
  return entries.map(([name = '', oid = '', parents = '', subject = '', message = ''], at) => {
    const time = Number(/\{(\d+)\}$/.exec(times[at]?.[0] ?? '')?.[1] ?? 0)
    return { name, oid, parents: parents.split(' ').filter(Boolean), subject, message, time }
  })
}

/** Those of the commits that are not reachable from any ref of these kinds. */
export async function readUnreached(git: Git, oids: string[], kinds: ('branches' | 'remotes' | 'tags')[]) {
  if (oids.length === 0) return []
  const args = ['rev-list', '--ignore-missing', '--stdin', '--not', ...kinds.map((kind) => `--${kind}`)]
  const unreached = new Set((await git.output(args, { input: `${oids.join('\n')}\n` })).toString().split('\n'))
  return oids.filter((oid) => unreached.has(oid))
}

/** At most `maxCount` commits that `tip` has and `base` lacks, oldest first. Both are ids. */
export async function readCommitsAfter(git: Git, base: string | null, tip: string, maxCount: number) {
  const walk = ['--topo-order', '--reverse', `--max-count=${maxCount}`, tip, ...(base ? [`^${base}`] : [])]
  const commits = await logFields(git, ['%H', '%P', '%aN', '%B'], walk)
  return commits.map(([oid = '', parents = '', author = '', message = '']) => ({
    oid,
    author,
    message: message.trimEnd(),
    parents: parents.split(' ').filter(Boolean),
  }))
}
