// Which commits and objects some tips reach, and others do not.
import { activeBackend } from '../backend'
import { GitError } from '../errors'
import type { Git } from '../git'
import { AS_STORED, oneALine } from './streaming'

/** What `tips` reach and `bases` do not. Ids of objects that are gone are ignored. */
export interface Span {
  tips: readonly string[]
  bases: readonly string[]
}

const WALK = ['rev-list', '--ignore-missing', '--stdin']
const OBJECTS = ['--objects', '--no-object-names']
const LONGEST_LINE = 65

/** Spares Git the reading of thousands of bases, where every tip is one of them. */
function isEmpty({ tips, bases }: Span): boolean {
  const known = new Set(tips.length > 0 ? bases : [])
  return tips.every((oid) => known.has(oid))
}

const inputFor = ({ tips, bases }: Span) => oneALine([...tips, ...bases.map((oid) => `^${oid}`)])
const linesOf = (output: Buffer) => output.toString().split('\n').slice(0, -1)
/** A partial clone lacks objects by design. The built-in backend opens no such repository, and lacks the option. */
const allowMissing = (which: 'any' | 'promisor') => (activeBackend() === 'git' ? [`--missing=allow-${which}`] : [])

/** Children come before their parents. */
export async function listCommitsIn(git: Git, span: Span, maxCount?: number) {
  if (isEmpty(span)) return []
  const args = [...WALK, '--parents', ...(maxCount === undefined ? [] : [`--max-count=${maxCount}`])]
  return linesOf(await git.output(args, { ...AS_STORED, input: inputFor(span) })).map((line) => {
    const [oid = '', ...parents] = line.trim().split(' ')
    return { oid, parents }
  })
}

/** The commits, tags, trees and blobs. Null if there are well over `maxCount`. */
export async function listObjectsIn(git: Git, span: Span, maxCount = Infinity): Promise<string[] | null> {
  if (isEmpty(span)) return []
  const args = [...WALK, ...OBJECTS, ...allowMissing('any')]
  const result = await git.attempt(args, { ...AS_STORED, input: inputFor(span), maxBytes: maxCount * LONGEST_LINE })
  if (result.truncated) return null
  if (result.status !== 0) throw new GitError(args, result)
  return linesOf(result.stdout)
}

/** Whether the repository has everything that these commits reach. One that is gone is ignored, as is a broken ref. */
export async function hasWholeHistory(git: Git, commits: readonly string[]): Promise<boolean> {
  if (commits.length === 0) return true
  const args = [...WALK, ...OBJECTS, ...allowMissing('promisor'), '--not', '--all']
  return (await git.attempt(args, { ...AS_STORED, input: oneALine(commits) })).status === 0
}

/** The room that these objects take in their packs. The built-in backend cannot tell, and gives 0. */
export async function readPackedBytes(git: Git, oids: readonly string[]): Promise<number> {
  if (oids.length === 0 || activeBackend() === 'embedded') return 0
  const output = await git.output(['cat-file', '--batch-check=%(objectsize:disk)'], {
    ...AS_STORED,
    input: oneALine(oids),
  })
  return linesOf(output).reduce((sum, line) => sum + (Number(line) || 0), 0)
}

/** Those of the objects that are annotated tags. */
export async function tagsAmong(git: Git, oids: readonly string[]): Promise<string[]> {
  if (oids.length === 0) return []
  const types = linesOf(
    await git.output(['cat-file', '--batch-check=%(objecttype)'], { ...AS_STORED, input: oneALine(oids) }),
  )
  return oids.filter((_, at) => types[at] === 'tag')
}
