// Tells the kind of a forge by asking its host.
import { apiOf, forgeKindSchema, type ForgeKind } from '../../../../shared/features/pulls/address'
import { ProblemError } from '../../../../shared/util/problem'
import { RateLimitedError, RefusedError, UnreachableError } from './errors'
import { exchange } from './exchange'
import type { Forge } from './forge'
import { complaintIn, jsonOf } from './http'

const IF_ELSEWHERE =
  'If the forge’s pages are elsewhere, set their address with git config --global pathlight.<host>.site <address>.'

/** Asks without a token. A forge that shows nothing to strangers still gives itself away by how it refuses. */
async function kindByGreeting(site: string, ca: Buffer | undefined): Promise<ForgeKind | null> {
  const ask = (kind: ForgeKind, path: string) =>
    exchange(new URL(apiOf(site, kind) + path), { method: 'GET', headers: { accept: 'application/json' }, ca })
  const [version, meta] = await Promise.all([ask('gitea', '/version'), ask('github', '/meta').catch(() => null)])
  if (version.status === 200 && 'version' in Object(jsonOf(version))) return 'gitea'
  if (/only signed in user/i.test(complaintIn(version))) return 'gitea'
  if (!meta) return null
  if (Object.keys(meta.headers).some((name) => name.startsWith('x-github-'))) return 'github'
  return meta.status === 200 && 'installed_version' in Object(jsonOf(meta)) ? 'github' : null
}

export async function detectKind(
  site: string,
  ca: Buffer | undefined,
  forgeAs: (kind: ForgeKind) => Forge,
): Promise<ForgeKind> {
  const known = await kindByGreeting(site, ca).catch((error: unknown) => {
    // From an SSH address, the site is only a guess.
    throw error instanceof UnreachableError
      ? new UnreachableError(error.message, `${error.nextStep} ${IF_ELSEWHERE}`)
      : error
  })
  if (known) return known
  // A proxy in front of the forge may hide those pages, or want the token for every page.
  const failures: unknown[] = []
  for (const kind of forgeKindSchema.options) {
    try {
      await forgeAs(kind).openPulls()[Symbol.asyncIterator]().next()
      return kind
    } catch (error) {
      failures.push(error)
    }
  }
  const isAboutAccess = (error: unknown) =>
    error instanceof RateLimitedError || (error instanceof RefusedError && [401, 403].includes(error.status))
  throw (
    (failures.find(isAboutAccess) as ProblemError | undefined) ??
    new ProblemError(
      `${site} does not answer as GitHub, Gitea or Forgejo does.`,
      `${IF_ELSEWHERE} On any other forge, the window can fetch a pull request by its number.`,
    )
  )
}
