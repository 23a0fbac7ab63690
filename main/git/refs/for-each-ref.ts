import { resolve } from 'node:path'
import { textOf } from '../../fs/buffers'
import type { Git } from '../git'
import { readRefValues } from './all-refs'
import { readOtherHeads } from './other-heads'
import { readHead } from './ref-values'

/** The full names of the refs below a prefix such as `refs/remotes/`. Of the keys to sort by, the last counts most. */
export async function readRefNames(git: Git, prefix: string, sortKeys: string[] = []): Promise<string[]> {
  const sorting = sortKeys.map((key) => `--sort=${key}`)
  return (await git.output(['for-each-ref', '--format=%(refname)', ...sorting, prefix]))
    .toString()
    .split('\n')
    .slice(0, -1)
}

const LISTED = ['refs/heads/', 'refs/remotes/', 'refs/tags/']

/** Lines of "name id". Git reads no object for this, so it is a cheap way to learn whether any ref has moved. */
export const readRefTips = (git: Git): Promise<Uint8Array> =>
  git.output(['for-each-ref', '--format=%(refname) %(objectname)', ...LISTED, 'refs/stash'])

const PLAIN_FIELDS = ['refname', 'objectname', 'symref']
const COSTLY_FIELDS = ['*objectname', 'creatordate:unix', 'upstream', 'upstream:track,nobracket']

/** A line for each ref, with the fields above between NULs. */
export function readRefDetails(git: Git): Promise<Uint8Array> {
  const list = (fields: string[]) => {
    const format = fields.map((field) => `%(${field})`).join('%00')
    return git.output(['for-each-ref', '--sort=version:refname', `--format=${format}`, ...LISTED])
  }
  // One ref whose object is missing fails the full listing. Fall back to plain fields, so that the others still show.
  return list([...PLAIN_FIELDS, ...COSTLY_FIELDS]).catch(() => list(PLAIN_FIELDS))
}

/** The path of the worktree that has a branch checked out, by the branch's full name. Other branches are left out. */
export async function readCheckedOutBranches(git: Git): Promise<Map<string, string>> {
  const [own, others, values] = await Promise.all([readHead(git), readOtherHeads(git), readRefValues(git)])
  const names = [own, ...others.values()].filter((name) => name.startsWith('refs/heads/') && values.has(name))
  if (others.size === 0 || names.length === 0) return new Map(names.map((name) => [name, git.folder]))
  const listing = await git.output(['for-each-ref', '--format=%(refname) %(worktreepath)', ...names])
  return new Map([...textOf(listing).matchAll(/^(\S+) (.+)$/gm)].map(([, name, path]) => [name!, resolve(path!)]))
}

/** Every branch and tag, as lines such as `3f2a... refs/heads/main`. A tag is followed to its commit. */
export async function readRefCommits(git: Git): Promise<string> {
  const commit = '%(if)%(*objectname)%(then)%(*objectname)%(else)%(objectname)%(end)'
  const args = ['for-each-ref', `--format=${commit} %(refname)`, ...LISTED]
  return (await git.output(args)).toString()
}
