import { asBytes, hasStrayBytes, toText } from '../../../shared/util/bytes'
import { isSubmodule, shortOid } from '../../../shared/model/entry'
import { bufferOf } from '../../fs/buffers'
import { Failure, unsupported, type Parsed } from '../call'
import { editWorktree, guardCommit, guardHead, requireNoHooks } from '../guards'
import {
  filesAt,
  headerIn,
  personIn,
  readCommit,
  splitMessage,
  tidyMessage,
  treeOf,
  type Commit,
} from '../history/commits'
import { branchName } from '../history/revisions'
import { writeTree, type Files } from '../store/trees'
import { isAncestor } from '../history/walk'
import { committerOf, person, timeOf, identityOf } from '../store/identity'
import type { Repo } from '../store/repo'
import { PATHSPEC_OPTIONS, Selection } from '../worktree/selection'
import { committable } from '../worktree/switch-files'
import type { Worktree } from '../worktree/worktree'
import { stageFiles, unstagedAmong } from './add'

const TRAILER = /^[A-Za-z0-9-]+[ \t]*:/

export const authorOf = (repo: Repo): string =>
  `${identityOf(repo, 'author')} ${timeOf(repo.call.variable('GIT_AUTHOR_DATE'))}`

export async function writeCommit(repo: Repo, tree: string, parents: string[], author: string, message: string) {
  const headers = [
    `tree ${tree}`,
    ...parents.map((oid) => `parent ${oid}`),
    `author ${author}`,
    `committer ${committerOf(repo)}`,
  ]
  const text = `${headers.join('\n')}\n\n${message}`
  if (hasStrayBytes(toText(asBytes(text))) || text.includes('\0'))
    throw unsupported('the message or a name is not UTF-8')
  return repo.objects.write('commit', bufferOf(text))
}

