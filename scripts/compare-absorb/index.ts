// Compares absorb's targets with those of git-absorb, and both with git blame. See docs/absorb.md.
import '../../main/testing/isolate-git'
import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import type { Span } from '../../main/features/rewrite/absorb/line-owners'
import { Repository } from '../../main/session/repository'
import { TestRepo } from '../../main/testing/repo'
import { describeHunk, type StagedHunk } from '../../shared/features/rewrite/absorb'
import { actionOf, NO_PATHS } from '../../shared/model/action'
import { toText } from '../../shared/util/bytes'
import { build, casesIn, restage, stageAlone } from './cases'
import { rebasesCleanly, runGitAbsorb, spanIn, type Placed } from './git-absorb'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    cases: { type: 'string', default: '100' },
    skip: { type: 'string', default: '0' },
    run: { type: 'boolean' },
    list: { type: 'boolean' },
  },
})
if (positionals.length !== 1) {
  console.error('Usage: node scripts/compare-absorb.js <repository> [--cases <n>] [--skip <n>] [--run] [--list]')
  process.exit(2)
}

const counts = new Map<string, number>()
const count = (what: string) => counts.set(what, (counts.get(what) ?? 0) + 1)

const REASONS: [RegExp, string][] = [
  [/several commits/, 'its lines are from several commits'],
  [/would conflict/, 'a newer commit changed the next line'],
  [/already pushed/, 'its lines are older than the stack, and next to a change'],
]

const isAgreement = (kind: string) => /^(same|both)/.test(kind)

const isSame = (a: Span, b: Span) => a.start === b.start && a.removed === b.removed && a.added === b.added

/** Two diffs of the same files can place a hunk as far apart as it is long. */
function isNear(a: Span, b: Span): boolean {
  const slack = Math.max(a.added, a.removed)
  return b.start <= a.start + a.removed + slack && a.start - slack <= b.start + b.removed
}

function kindOf(hunk: StagedHunk, ours: string | null, theirs: Placed[], isExact: boolean): string {
  if (theirs.length === 0) {
    if (!ours) return 'both leave it'
    return hunk.lineCount === 0 ? `only we place it: ${hunk.place}` : 'only we place it: lines'
  }
  if (theirs.every(({ target }) => target === ours)) return 'same commit'
  if (!isExact) return 'the two diffs cut the change differently'
  if (ours) return 'different commits'
  if (!hunk.limit) return 'only git-absorb places it: no commit of the stack is near it'
  return `only git-absorb places it: ${REASONS.find(([pattern]) => pattern.test(hunk.reason))[1]}`
}

/** The subjects of the stack's commits that blame gives for the hunk's lines, or for those around an insertion. */
function blamedFor(blame: (string | undefined)[], { start, removed }: Span): string[] {
  const lines = removed > 0 ? blame.slice(start, start + removed) : blame.slice(Math.max(0, start - 1), start + 1)
  return [...new Set(lines.filter(Boolean))]
}

function judgeByBlame(who: string, target: string, blamed: string[]): void {
  const verdict = !blamed.includes(target)
    ? blamed.length > 0
      ? 'another commit'
      : 'no commit of the stack'
    : blamed.length > 1
      ? 'it and another'
      : 'it alone'
  count(`blame, for a hunk that ${who} places, names ${verdict}`)
}

async function compare(repo: TestRepo, name: string): Promise<void> {
  const repository = await Repository.openHere(repo.root)
  const { commits, hunks } = await repository.engine.absorbListing(NO_PATHS, null)
  const subjects = new Map(commits.map(({ oid, subject }) => [oid, subject]))
  const files = [...new Set(hunks.map(({ path }) => path))].map((bytes) => {
    const [path, own] = [toText(bytes), hunks.filter((hunk) => hunk.path === bytes)]
    if (own[0].lineCount === 0) return { path, own, spans: [], blame: [] }
    const headers = repo.git('--literal-pathspecs', 'diff', '--cached', '-U0', '--', path).match(/^@@ .*/gm)
    const blame = repo.git('blame', '-l', '-s', 'origin/main..HEAD', '--', path).split('\n')
    return { path, own, spans: headers.map(spanIn), blame: blame.map((line) => subjects.get(line.split(' ')[0])) }
  })
  if (values.run) await runOurs(repo, repository, name, hunks)

  const placed = runGitAbsorb(repo)
  if (values.run && placed.length > 0) count(`run of git-absorb: ${rebasesCleanly(repo) ? 'clean' : 'conflict'}`)
  for (const { path, own, spans, blame } of files) {
    const inFile = placed.filter((each) => each.path === path)
    const unmatched = inFile.filter((each) => !spans.some((span) => isSame(span, each)))
    for (const each of inFile) judgeByBlame('git-absorb', each.target, blamedFor(blame, each))
    for (const [at, hunk] of own.entries()) {
      const [span, ours] = [spans[at], subjects.get(hunk.target) ?? null]
      const exact = span ? inFile.filter((each) => isSame(span, each)) : []
      const theirs = exact.length > 0 || !span ? exact : unmatched.filter((each) => isNear(span, each))
      let kind = kindOf(hunk, ours, theirs, exact.length > 0)
      if (span && !isAgreement(kind)) {
        stageAlone(repo, path, spans, at)
        const [alone] = runGitAbsorb(repo)
        if ((alone?.target ?? null) === ours) kind = 'git-absorb agrees once the hunk is staged alone'
      }
      count(`hunks: ${kind}`)
      if (ours && span) judgeByBlame('Pathlight', ours, blamedFor(blame, span))
      if (values.list && !isAgreement(kind))
        console.log(
          name,
          describeHunk(hunk),
          kind,
          '| ours',
          ours?.slice(0, 10),
          'theirs',
          ...theirs.map(({ target }) => target.slice(0, 10)),
        )
    }
  }
}

/** Throws if a run that ends leaves the index or the files other than they were. */
async function runOurs(repo: TestRepo, repository: Repository, name: string, hunks: StagedHunk[]): Promise<void> {
  if (!hunks.some(({ target }) => target)) return
  const { conflicts, refusal } = await repository.engine.preview(actionOf('absorb'))
  const obstacle = refusal
    ? `refused (${refusal.message.replace(/ \w{7} ".*"/, '')})`
    : conflicts.length > 0 && 'conflict, foretold'
  count(`run of Pathlight: ${obstacle || 'clean'}`)
  if (obstacle) return void (values.list && console.log(name, obstacle))
  const result = await repository.run(actionOf('absorb'), {})
  const isKept = repo.git('diff', 'whole') + repo.git('diff', '--cached', 'whole') === ''
  if (result.kind !== 'ran' || result.entry.outcome !== 'done' || !isKept)
    throw new Error(`The run of ${name} went wrong.`)
  restage(repo)
}

const source = new TestRepo(resolve(positionals[0]))
const [first, end] = [Number(values.skip), Number(values.skip) + Number(values.cases)]
let seen = 0
for (const each of casesIn(source)) {
  if (seen++ >= first) {
    const repo = build(source, each)
    await compare(repo, each.commits.at(-1).slice(0, 10)).finally(() => repo.remove())
    count('cases')
  }
  if (seen >= end) break
}
for (const what of [...counts.keys()].sort()) console.log(String(counts.get(what)).padStart(6), what)
