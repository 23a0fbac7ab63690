// Finds the forge of each remote from the config alone. Nothing here contacts anything.
import { readFile } from 'node:fs/promises'
import { homedir } from 'node:os'
import {
  chooseRemoteUrl,
  isWebUrl,
  kindOfSite,
  projectAt,
  projectOfPage,
  type ForgeKind,
  type Project,
} from '../../../shared/features/pulls/address'
import { lookUp } from '../../../shared/util/look-up'
import { NeedsGitError, ProblemError } from '../../../shared/util/problem'
import { listOf, messageOf } from '../../../shared/util/wording'
import type { Config } from '../../formats/config/config'
import { activeBackend } from '../../git/backend'
import { readConfigByScope } from '../../git/config/config'
import type { Git } from '../../git/git'
import { readRemoteUrl } from '../../git/remotes'
import { shownRemote } from '../remotes/address'

const KINDS: Record<string, ForgeKind> = { github: 'github', gitea: 'gitea', forgejo: 'gitea' }

export class Remotes {
  /** `origin` comes first. */
  readonly names: string[]

  private constructor(
    private readonly git: Git,
    readonly config: Config,
    private readonly usersConfig: Config,
  ) {
    const names = config.keys().flatMap((key) => /^remote\.(.+)\.url$/s.exec(key)?.[1] ?? [])
    this.names = names.sort((a, b) => Number(b === 'origin') - Number(a === 'origin'))
  }

  static async read(git: Git): Promise<Remotes> {
    if (activeBackend() === 'embedded')
      throw new NeedsGitError('Pull requests need Git.', 'Install it from git-scm.com.')
    const { all, users } = await readConfigByScope(git)
    return new Remotes(git, all, users)
  }

  /** It may hold a secret. Null if the remote is on no host. */
  async urlOf(name: string): Promise<URL | null> {
    const [written] = this.config.all(`remote.${name}.url`)
    return written === undefined ? null : chooseRemoteUrl(written, (await readRemoteUrl(this.git, name)) ?? written)
  }

  /** The remote's project, and the kind of its forge if that is known without asking. */
  async locate(name = this.names[0]): Promise<{ remote: string; project: Project; kind: ForgeKind | null }> {
    if (name === undefined) throw new ProblemError('This repository has no remote.', 'Add one with git remote add.')
    if (!this.names.includes(name))
      throw new ProblemError(
        `There is no remote named '${shownRemote(name)}'.`,
        this.names.length > 0 ? `This repository has ${listOf(this.names, 5)}.` : undefined,
      )
    const url = await this.urlOf(name)
    const found = url && projectAt(url)
    if (!found) {
      const address = shownRemote(this.config.all(`remote.${name}.url`)[0]!)
      throw new ProblemError(`The remote ${name} is not on a forge: ${address} names no host, owner and repository.`)
    }
    const section = `pathlight.${url.hostname.toLowerCase()}`
    const project = this.withChosenSite(found, `${section}.site`)
    return { remote: name, project, kind: this.chosenKind(`${section}.forge`) ?? kindOfSite(project.site) }
  }

  /** The address under which Git would ask for the project's password. The remote's own may name a user. */
  async credentialUrl(name: string, { site, owner, repo }: Project): Promise<URL> {
    const url = await this.urlOf(name)
    return url && isWebUrl(url) && url.origin === new URL(site).origin ? url : new URL(`${site}/${owner}/${repo}.git`)
  }

  /** The authorities that the user has told Git to trust for this site. A repository cannot add one. */
  async certificateAuthorities(site: string): Promise<Buffer | undefined> {
    if (!site.startsWith('https:')) return undefined
    const sections = [`.${site}`, `.${new URL(site).origin}`].flatMap((section) => [`${section}/`, section])
    const configured = [...sections, ''].map((section) => this.usersConfig.get(`http${section}.sslcainfo`))
    const path = [process.env.GIT_SSL_CAINFO, ...configured].find(Boolean)?.replace(/^~(?=\/)/, homedir)
    if (!path) return undefined
    return readFile(path).catch((error: unknown) => {
      throw new ProblemError(`The file that http.sslCAInfo names cannot be read: ${messageOf(error)}`)
    })
  }

  /** The site decides where a token goes, so a repository's own config may not choose it. */
  private withChosenSite(project: Project, key: string): Project {
    const site = this.usersConfig.get(key)
    if (site === undefined && this.config.get(key) !== undefined) {
      throw new ProblemError(
        `${key} is set in this repository’s own config, where it could send a token to another host.`,
        'If you set it yourself, set it with git config --global instead.',
      )
    }
    const chosen = site === undefined ? project : projectOfPage(`${site}/${project.owner}/${project.repo}`)
    if (!chosen) throw new ProblemError(`${key} is not the address of a web site.`, 'It starts with https://.')
    return chosen
  }

  private chosenKind(key: string): ForgeKind | undefined {
    const word = this.config.get(key)
    const kind = word === undefined ? undefined : lookUp(KINDS, word.toLowerCase())
    if (word !== undefined && !kind)
      throw new ProblemError(`${key} is '${word}'.`, 'Set it to github, gitea or forgejo.')
    return kind
  }
}
