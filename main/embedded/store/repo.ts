import { dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import { Config } from '../../formats/config/config'
import { parseSettings, type ConfigFile } from '../../formats/config/file'
import { exists, listFolder, lstat, readBytes, realPath } from '../../fs/sync'
import { Failure, unsupported, type Call } from '../call'
import { editConfig, expandHome, loadConfig } from './config'
import { rewrite } from './lock'
import { Objects } from './objects'
import { Refs } from './refs'
import { Index } from './staging-area'

const HARMLESS_EXTENSIONS = /^extensions\.(noop|preciousobjects|worktreeconfig)$/

const commonDirOf = (gitDir: string) => resolve(gitDir, readBytes(`${gitDir}/commondir`)?.trimEnd() ?? '')

const isGitDir = (path: string) =>
  exists(`${path}/HEAD`) && ['objects', 'refs'].every((name) => exists(`${commonDirOf(path)}/${name}`))

/** The Git folder that `path` is, or that it names if it is a file. */
export function gitDirAt(path: string): string | null {
  if (!exists(path)) return null
  const link = /^gitdir: (.*?)[\r\n]*$/s.exec(readBytes(path) ?? '')?.[1]
  const gitDir = link ? resolve(dirname(path), link) : path
  return isGitDir(gitDir) ? realPath(gitDir) : null
}

function isOurs(call: Call, path: string): boolean {
  const [owner, user] = [lstat(path)?.uid, process.getuid?.()]
  return (
    user === undefined || owner === undefined || owner === user || (user === 0 && String(owner) === call.env.SUDO_UID)
  )
}

/** Git's rule for safe.directory: the config of somebody else's repository could name programs for us to run. */
function requireSafe(call: Call, folder: string, gitDir: string): void {
  if ([folder, `${folder}/.git`, gitDir].every((path) => isOurs(call, path))) return
  const named = loadConfig(call).all('safe.directory')
  // An empty value resets the list.
  const safe = named.slice(named.lastIndexOf('') + 1).map((each) => expandHome(call, each))
  const covers = (each: string) =>
    each === '*' || (each.endsWith('/*') ? folder.startsWith(each.slice(0, -1)) : each === folder)
  if (!safe.some(covers)) throw new Failure(`detected dubious ownership in repository at '${folder}'`)
}

function locate(call: Call): { gitDir: string; top: string | null } | null {
  const [start, named] = [realPath(call.folder), call.variable('GIT_DIR')]
  if (named) return { gitDir: resolve(start, named), top: start }
  const ceiling = call.variable('GIT_CEILING_DIRECTORIES')
  for (let folder = start; ; folder = dirname(folder)) {
    const gitDir = gitDirAt(`${folder}/.git`)
    if (gitDir || isGitDir(folder)) {
      requireSafe(call, folder, gitDir ?? folder)
      return gitDir ? { gitDir, top: folder } : { gitDir: folder, top: null }
    }
    if (dirname(folder) === folder || (ceiling && dirname(folder) === realPath(ceiling))) return null
  }
}

function requireKnownFormat(own: Config, commonDir: string): void {
  const version = own.get('core.repositoryformatversion') ?? '0'
  if (Number(version) > 1) throw unsupported(`the repository has format version ${version}`)
  if (own.get('extensions.partialclone') ?? own.findEnabled(/^remote\..*\.promisor$/))
    throw unsupported('this is a partial clone, whose missing objects only Git can fetch')
  for (const { key, value } of own.settings) {
    if (!key.startsWith('extensions.') || HARMLESS_EXTENSIONS.test(key) || /^(sha1|files)$/.test(value ?? '')) continue
    const names: Record<string, string> = { sha256: 'SHA-256 object ids', reftable: 'reftable for its refs' }
    throw unsupported(`the repository uses ${names[value ?? ''] ?? key}`)
  }
  if (exists(`${commonDir}/info/grafts`)) throw unsupported('the repository has grafts, which change its history')
}

export interface Checkout {
  path: string
  /** A branch's full name, or a commit. */
  head: string
  gitDir: string
}

export class Repo {
  readonly commonDir: string
  readonly config: Config
  /** Null without a working tree. */
  readonly root: string | null
  readonly isBare: boolean
  /** The current folder from the root, with its slash. */
  readonly prefix: string
  readonly objectsDir: string
  readonly indexPath: string
  readonly objects: Objects
  readonly refs = new Refs(this)
  private shallowCommits: Set<string> | null = null

  static find(call: Call): Repo | null {
    const found = locate(call)
    return found && new Repo(call, found.gitDir, found.top)
  }

  static open(call: Call): Repo {
    const repo = Repo.find(call)
    if (!repo) throw new Failure(`not a git repository: ${call.folder}`)
    return repo
  }

  constructor(
    readonly call: Call,
    readonly gitDir: string,
    top: string | null,
  ) {
    const commonDir = (this.commonDir = commonDirOf(gitDir))
    const own = new Config(parseSettings(readBytes(`${commonDir}/config`) ?? '', `${commonDir}/config`))
    requireKnownFormat(own, commonDir)
    const perWorktree = own.flag('extensions.worktreeconfig') ? [`${gitDir}/config.worktree`] : []
    this.config = loadConfig(call, gitDir, [`${commonDir}/config`, ...perWorktree])

    const isMain = gitDir === commonDir
    const [given, set] = [call.variable('GIT_WORK_TREE'), isMain && this.config.get('core.worktree')]
    this.isBare = !given && isMain && own.flag('core.bare')
    const root = given ? resolve(call.folder, given) : set ? resolve(gitDir, set) : this.isBare ? null : top
    this.root = root && realPath(root)
    const inside = this.root ? relative(this.root, realPath(call.folder)).replaceAll(sep, '/') : ''
    this.prefix = inside === '' || /^\.\.(\/|$)/.test(inside) || isAbsolute(inside) ? '' : `${inside}/`
    this.objectsDir = call.variable('GIT_OBJECT_DIRECTORY') ?? `${commonDir}/objects`
    this.indexPath = call.variable('GIT_INDEX_FILE') ?? `${gitDir}/index`
    this.objects = new Objects(call, this.objectsDir)
  }

  /** Where a path of the working tree is on disk. */
  at(path: string): string {
    if (this.root === null) throw new Failure('this needs a working tree')
    return `${this.root}/${path}`
  }

  readIndex(): Index {
    if (this.config.flag('core.sparsecheckout')) throw unsupported('this is a sparse checkout')
    return new Index(this.indexPath)
  }

  /** A file such as MERGE_HEAD. */
  state(name: string): string | null {
    return readBytes(`${this.gitDir}/${name}`)
  }

  setState(name: string, content: string | null): void {
    this.call.beforeWrite()
    if (content !== null || this.state(name) !== null) rewrite(`${this.gitDir}/${name}`, () => content)
  }

  endMerge(): void {
    for (const name of ['MERGE_HEAD', 'MERGE_MODE', 'MERGE_MSG', 'MERGE_RR', 'SQUASH_MSG', 'AUTO_MERGE'])
      this.setState(name, null)
  }

  editConfig(edit: (file: ConfigFile) => void): void {
    editConfig(this.call, `${this.commonDir}/config`, edit)
  }

  /** The commits whose parents a shallow clone lacks. */
  get shallow(): Set<string> {
    return (this.shallowCommits ??= new Set(readBytes(`${this.commonDir}/shallow`)?.match(/\w{40}/g)))
  }

  /** The main working tree, and then the linked ones. */
  checkouts(): Checkout[] {
    const linked = listFolder(`${this.commonDir}/worktrees`).map(({ name }) => `${this.commonDir}/worktrees/${name}`)
    return [this.commonDir, ...linked.sort()].flatMap((gitDir) => {
      const link = gitDir === this.commonDir ? gitDir : readBytes(`${gitDir}/gitdir`)?.trimEnd()
      const head = readBytes(`${gitDir}/HEAD`)?.replace(/^ref: |\n$/g, '')
      return link && head ? { path: link.replace(/[\\/]\.git$/, ''), head, gitDir } : []
    })
  }
}
