import { createHash } from 'node:crypto'
import { asBytes, toText, visible } from '../../../shared/util/bytes'
import type { Ref, RefListing, Stash, Submodule } from '../../../shared/features/refs/listing'
import { bytesOf } from '../../fs/buffers'
import { memo } from '../../../shared/util/memo'
import { gitRefuses } from '../../plan/refusal'
import { perFullRead, type RepositoryState } from '../../state/state'
import { parseRefs, parseRemoteHeads } from './parse-refs'

const MAX_STASHES = 10_000

const digestOf = (...parts: (Uint8Array | string)[]) =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha1')).digest('hex')

async function listStashes({ reader }: RepositoryState): Promise<Stash[]> {
  const entries = await reader.reflogPage('refs/stash', 0, MAX_STASHES)
  return entries.map(({ name, oid, message, time, parents }) => ({
    name: name.replace(/^refs\//, ''),
    oid,
    message,
    time,
    untracked: parents[2] ?? null,
  }))
}

async function listSubmodules(state: RepositoryState): Promise<Submodule[]> {
  const paths = [...state.submodules]
  if (paths.length === 0) return []
  const [names, config, gitLinks] = await Promise.all([
    state.reader.submoduleNames(),
    state.config(),
    state.inspect(paths.map((path) => asBytes(`${path}/.git`))),
  ])
  return paths.map((bytes, at): Submodule => {
    const path = toText(bytes)
    if (!gitLinks[at]) return { path, state: config.get(`submodule.${names.get(path)}.url`) ? 'empty' : 'unregistered' }
    const { moved, dirty } = state.status(bytes)?.submodule ?? {}
    return { path, state: moved ? 'moved' : dirty ? 'edited' : 'current' }
  })
}

/** In the order of branch.sort or tag.sort. A key that Git rejects leaves the order as it is. */
async function sortedBy({ reader }: RepositoryState, keys: string[], prefix: string, refs: Ref[]): Promise<Ref[]> {
  if (keys.length === 0) return refs
  const names = await reader.refNames(prefix, keys).catch(() => [])
  const places = new Map(names.map((name, at) => [name, at]))
  return refs.toSorted((a, b) => (places.get(a.fullName) ?? 0) - (places.get(b.fullName) ?? 0))
}

async function listRefs(state: RepositoryState, remotes: string[]) {
  const [refs, config] = [parseRefs(await state.reader.listedRefs(), remotes), await state.config()]
  const [branches, remoteBranches, tags] = await Promise.all([
    sortedBy(state, config.all('branch.sort'), 'refs/heads/', refs.branches),
    sortedBy(state, config.all('branch.sort'), 'refs/remotes/', refs.remoteBranches),
    sortedBy(state, config.all('tag.sort'), 'refs/tags/', refs.tags),
  ])
  return { ...refs, branches, remoteBranches, tags }
}

/**
 * Most refreshes move no ref, so the slow details of the refs are cached for as long as their tips and config are
 * unchanged.
 */
export function createLister(): (state: RepositoryState) => Promise<RefListing> {
  const detailsOf = memo(
    ({ state, remotes }: { state: RepositoryState; remotes: string[]; digest: string }) => listRefs(state, remotes),
    1,
    ({ digest }) => digest,
  )
  return perFullRead(async (state) => {
    const { reader } = state
    const [tips, config, worktrees, submodules] = await Promise.all([
      reader.listedTips(),
      state.config(),
      reader.listedWorktrees(),
      listSubmodules(state),
    ])
    const tracking = config.keys().filter((key) => /^(branch|remote|tag|versionsort)\./.test(key))
    const remotes = [...new Set(tracking.flatMap((key) => /^remote\.(.+)\.(?:url|fetch)$/.exec(key)?.[1] ?? []))]
    const digest = digestOf(tips, JSON.stringify(tracking.map((key) => [key, config.get(key)])))
    const [refs, stashes] = await Promise.all([
      detailsOf({ state, remotes, digest }),
      /^refs\/stash /m.test(bytesOf(tips)) ? listStashes(state) : [],
    ])
    const rest = { stashes, worktrees, submodules }
    return { ...refs, ...rest, digest: digestOf(digest, JSON.stringify(rest)) }
  })
}

/** The refs and worktrees, read anew, so that a plan that is kept knows that it depends on them. */
export async function readBranches({ reader }: RepositoryState) {
  const [details, worktrees] = await Promise.all([reader.listedRefs(), reader.listedWorktrees()])
  return { ...parseRefs(details, []), remoteHeads: parseRemoteHeads(details), worktrees }
}

export type Branches = Awaited<ReturnType<typeof readBranches>>

export function branchNamed({ branches }: Branches, name: string): Ref {
  const branch = branches.find((each) => each.name === name)
  if (!branch) throw gitRefuses(`there is no branch named '${visible(name)}'`)
  return branch
}
