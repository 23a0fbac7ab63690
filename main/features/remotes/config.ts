import { isBefore } from '../../../shared/util/git-version'
import { once } from '../../../shared/util/memo'
import type { Config } from '../../formats/config/config'
import { perState, type RepositoryState } from '../../state/state'
import { parseRefspec, type Refspec } from '../../../shared/features/remotes/refspec'

export interface Remote {
  name: string
  urls: string[]
  pushUrls: string[]
  fetch: Refspec[]
  push: Refspec[]
}

export function remotesIn(config: Config): Remote[] {
  return [...config.sections()].flatMap(([section, settings]): Remote[] => {
    const all = (wanted: string) => settings.flatMap(([key, value]) => (key === wanted ? value : []))
    const [urls, pushUrls] = [all('url'), all('pushurl')]
    if (!section.startsWith('remote.') || urls.length + pushUrls.length === 0) return []
    const name = section.slice('remote.'.length)
    return [{ name, urls, pushUrls, fetch: all('fetch').map(parseRefspec), push: all('push').map(parseRefspec) }]
  })
}

const loaders = perState((state) => once(async () => remotesIn(await state.config())))

/** The remotes, in the order of the config. Their URLs may hold secrets. */
export const remotesOf = (state: RepositoryState): Promise<Remote[]> => loaders(state)()

/** The remote that Git uses for a branch when the command names none. That remote may not exist. */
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
