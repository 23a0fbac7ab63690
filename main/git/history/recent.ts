// Questions about the newest commits of HEAD. Each looks at a bounded number of them.
import { asBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { bytesOf } from '../../fs/buffers'
import type { Git } from '../git'
import { readObjectSizes } from '../objects/cat-file'
import { listCommits, type GraphCommit } from './graph'

/** Newest first, by first parents. */
export const readNewestCommits = (git: Git, tip: string, count: number): Promise<GraphCommit[]> =>
  listCommits(git, [tip], ['--first-parent', `-n${count}`])

/** The commits of HEAD that no remote-tracking branch has, nor any of these refs. Newest first, by first parents. */
export const readUnpushedCommits = (git: Git, others: string[] = []): Promise<GraphCommit[]> =>
  listCommits(git, ['HEAD', ...others.map((ref) => `^${ref}`)], ['--first-parent', '--not', '--remotes', '--not'])

/** The commits of HEAD that change this file or folder, newest first. */
export async function readCommitsChanging(git: Git, path: Bytes): Promise<string[]> {
  const listed = await git.line([
    '--literal-pathspecs',
    'rev-list',
    '--full-history',
    '-n1000',
    'HEAD',
    '--',
    toText(path),
  ])
  return listed ? listed.split('\n') : []
}

export interface CommittedFile {
  commit: string
  path: Bytes
  /** A or M for a version that the commit adds, D for a file that it deletes. */
  letter: string
  /** Of that version. */
  size: number
}

/** What each of these commits does to each file. A merge does nothing. */
export async function readCommittedFiles(git: Git, commits: string[]): Promise<CommittedFile[]> {
  const output = await git.output(['diff-tree', '--stdin', '-r', '-z', '--root', '-M'], {
    input: `${commits.join('\n')}\n`,
  })
  const fields = bytesOf(output).split('\0')
  const found: (Omit<CommittedFile, 'size'> & { oid: string })[] = []
  for (let [at, commit] = [0, '']; at < fields.length; at++) {
    const [, mode, oid, letter] = /^:\d+ (\d+) \w+ (\w+) (\w)/.exec(fields[at]!) ?? []
    if (!letter) commit = fields[at]!
    else at += letter === 'R' ? 2 : 1
    if (letter && mode !== '160000') found.push({ commit, path: asBytes(fields[at]!), letter, oid: oid! })
  }
  const sizes =
    found.length > 0
      ? await readObjectSizes(
          git,
          found.map(({ oid }) => oid),
        )
      : []
  return found.map(({ commit, path, letter }, at) => ({ commit, path, letter, size: sizes[at] ?? 0 }))
}
