// `git log` and `git rev-list`.
import { asBytes, toText } from '../../../../shared/util/bytes'
import { cQuote } from '../../../../shared/util/c-quote'
import { shortRef } from '../../../../shared/model/ref-names'
import { Failure, type Parsed } from '../../call'
import { requireNoReplacements } from '../../guards'
import { readCommit, type Commit } from '../../history/commits'
import { Formatter, type Listed } from '../../history/format'
import { commitsAmong, objectsIn, type Range } from '../../history/reach'
import { findRenames } from '../../history/renames'
import { commitNamed, objectNamed, peel } from '../../history/revisions'
import {
  changesCountOf,
  changesIn,
  changesLineWith,
  compileRegex,
  passesContentTest,
  simplifier,
} from '../../history/search'
import { letterOf } from '../../store/trees'
import { beyond, childrenFirst, countApart, mergeBases, walk } from '../../history/walk'
import type { Repo } from '../../store/repo'
import { Selection } from '../../worktree/selection'

const OPTIONS = `format= max-count|n= skip= reverse date-order topo-order no-walk parents first-parent stdin ignore-missing not all branches
  remotes tags exclude= walk-reflogs|g date= grep-reflog= grep= author= i F S= G= follow name-status name-only c z count left-right
  objects no-object-names no-renames notes no-show-signature no-color encoding= use-mailmap no-decorate ignore-submodules=`

function refsAskedFor(repo: Repo, args: Parsed): string[] {
  const folders = { all: 'refs/', branches: 'refs/heads/', remotes: 'refs/remotes/', tags: 'refs/tags/' }
  const refs = Object.entries(folders).flatMap(([option, folder]) => (args.has(option) ? repo.refs.list(folder) : []))
  const heads = args.has('all') ? repo.checkouts().filter(({ head }) => !head.startsWith('refs/')) : []
  const wanted = refs.filter(({ name }) => !args.all('exclude').includes(name))
  return [...wanted.map(({ oid }) => oid), ...heads.map(({ head }) => head)]
}

async function rangeOf(repo: Repo, args: Parsed, revisions: string[]): Promise<Range> {
  const range: Range = { tips: [], known: [] }
  for (const revision of revisions) {
    const [, from, dots, to] = /^([^:]*?)(\.{2,3})([^:]*)$/.exec(revision) ?? []
    if (dots) {
      const [a, b] = [await commitNamed(repo, from || 'HEAD'), await commitNamed(repo, to || 'HEAD')]
      range.tips.push(...(dots === '..' ? [b] : [a, b]))
      range.known.push(...(dots === '..' ? [a] : await mergeBases(repo, a, b)))
    } else {
      const oid = await objectNamed(repo, revision.replace(/^\^/, '')).catch((error: unknown) => {
        if (!args.has('ignore-missing')) throw error
      })
      if (oid) range[revision.startsWith('^') ? 'known' : 'tips'].push(oid)
    }
  }
  const side = args.has('not') ? 'known' : 'tips'
  return { ...range, [side]: range[side].concat(refsAskedFor(repo, args)) }
}

async function* logged(repo: Repo, args: Parsed, name: string): AsyncGenerator<Listed> {
  const [ref] = repo.refs.candidates(name)
  if (!ref) throw new Failure(`'${name}' names no ref`)
  for (const [at, { to, time, message }] of repo.refs.moves(ref).entries()) {
    const selector = `${shortRef(name).replace(/^refs\//, '')}@{${args.text('date') === 'unix' ? time : at}}`
    if (message.includes(args.text('grep-reflog') ?? '') && (await peel(repo, to, 'commit')))
      yield { ...(await readCommit(repo, to)), move: { selector, message } }
  }
}

async function* inRange(repo: Repo, args: Parsed, range: Range, selection: Selection): AsyncGenerator<Commit> {
  const [tips, known] = [await commitsAmong(repo, range.tips), await commitsAmong(repo, range.known)]
  const allowed = known.length > 0 ? new Set((await beyond(repo, tips, known)).map(({ oid }) => oid)) : null
  const skipped = new Set<string>()
  const simplify = selection.isEmpty || args.has('follow') ? null : simplifier(repo, selection, skipped)
  const follows = (oid: string) => (allowed ? allowed.has(oid) : !args.has('no-walk'))
  const narrow = async (commit: Commit) => {
    const simple = simplify ? await simplify(commit) : commit
    return { ...simple, parents: simple.parents.slice(0, args.has('first-parent') ? 1 : undefined).filter(follows) }
  }
  let commits: AsyncIterable<Commit> | Commit[] = walk(repo, allowed ? tips.filter(follows) : tips, narrow)
  if (args.has('date-order', 'topo-order')) {
    const all: Commit[] = []
    for await (const commit of commits) all.push(commit)
    commits = childrenFirst(all, args.has('date-order'))
  }
  for await (const { oid } of commits) if (!skipped.has(oid)) yield readCommit(repo, oid)
}

/**
 * Returns a function to call with each commit in order. It gives the text to print after the commit, or null to leave
 * the commit out.
 */
