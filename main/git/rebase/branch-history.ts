// What it takes to tell which branch is stacked on which.
import { textOf } from '../../fs/buffers'
import type { Git } from '../git'
import { oneALine } from '../objects/streaming'

export interface AuthoredCommit {
  oid: string
  parents: string[]
  /** The author's address and time, which an amend and a rebase keep. */
  authorship: string
  subject: string
}

/** The commits that `tips` have and `bases` lack, children first. All are ids. */
export async function readCommitsOutside(git: Git, tips: string[], bases: string[]): Promise<AuthoredCommit[]> {
  const args = ['rev-list', '--topo-order', '--ignore-missing', '--encoding=UTF-8', '--format=%P%x00%ae %at%x00%s']
  const listing = textOf(
    await git.output([...args, '--stdin'], { input: oneALine([...tips, ...bases.map((oid) => `^${oid}`)]) }),
  )
  return [...listing.matchAll(/^commit (\w+)\n([\w ]*)\0([^\0]*)\0([^\n]*)/gm)].map(
    ([, oid, parents, authorship, subject]) => ({
      oid: oid!,
      parents: parents!.split(' ').filter(Boolean),
      authorship: authorship!,
      subject: subject!,
    }),
  )
}

export interface LoggedTip {
  oid: string
  /** Such as "commit (amend): Title". */
  message: string
}

/** The reflog of each of these refs, newest first, by the ref's full name. */
export async function readReflogs(git: Git, refs: string[]): Promise<Map<string, LoggedTip[]>> {
  const logs = new Map(refs.map((ref): [string, LoggedTip[]] => [ref, []]))
  if (refs.length === 0) return logs
  const args = ['log', '--walk-reflogs', '--no-show-signature', '--no-notes', '--format=%gD %H %gs', '--stdin']
  const listing = textOf(await git.output(args, { input: oneALine(refs) }))
  for (const [, ref, oid, message] of listing.matchAll(/^([^ \n]+)@\{\d+\} (\w+) ([^\n]*)/gm))
    logs.get(ref!)?.push({ oid: oid!, message: message! })
  return logs
}
