import { readFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import { nullIfMissing } from '../../fs/inspect'
import { GitError } from '../errors'
import type { Git } from '../git'

/** Lines of "id name". An annotated tag has a second line, with `^{}` after its name, for the object it points to. */
export async function readPeeledRefs(git: Git): Promise<Uint8Array> {
  const args = ['show-ref', '--dereference']
  const result = await git.attempt(args)
  // Status 1 means that there are no refs.
  if (result.status !== 0 && result.status !== 1) throw new GitError(args, result)
  return result.stdout
}

/** The commits at which a shallow clone ends. */
export async function readShallowCommits(git: Git): Promise<string[]> {
  const path = resolve(git.folder, (await git.line(['rev-parse', '--git-path', 'shallow'])) ?? 'shallow')
  return (await readFile(path, 'latin1').catch(nullIfMissing))?.split('\n').filter(Boolean) ?? []
}

/** The type of the object that a revision names, or "missing" or "ambiguous". */
export async function readObjectType(git: Git, revision: string): Promise<string> {
  const { status, stdout } = await git.attempt(['cat-file', '--batch-check=%(objecttype)'], { input: `${revision}\n` })
  return status === 0 ? stdout.toString().trimEnd().split(' ').at(-1)! : 'missing'
}

export const readMergeBase = (git: Git, a: string, b: string): Promise<string | null> => git.line(['merge-base', a, b])

/** How many commits only `a` has, and how many only `b`. */
export async function countApart(git: Git, a: string, b: string): Promise<number[]> {
  const counts = await git.output(['rev-list', '--left-right', '--count', `${a}...${b}`, '--'])
  return counts.toString().split('\t').map(Number)
}
