import { asBytes, toBytes, toText } from '../../../shared/util/bytes'
import type { RefLabel } from '../../../shared/features/history/commits'
import type { Branch } from '../../../shared/model/repository'
import { bytesOf } from '../../fs/buffers'
import { once } from '../../../shared/util/memo'
import { perFullRead, type RepositoryState } from '../../state/state'
import type { Reader } from '../../engine/reads'
import { ambiguousNames } from './ambiguous-names'

const KINDS: Record<string, RefLabel['kind']> = { heads: 'branch', remotes: 'remote', tags: 'tag' }

/** The commits at which the history starts and ends, and the ref labels of each commit. */
export interface Tips {
  /** HEAD, then the branches, the remote branches and the tags. A tag may name something other than a commit. */
  all: string[]
  head: string[]
  labels: Map<string, RefLabel[]>
  shallow: Set<string>
  hasStashes: boolean
  /** Changes whenever the same commits could have other parents. */
  grafts: string
}

async function loadTips(reader: Reader, branch: Branch): Promise<Tips> {
  const [listing, shallow] = await Promise.all([reader.peeledRefs(), reader.shallowCommits()])
  const targets = new Map<string, string>()
  for (const [, oid, name] of bytesOf(listing).matchAll(/^(\w+) (.+?)(?:\^\{\})?$/gm)) targets.set(name!, oid!)

  const labels = new Map<string, RefLabel[]>()
  // The refs were read after the state, and may be newer.
  const head = (branch.name !== null && targets.get(toBytes(`refs/heads/${branch.name}`))) || branch.commit
  if (head)
    labels.set(head, [branch.name === null ? { kind: 'head', name: 'HEAD' } : { kind: 'current', name: branch.name }])
  const replacements: string[] = []
  for (const [ref, oid] of targets) {
    const [, folder = '', bytes = ''] = /^refs\/([^/]+)\/(.+)$/.exec(ref) ?? []
    const [kind, name] = [Object.hasOwn(KINDS, folder) && KINDS[folder], toText(asBytes(bytes))]
    if (folder === 'replace') replacements.push(ref + oid)
    if (!kind || (kind === 'branch' && name === branch.name) || (kind === 'remote' && name.endsWith('/HEAD'))) continue
    if (!labels.has(oid)) labels.set(oid, [])
    labels.get(oid)!.push({ kind, name })
  }
  const grafts = [...shallow, ...replacements].join()
  const hasStashes = targets.has('refs/stash')
  return { hasStashes, all: [...labels.keys()], head: head ? [head] : [], labels, shallow: new Set(shallow), grafts }
}

const cached = perFullRead(({ reader, branch }) => once(() => loadTips(reader, branch)))

export const tipsOf = (state: RepositoryState): Promise<Tips> => cached(state)()

export const marksOf = ({ labels, shallow }: Tips, oid: string) => ({
  labels: labels.get(oid) ?? [],
  isBoundary: shallow.has(oid),
})

export async function revisionNames(state: RepositoryState): Promise<string[]> {
  const labels = [...(await tipsOf(state)).labels.values()].flat()
  const named = (...kinds: RefLabel['kind'][]) => labels.filter(({ kind }) => kinds.includes(kind))
  const ambiguous = await ambiguousNames(state)
  const spelled = (folder: string, some: RefLabel[]) =>
    some.map(({ kind, name }) => (kind !== 'head' && ambiguous.has(name) ? `refs/${folder}/${name}` : name))
  return [
    ...spelled('heads', named('head', 'current', 'branch')),
    ...spelled('remotes', named('remote')),
    ...spelled('tags', named('tag')),
  ]
}
