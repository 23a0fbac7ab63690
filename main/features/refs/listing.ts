import { createHash } from 'node:crypto'
import { asBytes, toText } from '../../../shared/util/bytes'
import type { RefListing, Stash, Submodule } from '../../../shared/features/refs/listing'
import { bytesOf } from '../../fs/buffers'
import { memo } from '../../../shared/util/memo'
import { perFullRead, type RepositoryState } from '../../state/state'
import { parseRefs } from './parse-refs'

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

/**
 * Most refreshes move no ref, so the slow details of the refs are cached for as long as their tips and config are
 * unchanged.
 */
export function createLister(): (state: RepositoryState) => Promise<RefListing> {
  const detailsOf = memo(
    async ({ reader, remotes }: Pick<RepositoryState, 'reader'> & { remotes: string[]; digest: string }) =>
      parseRefs(await reader.listedRefs(), remotes),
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
    const tracking = config.keys().filter((key) => /^(branch|remote)\./.test(key))
    const remotes = [...new Set(tracking.flatMap((key) => /^remote\.(.+)\.(?:url|fetch)$/.exec(key)?.[1] ?? []))]
    const digest = digestOf(tips, JSON.stringify(tracking.map((key) => [key, config.get(key)])))
    const [refs, stashes] = await Promise.all([
      detailsOf({ reader, remotes, digest }),
      /^refs\/stash /m.test(bytesOf(tips)) ? listStashes(state) : [],
    ])
    const rest = { stashes, worktrees, submodules }
    return { ...refs, ...rest, digest: digestOf(digest, JSON.stringify(rest)) }
  })
}
