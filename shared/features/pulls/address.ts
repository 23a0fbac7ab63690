// From the address of a remote to the forge that hosts it. Nothing here contacts anything.
import * as z from 'zod'

/** Forgejo has Gitea's API, and GitHub Enterprise has GitHub's. */
export const forgeKindSchema = z.enum(['github', 'gitea'])
export type ForgeKind = z.infer<typeof forgeKindSchema>

export const FORGE_NAMES: Record<ForgeKind, string> = { github: 'GitHub', gitea: 'Gitea or Forgejo' }

/** An owner's or a repository's name goes into the path of a request as it is. */
const NAME = /^(?!\.+$)[\w.-]+$/

const projectSchema = z.object({
  /** The forge's front page, without a slash at its end: `https://example.com:3000/git`. */
  site: z.string(),
  owner: z.string().regex(NAME),
  repo: z.string().regex(NAME),
})
/** A repository on a forge. */
export type Project = z.infer<typeof projectSchema>

const forgeProjectSchema = projectSchema.extend({ kind: forgeKindSchema })

export const connectedSchema = z.object({ remote: z.string(), project: forgeProjectSchema })
export type Connected = z.infer<typeof connectedSchema>

export const webAddressOf = ({ site, owner, repo }: Project): string => `${site}/${owner}/${repo}`

export const pageOfPull = (project: Connected['project'], number: number): string =>
  `${webAddressOf(project)}/${project.kind === 'github' ? 'pull' : 'pulls'}/${number}`

export const isWebUrl = ({ protocol }: URL): boolean => protocol === 'https:' || protocol === 'http:'

/** Whether others on the network can read what is sent there. */
export function isUnencrypted(site: string): boolean {
  const { protocol, hostname } = new URL(site)
  return protocol === 'http:' && !/^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)
}

/** An address in any of Git's forms that reach a host. Null for a path, and for a remote helper's address. */
function parseRemoteUrl(address: string): URL | null {
  // One letter before the colon is a drive.
  const [, host, path] = /^(?:[^/@]*@)?(\[[\da-f:]+\]|[\w.-]{2,}):(?!:|\/\/)\/?(.*)$/i.exec(address) ?? []
  const text = host ? `ssh://${host}/${path}` : address
  const url = URL.canParse(text) ? new URL(text) : null
  return url?.hostname && /^(https?|ssh|git|git\+ssh|ssh\+git):$/.test(url.protocol) ? url : null
}

/**
 * The address that tells most about the forge. `used` is the one that Git contacts, after `insteadOf`. If that leads to
 * a mirror on the disk, or to SSH on the same host, only the written one has the port and the path of the web site.
 */
export function chooseRemoteUrl(written: string, used: string): URL | null {
  const [before, after] = [parseRemoteUrl(written), parseRemoteUrl(used)]
  const onlyChangesTransport = before && after && isWebUrl(before) && !isWebUrl(after)
  return onlyChangesTransport && before.hostname === after.hostname.toLowerCase() ? before : (after ?? before)
}

function siteOf(url: URL, folders: string[]): string {
  const host = url.hostname.toLowerCase()
  if (/^(www\.|ssh\.)?github\.com$/.test(host)) return 'https://github.com'
  // The port of SSH is not that of the web site, and its path lacks the site's own folder.
  return isWebUrl(url) ? [url.origin, ...folders].join('/') : `https://${host}`
}

/** Null unless the path ends in an owner and a repository. */
export function projectAt(url: URL): Project | null {
  const folders = url.pathname.split('/').filter(Boolean)
  const [repo, owner] = [folders.pop()?.replace(/\.git$/, ''), folders.pop()]
  return projectSchema.safeParse({ site: siteOf(url, folders), owner, repo }).data ?? null
}

/** The project whose page has this address, as a user types it. */
export function projectOfPage(address: string): Project | null {
  const url = parseRemoteUrl(address.trim())
  return url && isWebUrl(url) ? projectAt(url) : null
}

const isGitHubCloud = (site: string) => /^https:\/\/(github\.com|[\w-]+\.ghe\.com)$/.test(site)

/** The kind of forge, where its name alone tells. */
export const kindOfSite = (site: string): ForgeKind | null => (isGitHubCloud(site) ? 'github' : null)

/** The only place to which the token of `site` is sent. */
export function apiOf(site: string, kind: ForgeKind): string {
  if (kind === 'gitea') return `${site}/api/v1`
  return isGitHubCloud(site) ? site.replace('://', '://api.') : `${site}/api/v3`
}
