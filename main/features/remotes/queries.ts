import type { RemoteOverview } from '../../../shared/ipc/remotes'
import { shortRef } from '../../../shared/model/ref-names'
import { shownUrl } from '../../../shared/features/remotes/secrets'
import type { QueryContext } from '../../plan/query-context'
import { ambiguousNames } from '../refs/ambiguous-names'
import { defaultRemote, remotesOf } from './config'
import { stackPush } from './verbs/push/stack'

export function remoteQueries(context: QueryContext) {
  return {
    async remoteOverview(): Promise<RemoteOverview> {
      const state = await context.state()
      const [config, remotes, pushTo] = await Promise.all([
        state.config(),
        remotesOf(state),
        defaultRemote(state, 'push'),
      ])
      const isRemote = (name: string) => remotes.some((remote) => remote.name === name)
      const upstreams = config.keys().flatMap((key) => {
        const branch = /^branch\.(.+)\.merge$/.exec(key)?.[1]
        const remote = config.get(`branch.${branch}.remote`) ?? ''
        return branch !== undefined && isRemote(remote) ? { branch, remote, ref: config.get(key)! } : []
      })
      return {
        remotes: remotes.map(({ name, urls: [url = ''], pushUrls: [pushUrl], fetch }) => ({
          name,
          url: shownUrl(url),
          pushUrl: pushUrl === undefined ? null : shownUrl(pushUrl),
          fetch,
        })),
        pushRemote: isRemote(pushTo) ? pushTo : null,
        upstreams,
        ambiguousNames: remotes.length > 0 ? [...(await ambiguousNames(state))] : [],
        guardsLeases: (await state.config()).flag('push.useforceifincludes'),
        isShallow: remotes.length > 0 && (await state.reader.isShallowClone()),
      }
    },

    stackPush: async (branch: string) => stackPush(await context.state(), branch),

    async upstreamChoices(): Promise<string[]> {
      const state = await context.state()
      const [refs, ambiguous] = await Promise.all([state.reader.refNames('refs/remotes/'), ambiguousNames(state)])
      return refs
        .filter((ref) => !ref.endsWith('/HEAD'))
        .map((ref) => (ambiguous.has(shortRef(ref)) ? ref : shortRef(ref)))
    },
  }
}
