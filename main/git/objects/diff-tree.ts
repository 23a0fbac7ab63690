import type { Entry } from '../../../shared/model/entry'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { TreeListing } from '../../formats/tree-listing'
import { bytesOf, splitNul } from '../../fs/buffers'
import type { Git } from '../git'
import { readTree } from './ls-tree'

/** Each line of `commits` is a commit, or a commit and the one to compare it with. */
export async function readPathsBetween(git: Git, commits: string): Promise<Bytes[]> {
  const args = ['diff-tree', '--stdin', '-r', '-m', '--root', '-z', '--name-only', '--no-commit-id', '--no-renames']
  return [...new Set(splitNul(await git.output(args, { input: commits })))]
}

/** The paths that these commits and ranges change; none if one of them does not exist. */
export async function readPathsChangedBy(git: Git, revisions: string[]): Promise<Bytes[]> {
  const commits = await git.line(['rev-list', '--no-walk', ...revisions, '--'])
  return commits ? readPathsBetween(git, `${commits}\n`) : []
}

/** The files that were renamed between two commits, each as its old and its new path. */
export async function readRenames(git: Git, from: string, to: string): Promise<[Bytes, Bytes][]> {
  const { stdout } = await git.attempt(['diff-tree', '-r', '-z', '-M', '--name-status', '--diff-filter=R', from, to])
  const fields = splitNul(stdout)
  return Array.from({ length: fields.length / 3 }, (_, at) => [fields[3 * at + 1]!, fields[3 * at + 2]!])
}

const RAW_RECORD = /:(\d+) (\d+) (\w+) (\w+) \w\0([^\0]+)\0/g

const entryOf = (mode = '', oid = '') => (Number(mode) === 0 ? null : { mode, oid })

/** Each path that differs between two commits, with its entry in either. Null stands for no commit, and for no entry. */
export async function readTreeDifferences(git: Git, from: string | null, to: string | null) {
  const found = new Map<Bytes, [Entry | null, Entry | null]>()
  if (from === to) return found
  if (from === null || to === null) {
    const tree = new TreeListing(await readTree(git, (from ?? to)!))
    tree.paths.forEach((path, at) => found.set(path, from ? [tree.entryAt(at), null] : [null, tree.entryAt(at)]))
    return found
  }
  const output = await git.output([
    'diff-tree',
    '-r',
    '-z',
    '--raw',
    '--no-renames',
    '--ignore-submodules=none',
    from,
    to,
    '--',
  ])
  for (const [, oldMode, mode, oldOid, oid, path] of bytesOf(output).matchAll(RAW_RECORD))
    found.set(asBytes(path!), [entryOf(oldMode, oldOid), entryOf(mode, oid)])
  return found
}

/**
 * The same for many commits, with one process. Each of `commits` is an id, or an id and the one to compare it with in
 * place of its parent. One that changes nothing is left out.
 */
export async function readCommitDifferences(git: Git, commits: string[]) {
  const args = ['diff-tree', '--stdin', '-r', '--root', '-z', '--raw', '--no-renames', '--ignore-submodules=none']
  const fields = splitNul(await git.output(args, { input: commits.map((line) => `${line}\n`).join('') }))
  const found = new Map<string, Map<Bytes, [Entry | null, Entry | null]>>()
  let commit = ''
  for (let at = 0; at < fields.length; at++) {
    if (!fields[at]!.startsWith(':')) found.set((commit = fields[at]!), new Map())
    else {
      const [oldMode, mode, oldOid, oid] = fields[at]!.slice(1).split(' ')
      found.get(commit)!.set(fields[++at]!, [entryOf(oldMode, oldOid), entryOf(mode, oid)])
    }
  }
  return found
}

/** A commit's entries at those of `paths` that it has. */
export async function readEntriesAt(git: Git, commit: string, paths: Set<Bytes>): Promise<Map<Bytes, Entry>> {
  const tree = new TreeListing(await readTree(git, commit))
  return new Map(tree.paths.flatMap((path, at) => (paths.has(path) ? [[path, tree.entryAt(at)] as const] : [])))
}
