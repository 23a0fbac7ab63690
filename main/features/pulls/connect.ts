import { apiOf, kindOfSite, type Connected, type ForgeKind, type Project } from '../../../shared/features/pulls/address'
import { once } from '../../../shared/util/memo'
import type { Git } from '../../git/git'
import { detectKind } from './forge/detect'
import { RefusedError } from './forge/errors'
import type { Forge } from './forge/forge'
import { giteaForge } from './forge/gitea'
import { gitHubForge } from './forge/github'
import { ForgeHttp } from './forge/http'
import type { Remotes } from './locate'
import { findTokens } from './tokens'

export interface Connection extends Connected {
  forge: Forge
  http: ForgeHttp
}

export interface Target {
  remote: string
  project: Project
  /** If null, the host is asked. */
  kind: ForgeKind | null
  pastedToken?: string
}

/** Contacts the host only if the kind of forge is not known. */
export async function connect(
  git: Git,
  remotes: Remotes,
  { remote, project, kind, pastedToken }: Target,
): Promise<Connection> {
  const [ca, url] = await Promise.all([
    remotes.certificateAuthorities(project.site),
    remotes.credentialUrl(remote, project),
  ])
  const connectAs = (kind: ForgeKind): Connection => {
    const tokens = once(() => findTokens(git, url, kind, pastedToken))
    const http = new ForgeHttp(apiOf(project.site, kind), { tokens, ca })
    return {
      remote,
      project: { ...project, kind },
      http,
      forge: (kind === 'github' ? gitHubForge : giteaForge)(project, http),
    }
  }
  const known = kind ?? kindOfSite(project.site)
  return connectAs(known ?? (await detectKind(project.site, ca, (kind) => connectAs(kind).forge)))
}

/** The user's login. Null without a token, or with one that may not read it. */
export async function viewerOf({ forge, http }: Connection): Promise<string | null> {
  if (!(await http.token())) return null
  return forge.user().catch((error: unknown) => {
    if (error instanceof RefusedError && error.status !== 401) return null
    throw error
  })
}
