import { shortRef } from '../../../shared/model/ref-names'
import type { Ref, RefListing } from '../../../shared/features/refs/listing'
import { textOf } from '../../fs/buffers'

const KINDS = { heads: 'branch', remotes: 'remote', tags: 'tag' } as const

function upstreamOf(fullName: string, track: string): Ref['upstream'] {
  const count = (word: string) => Number(new RegExp(`${word} (\\d+)`).exec(track)?.[1] ?? 0)
  return {
    name: shortRef(fullName),
    fullName,
    ahead: count('ahead'),
    behind: count('behind'),
    isGone: track === 'gone',
  }
}

/** A remote's name may contain slashes. A branch of a removed remote is grouped under the first part of its name. */
function remoteOf(name: string, longestFirst: string[]): string {
  return longestFirst.find((remote) => name.startsWith(`${remote}/`)) ?? name.split('/')[0]!
}

type ParsedRefs = Pick<RefListing, 'branches' | 'remotes' | 'remoteBranches' | 'tags'>

/** Takes the output of `readRefDetails`. */
export function parseRefs(output: Uint8Array, configuredRemotes: string[]): ParsedRefs {
  const longestFirst = [...configuredRemotes].sort((a, b) => b.length - a.length)
  const refs: Ref[] = []
  const uses = new Map<string, number>()
  for (const line of textOf(output).split('\n').slice(0, -1)) {
    const [fullName = '', oid = '', symref, peeled, time, upstream, track = ''] = line.split('\0')
    const kind = KINDS[fullName.split('/', 2)[1] as keyof typeof KINDS]
    const name = shortRef(fullName)
    uses.set(name, (uses.get(name) ?? 0) + 1)
    if (kind === 'remote' && (symref || !name.includes('/'))) continue
    const ref: Ref = { kind, fullName, name, revision: name, oid: peeled || oid, time: Number(time) || 0 }
    if (upstream) ref.upstream = upstreamOf(upstream, track)
    if (kind === 'remote') ref.remote = remoteOf(name, longestFirst)
    refs.push(ref)
  }
  for (const ref of refs) {
    if (uses.get(ref.name)! > 1 || /^(-|refs\/|(stash|@|[A-Z_]*HEAD)$)/.test(ref.name)) ref.revision = ref.fullName
  }
  const ofKind = (wanted: Ref['kind']) => refs.filter(({ kind }) => kind === wanted)
  const remoteBranches = ofKind('remote')
  const remotes = [...new Set([...configuredRemotes, ...remoteBranches.map(({ remote }) => remote!)])].sort()
  return { branches: ofKind('branch'), remotes, remoteBranches, tags: ofKind('tag').reverse() }
}

/** From the same output: the branch that each `refs/remotes/<remote>/HEAD` points to. Both by their full names. */
export const parseRemoteHeads = (output: Uint8Array): Map<string, string> =>
  new Map(
    [...textOf(output).matchAll(/^(refs\/remotes\/[^\0]+\/HEAD)\0\w+\0([^\0\n]+)/gm)].map(([, head, to]) => [
      head!,
      to!,
    ]),
  )