function commitFilter(repo: Repo, args: Parsed, selection: Selection, formatter: Formatter) {
  if (args.has('grep', 'author') && !args.has('F')) throw repo.call.lacks('--grep or --author without -F')
  const fold = (text: string) => (args.has('i') ? text.toLowerCase() : text)
  const [grep, author] = ['grep', 'author'].map((name) => args.text(name) && fold(toText(asBytes(args.text(name)!))))
  const [counted, regex] = [args.text('S'), args.text('G')]
  const contentTest = counted ? changesCountOf(counted) : regex ? changesLineWith(compileRegex(regex)) : null
  let followed: string | undefined = args.has('follow') ? selection.pathspec.elements[0]?.pattern : undefined

  return async (commit: Commit): Promise<string | null> => {
    let [changes, after] = [[] as Awaited<ReturnType<typeof changesIn>>, '']
    if (followed !== undefined || contentTest) {
      if (commit.parents.length > 1) return null
      changes = await changesIn(repo, commit, commit.parents[0], followed === undefined ? selection : undefined)
    }
    if (followed !== undefined) {
      const change = changes.find(({ path }) => path === followed)
      if (!change) return null
      const [rename] = change.from ? [] : await findRenames(repo, [...changes.filter(({ to }) => !to), change])
      followed = rename?.source.path ?? followed
      changes = rename ? [rename.source, change] : [change]
      const letter = rename ? `R${String(Math.floor(rename.score)).padStart(3, '0')}` : letterOf(change)
      if (args.has('name-status'))
        after = `\n${[letter, ...changes.map(({ path }) => cQuote(asBytes(path)))].join('\t')}\n`
    }
    if (grep && !fold(await formatter.searchableText(commit)).includes(grep)) return null
    if (author && !fold(toText(asBytes(await formatter.format(commit, '%aN <%aE>')))).includes(author)) return null
    return contentTest && !(await passesContentTest(repo, changes, contentTest)) ? null : after
  }
}

/** The paths that a commit changes. For a merge, only those that differ from every parent. */
async function namesChangedBy(repo: Repo, commit: Commit): Promise<string[]> {
  const parents = commit.parents.length > 0 ? commit.parents : [undefined]
  const lists = await Promise.all(
    parents.map(async (parent) => (await changesIn(repo, commit, parent)).map(({ path }) => path)),
  )
  return lists.map((list) => new Set(list)).reduce((common, list) => common.filter((path) => list.has(path)), lists[0]!)
}

function wordsOf({ call }: Repo, args: Parsed): { revisions: string[]; paths: string[] } {
  const piped = args.has('stdin') ? call.inputRecords().filter(Boolean) : []
  const [typedEnd, pipedEnd] = [args.separatorAt ?? Infinity, piped.includes('--') ? piped.indexOf('--') : Infinity]
  const revisions = [...args.operands.slice(0, typedEnd), ...piped.slice(0, pipedEnd)]
  const isNamed = revisions.length > 0 || args.has('stdin', 'all', 'branches', 'remotes', 'tags')
  return {
    revisions: isNamed ? revisions : ['HEAD'],
    paths: [...args.operands.slice(typedEnd), ...piped.slice(pipedEnd + 1)],
  }
}

export async function log(repo: Repo): Promise<void> {
  const { call } = repo
  const end = call.args.includes('--') ? call.args.indexOf('--') : Infinity
  call.args = call.args.map((word, at) => (at < end ? word.replace(/^-(\d+)$/, '-n$1') : word))
  const args = call.parse(OPTIONS)
  const { revisions, paths } = wordsOf(repo, args)
  if (args.has('left-right')) {
    const [a, b] = await Promise.all(revisions[0]!.split('...').map((name) => commitNamed(repo, name || 'HEAD')))
    return call.print(`${(await countApart(repo, a!, b!)).join('\t')}\n`)
  }
  const range = args.has('walk-reflogs') ? null : await rangeOf(repo, args, revisions)
  if (args.has('objects')) return call.print((await objectsIn(repo, range!)).map((oid) => `${oid}\n`).join(''))
  if (call.name === 'log') requireNoReplacements(repo)

  const [selection, formatter] = [new Selection(repo, paths), new Formatter(repo)]
  const filterCommit = commitFilter(repo, args, selection, formatter)
  const written = args.text('format')
  const ids = args.has('parents') ? '%H %P' : '%H'
  const format = call.name === 'log' ? written : written ? `commit ${ids}%n${written}` : ids
  if (format === undefined) throw call.lacks('without --format')
  const terminator = args.has('z') ? '\0' : '\n'
  const held: string[] = []
  let [toSkip, left] = [Number(args.text('skip') ?? 0), Number(args.text('max-count') ?? Infinity)]
  for await (const commit of range ? inRange(repo, args, range, selection) : logged(repo, args, revisions[0]!)) {
    await call.yieldIfDue()
    const after = await filterCommit(commit)
    if (after === null || toSkip-- > 0) continue
    const names = args.has('name-only') ? await namesChangedBy(repo, commit) : []
    const head = format && (await formatter.format(commit, format)) + terminator
    const text = head + after + names.map((name) => name + terminator).join('')
    if (args.has('reverse', 'count')) held.push(text)
    else call.print(text)
    if (--left <= 0) break
  }
  call.print(args.has('count') ? `${held.length}\n` : held.reverse().join(''))
}

export async function mergeBase(repo: Repo): Promise<number> {
  const args = repo.call.parse('all octopus is-ancestor')
  const [a, ...others] = await Promise.all(args.operands.map((name) => commitNamed(repo, name)))
  if (others.length > 1 && !args.has('octopus')) throw repo.call.lacks('of several commits')
  let bases = [a!]
  for (const other of others) bases = (await Promise.all(bases.map((base) => mergeBases(repo, base, other)))).flat()
  if (args.has('is-ancestor')) return bases[0] === a ? 0 : 1
  for (const base of args.has('all') ? bases : bases.slice(0, 1)) repo.call.print(`${base}\n`)
  return bases.length > 0 ? 0 : 1
}
