import { visible } from '../../../../../shared/util/bytes'
import { isExcluded, mapRef, starIn, type Refspec } from '../../../../../shared/features/remotes/refspec'
import { once } from '../../../../../shared/util/memo'
import { perState, type RepositoryState } from '../../../../state/state'
import { gitRefuses } from '../../../../plan/refusal'
import type { Remote } from '../../config'

/** What a push does to one ref of the remote. */
export interface Update {
  /** A full ref, or a revision as it was typed. Empty for a deletion. */
  source: string
  /** Null for a deletion. */
  oid: string | null
  ref: string
  forced: boolean
  /** The ref's id at the last fetch or push. Null if it did not exist then, or has no remote-tracking branch. */
  known: string | null
}

export interface PushContext {
  state: RepositoryState
  remote: Remote
  /** Our refs, by their full names. */
  tips: ReadonlyMap<string, string>
}

export const isBranch = (ref: string): boolean => ref.startsWith('refs/heads/')
export const isTag = (ref: string): boolean => ref.startsWith('refs/tags/')

const loaders = perState((state) =>
  once(async () => new Map((await state.reader.pushableRefs()).map(({ ref, oid }) => [ref, oid]))),
)
export const tipsOf = (state: RepositoryState) => loaders(state)()

function knownTip({ remote, tips }: PushContext, ref: string): string | null {
  const tracking = mapRef(remote.fetch, ref)?.ref
  return tracking === undefined || tracking === ref ? null : (tips.get(tracking) ?? null)
}

function localRef({ tips }: PushContext, name: string): string | null {
  const existing = (...prefixes: string[]) => prefixes.map((prefix) => prefix + name).filter((ref) => tips.has(ref))
  const strong = existing('', 'refs/', 'refs/tags/', 'refs/heads/')
  if (strong.length > 1) {
    const full = strong.map((ref) => visible(ref)).join(' or ')
    throw gitRefuses(`'${visible(name)}' names more than one ref`, `Write ${full}.`)
  }
  return strong[0] ?? existing('refs/remotes/')[0] ?? null
}

/** Git asks the remote which ref a short name means. We go by what is known of the remote. */
function remoteRef(context: PushContext, name: string, source: string): string {
  if (name.startsWith('refs/')) return name
  if (/^heads\//.test(name) && knownTip(context, `refs/${name}`)) return `refs/${name}`
  if (knownTip(context, `refs/heads/${name}`) || isBranch(source)) return `refs/heads/${name}`
  if (isTag(source)) return `refs/tags/${name}`
  if (source === '') {
    const tag = [`refs/tags/${name}`, `refs/${name}`].find((ref) => isTag(ref) && context.tips.has(ref))
    return tag ?? `refs/heads/${name}`
  }
  throw gitRefuses(
    `it cannot tell whether '${visible(name)}' is to be a branch or a tag`,
    `After the colon, write refs/heads/${visible(name)}.`,
  )
}

/** The destination of a refspec that has no colon. */
async function impliedDestination({ state, remote }: PushContext, ref: string) {
  const config = await state.config()
  const followsUpstream = isBranch(ref) && /^(upstream|tracking)$/.test(config.get('push.default') ?? '')
  const upstream = followsUpstream ? config.get(`branch.${ref.slice('refs/heads/'.length)}.merge`) : undefined
  return mapRef(remote.push, ref) ?? { ref: upstream ?? ref, forced: false }
}

async function single(context: PushContext, { source, destination, forced }: Refspec): Promise<Omit<Update, 'known'>> {
  const { state, tips } = context
  if (source === '') return { source, oid: null, ref: remoteRef(context, destination ?? '', ''), forced: false }
  const named = localRef(context, source)
  const oid = named ? tips.get(named) : await state.reader.localObject(source)
  if (!oid) {
    const nextStep = state.branch.commit ? 'Check the name.' : 'Make a commit first.'
    throw gitRefuses(`there is no branch, tag or commit named '${visible(source)}'`, nextStep)
  }
  const isHead = (source === 'HEAD' || source === '@') && state.branch.name !== null
  const full = named ?? (isHead ? `refs/heads/${state.branch.name}` : source)
  if (destination) return { source: full, oid, ref: remoteRef(context, destination, full), forced }
  if (!named && !isHead) {
    throw gitRefuses(
      `'${visible(source)}' is not a branch, so it has no name on the remote`,
      `Give it one: ${visible(source)}:refs/heads/<branch>`,
    )
  }
  const implied = named ? await impliedDestination(context, named) : { ref: full, forced: false }
  return { source: full, oid, ref: implied.ref, forced: forced || implied.forced }
}

/** The refspec `:`, which pushes the branches that both sides have. */
export const isMatching = ({ source, destination }: Refspec): boolean => source === '' && destination === ''

function several(context: PushContext, refspec: Refspec): Omit<Update, 'known'>[] {
  const { source, destination, forced } = refspec
  return [...context.tips].flatMap(([ref, oid]) => {
    if (isMatching(refspec)) return isBranch(ref) && knownTip(context, ref) ? { source: ref, oid, ref, forced } : []
    const star = starIn(source, ref)
    return star === null ? [] : { source: ref, oid, ref: (destination ?? source).replace('*', () => star), forced }
  })
}

export async function updatesFor(context: PushContext, refspecs: readonly Refspec[]): Promise<Update[]> {
  const updates = new Map<string, Update>()
  for (const refspec of refspecs.filter(({ negative }) => !negative)) {
    const isWild = isMatching(refspec) || refspec.source.includes('*')
    if (!isWild && (refspec.destination ?? refspec.source) === '') throw gitRefuses('a refspec lacks its destination')
    for (const update of isWild ? several(context, refspec) : [await single(context, refspec)]) {
      const earlier = updates.get(update.ref)
      if (earlier && !isWild && earlier.oid !== update.oid) {
        throw gitRefuses(`${visible(update.ref)} would receive from more than one source`)
      }
      if (earlier || isExcluded(refspecs, update.ref)) continue
      updates.set(update.ref, { ...update, known: knownTip(context, update.ref) })
    }
  }
  return [...updates.values()]
}