/** Adds `Signed-off-by` to the trailers at the end of the message, or as a new paragraph if there are none. */
export function signedOff(repo: Repo, message: string): string {
  const line = `Signed-off-by: ${identityOf(repo, 'committer')}\n`
  const paragraphs = message.split('\n\n')
  const last = paragraphs.length > 1 ? paragraphs.at(-1)!.match(/^[^ \t\n#].*$/gm) : null
  const trailers = last?.filter((each) => TRAILER.test(each)) ?? []
  const isSigned = trailers.some((each) => each.startsWith('Signed-off-by: '))
  const endsWithTrailers = last && (trailers.length === last.length || (isSigned && 4 * trailers.length >= last.length))
  return endsWithTrailers ? (message.endsWith(`\n${line}`) ? message : message + line) : `${message}\n${line}`
}

function messageFor(repo: Repo, args: Parsed, amended: Commit | null, dropsComments: boolean): string {
  const { call } = repo
  if (args.has('file') && args.text('file') !== '-') throw call.lacks('-F with a named file')
  const given = args.has('file') ? call.input : args.has('message') ? args.all('message').join('\n\n') : null
  if (args.has('edit') || (given === null && args.get('edit') !== false && !dropsComments))
    throw unsupported('Git would open an editor')
  const prepared = amended?.message ?? (repo.state('SQUASH_MSG') ?? '') + (repo.state('MERGE_MSG') ?? '')
  const message = tidyMessage(given ?? prepared, { dropsComments })
  if (message === '') throw new Failure('a commit needs a message', 1)
  if (args.has('signoff') && given === null && /^#/m.test(message))
    throw call.lacks('--signoff under a list of conflicts')
  return args.has('signoff') ? signedOff(repo, message) : message
}

function authorFor(repo: Repo, args: Parsed, amended: Commit | null): string {
  const [named, date] = [args.text('author'), args.text('date')]
  if (named !== undefined && !/^[^<]*[^< ].*<.*>/.test(named))
    throw unsupported('an author must be written as Name <address>')
  const usual = personIn(amended ? headerIn(amended.headers, 'author') : authorOf(repo))
  const { name, email } = named === undefined ? usual : personIn(named)
  return `${person(name, email)} ${date === undefined ? `${usual.time} ${usual.zone}` : timeOf(date)}`
}

/** Stages what `-a` or the paths ask for, and returns the files of the commit. */
async function filesFor(tree: Worktree, args: Parsed, selection: Selection): Promise<Files> {
  const { repo, index } = tree
  if (selection.isEmpty && !args.has('only')) {
    if (args.has('all')) await stageFiles(tree, await unstagedAmong(tree, index.paths))
    if (index.conflicts().length > 0) throw new Failure('there are unmerged files')
    return committable(index)
  }
  if (repo.state('MERGE_HEAD') !== null) throw new Failure('a merge cannot be committed in part')
  const files = new Map(await filesAt(repo, repo.refs.oid('HEAD')))
  const known = [...index.paths, ...files.keys()]
  const paths = selection.isEmpty
    ? []
    : await selection.among(
        known,
        known.filter((path) => isSubmodule(index.entry(path))),
      )
  selection.requireMatched()
  await stageFiles(tree, await unstagedAmong(tree, paths))
  for (const path of paths) {
    if (index.entry(path)) files.set(path, index.entry(path)!)
    else files.delete(path)
  }
  return files
}

async function parentsFor(repo: Repo, head: string | null, amended: Commit | null): Promise<string[]> {
  const merged = repo.state('MERGE_HEAD')?.match(/\w{40}/g) ?? []
  if (amended && merged.length > 0) throw new Failure('a commit cannot be amended during a merge')
  if (merged.length > 1) throw unsupported('several branches are being merged')
  if (amended || !head) return amended?.parents ?? []
  const isFastForward = merged[0] && repo.state('MERGE_MODE') !== 'no-ff' && (await isAncestor(repo, head, merged[0]))
  return isFastForward ? merged : [head, ...merged]
}

async function amendedCommit(repo: Repo, head: string | null): Promise<Commit> {
  if (!head) throw new Failure('there is nothing to amend')
  requireNoHooks(repo, 'post-rewrite')
  const commit = await readCommit(repo, head)
  const extra = /\n(?!parent |author |committer |gpgsig| )(\S+)/.exec(commit.headers)?.[1]
  if (extra) throw unsupported(`the commit has a header, ${extra}, that would be lost`)
  if (repo.shallow.has(head)) throw unsupported('this shallow clone lacks the parents of the commit')
  if (repo.config.get('notes.rewriteref')) throw unsupported('Git would carry the notes over (notes.rewriteRef)')
  return commit
}

export async function makeCommit(repo: Repo, args: Parsed, { dropsComments = false } = {}): Promise<void> {
  guardHead(repo)
  guardCommit(repo)
  requireNoHooks(
    repo,
    ...(args.has('no-verify') ? [] : ['pre-commit', 'commit-msg']),
    'prepare-commit-msg',
    'post-commit',
  )
  const head = repo.refs.oid('HEAD')
  const amended = args.has('amend') ? await amendedCommit(repo, head) : null
  const parents = await parentsFor(repo, head, amended)
  const [message, author] = [messageFor(repo, args, amended, dropsComments), authorFor(repo, args, amended)]
  const isMerge = repo.state('MERGE_HEAD') !== null

  const oid = await editWorktree(repo, args, async (worktree) => {
    const tree = await writeTree(repo, await filesFor(worktree, args, Selection.of(repo, args)))
    const isEmpty = !isMerge && parents.length < 2 && tree === (await treeOf(repo, parents[0]))
    if (isEmpty && !args.has('allow-empty')) throw new Failure('there is nothing to commit', 1)
    const oid = await writeCommit(repo, tree, parents, author, message)
    const kind = amended ? ' (amend)' : isMerge ? ' (merge)' : head ? '' : ' (initial)'
    repo.refs.advance(oid, `commit${kind}: ${message.split('\n', 1)[0]}`, head)
    return oid
  })
  repo.endMerge()
  const place = branchName(repo.refs.branch ?? 'detached HEAD')
  if (!args.has('quiet')) repo.call.print(`[${place} ${shortOid(oid)}] ${splitMessage(message).subject}\n`)
}

export function commit(repo: Repo): Promise<void> {
  const options = 'all|a only|o amend edit|e signoff|s no-verify|n allow-empty author= date= quiet|q file|F= message|m='
  return makeCommit(repo, repo.call.parse(`${options} ${PATHSPEC_OPTIONS}`))
}
