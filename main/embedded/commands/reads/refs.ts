import { resolve as resolvePath } from 'node:path'
import { shortRef } from '../../../../shared/model/ref-names'
import { bytesOf } from '../../../fs/buffers'
import { Failure, type Call } from '../../call'
import { headerIn, personIn } from '../../history/commits'
import { peel, resolve, upstreamOf } from '../../history/revisions'
import { countApart } from '../../history/walk'
import { exists } from '../../../fs/sync'
import { timeOf, identityOf } from '../../store/identity'
import { NO_OID } from '../../store/objects'
import { isRefName, type Refs } from '../../store/refs'
import { gitDirAt, type Repo } from '../../store/repo'

type Ref = ReturnType<Refs['list']>[number]

export async function revParse(repo: Repo): Promise<number> {
  const { call, gitDir, commonDir, root } = repo
  const facts: Record<string, (words: string[]) => string | boolean | null> = {
    '--is-bare-repository': () => repo.isBare,
    '--is-inside-work-tree': () => root !== null,
    '--is-shallow-repository': () => repo.shallow.size > 0,
    '--show-prefix': () => repo.prefix,
    '--show-toplevel': () => root,
    '--show-object-format': () => 'sha1',
    '--absolute-git-dir': () => gitDir,
    '--git-common-dir': () => commonDir,
    '--git-path': (words) =>
      words[0] === 'objects' ? (words.shift(), repo.objectsDir) : `${commonDir}/${words.shift()}`,
    '--resolve-git-dir': (words) => gitDirAt(resolvePath(call.folder, words.shift()!)),
  }
  const words = call.args.filter((word) => !/^(-q|--quiet|--verify)$/.test(word))
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const fact = word.startsWith('-') ? facts[word] : undefined
    if (word.startsWith('-') && !fact) throw call.lacks(word)
    const answer = fact ? fact(words) : await resolve(repo, word)
    if (answer === null) throw new Failure(`'${word}' names nothing`, 1)
    call.print(`${answer}\n`)
  }
  return 0
}

async function tracking(repo: Repo, { name, oid }: Ref): Promise<string> {
  const upstream = upstreamOf(repo, name)
  const theirs = upstream && repo.refs.oid(upstream)
  if (!theirs) return upstream ? 'gone' : ''
  const [ahead, behind] = await countApart(repo, oid, theirs)
  return [ahead && `ahead ${ahead}`, behind && `behind ${behind}`].filter(Boolean).join(', ')
}

async function headersOf(repo: Repo, { oid }: Ref): Promise<string> {
  return bytesOf(await repo.objects.read(oid)).split('\n\n', 1)[0]!
}

const FIELDS: Record<string, (repo: Repo, ref: Ref) => string | Promise<string>> = {
  refname: (_, { name }) => name,
  'refname:short': (_, { name }) => shortRef(name),
  'refname:lstrip=2': (_, { name }) => name.split('/').slice(2).join('/'),
  objectname: (_, { oid }) => oid,
  symref: (_, { link }) => link ?? '',
  '*objectname': async (repo, ref) => /^object (\w+)/.exec(await headersOf(repo, ref))?.[1] ?? '',
  'creatordate:unix': async (repo, ref) =>
    String(personIn(headerIn(await headersOf(repo, ref), '(?:committer|tagger)')).time || ''),
  upstream: (repo, { name }) => upstreamOf(repo, name) ?? '',
  'upstream:track,nobracket': tracking,
  worktreepath: (repo, { name }) => repo.checkouts().find(({ head }) => head === name)?.path ?? '',
}

/** The only `%(if)` that is supported: a field, or the object id if that field is empty. */
const FIELD_OR_OID = /%\(if\)%\(([^)]*)\)%\(then\)%\(\1\)%\(else\)%\(objectname\)%\(end\)/g

const byVersion = ({ name }: Ref) => name.replace(/\d+/g, (digits) => digits.padStart(20, '0'))

export async function forEachRef(repo: Repo): Promise<void> {
  const { call } = repo
  const args = call.parse('format= sort= points-at=')
  const [format = '', place] = [args.text('format'), args.text('points-at')]
  const isWanted = ({ name }: Ref) => args.operands.some((start) => `${name}/`.startsWith(start.replace(/\/?$/, '/')))
  const refs = repo.refs.list().filter((ref) => args.operands.length === 0 || isWanted(ref))
  if (args.has('sort')) refs.sort((a, b) => (byVersion(a) < byVersion(b) ? -1 : 1))
  const pieces = format
    .replace(FIELD_OR_OID, '%($1?)')
    .replaceAll('%00', '\0')
    .split(/%\((.*?)\)/)
  for (const ref of refs) {
    if (place && ref.oid !== place && (await peel(repo, ref.oid)) !== place) continue
    for (const [at, piece] of pieces.entries()) {
      const field = at % 2 === 1 ? FIELDS[piece.replace(/\?$/, '')] : () => piece
      if (!field) throw call.lacks(`%(${piece})`)
      call.print((await field(repo, ref)) || (at % 2 === 1 && piece.endsWith('?') ? ref.oid : ''))
    }
    call.print('\n')
  }
}

export async function showRef(repo: Repo): Promise<void> {
  if (repo.call.parse('dereference').operands.length > 0) throw repo.call.lacks('with names')
  for (const { name, oid } of repo.refs.list()) {
    const peeled = (name.startsWith('refs/tags/') && (await peel(repo, oid))) || oid
    repo.call.print(`${oid} ${name}\n${peeled === oid ? '' : `${peeled} ${name}^{}\n`}`)
  }
}

export const checkRefFormat = (call: Call): number => (isRefName(call.args[0] ?? '') ? 0 : 1)

export function worktree(repo: Repo): void {
  const { call } = repo
  if (call.args.join(' ') !== 'list --porcelain -z') throw call.lacks(call.args[0])
  for (const { path, head, gitDir } of repo.checkouts()) {
    const isBare = gitDir === repo.commonDir && repo.config.flag('core.bare')
    const onBranch = head.startsWith('refs/') && [`HEAD ${repo.refs.oid(head) ?? NO_OID}`, `branch ${head}`]
    const state = isBare ? ['bare'] : onBranch || [`HEAD ${head}`, 'detached']
    const lock = exists(`${gitDir}/locked`) ? ['locked'] : []
    call.print([`worktree ${path}`, ...state, ...lock, '\0'].join('\0'))
  }
}

export function variable(repo: Repo): void {
  const role = /^GIT_(AUTHOR|COMMITTER)_IDENT$/.exec(repo.call.args[0] ?? '')?.[1]
  if (!role) throw repo.call.lacks(repo.call.args[0])
  repo.call.print(`${identityOf(repo, role === 'AUTHOR' ? 'author' : 'committer')} ${timeOf()}\n`)
}
