import { toText } from '../../shared/bytes'
import { isBefore } from '../../shared/git-version'
import { splitNul } from '../buffers'
import { once } from '../engine/memo'
import { perState, type RepositoryState } from '../engine/state'
import { parseRefspec, type Refspec } from '../../shared/remotes/refspec'

export interface Remote {
  name: string
  urls: string[]
  pushUrls: string[]
  fetch: Refspec[]
  push: Refspec[]
}

export const blankRemote = (name: string): Remote => ({ name, urls: [], pushUrls: [], fetch: [], push: [] })

const loaders = perState((state) =>
  once(async () => {
    const remotes = new Map<string, Remote>()
    for (const record of splitNul(await state.reader.config()).map(toText)) {
      const [, name, key, value] = /^remote\.([^\n]+)\.(url|pushurl|fetch|push)\n(.*)$/s.exec(record) ?? []
      if (name === undefined || value === undefined) continue
      const remote = remotes.get(name) ?? blankRemote(name)
      remotes.set(name, remote)
      if (key === 'fetch' || key === 'push') remote[key].push(parseRefspec(value))
      else remote[key === 'url' ? 'urls' : 'pushUrls'].push(value)
    }
    return [...remotes.values()].filter(({ urls, pushUrls }) => urls.length + pushUrls.length > 0)
  }),
)

/** In the order of the config. Their URLs may hold secrets. */
export const remotesOf = (state: RepositoryState): Promise<Remote[]> => loaders(state)()

/** The remote that a command without one uses for a branch. It may not exist. */
export async function defaultRemote(
  state: RepositoryState,
  purpose: 'fetch' | 'push',
  branch = state.branch.name,
): Promise<string> {
  const [config, remotes, version] = await Promise.all([state.config(), remotesOf(state), state.constants.version()])
  const ofBranch = (key: string) => (branch === null ? undefined : config.get(`branch.${branch}.${key}`))
  const forPush = purpose === 'push' ? (ofBranch('pushremote') ?? config.get('remote.pushdefault')) : undefined
  const sole = remotes.length === 1 && !isBefore(version, 2, 37) ? remotes[0]!.name : undefined
  return forPush ?? ofBranch('remote') ?? sole ?? 'origin'
}
