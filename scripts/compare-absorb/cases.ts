// Makes cases from a real history. A commit's changes are staged on top of its author's commits just before it.
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Span } from '../../main/features/rewrite/absorb/line-owners'
import { bufferOf } from '../../main/fs/buffers'
import { TestRepo } from '../../main/testing/repo'
import { toBytes } from '../../shared/util/bytes'
import { cQuote } from '../../shared/util/c-quote'

const [MIN_STACK, MAX_STACK] = [2, 10]
const MAX_FILES = 30

export interface Case {
  /** Oldest first: the base, the stack, and the commit whose changes are staged. */
  commits: string[]
  paths: string[]
}

function changedBy(source: TestRepo, oid: string, ...options: string[]): string[] {
  return source
    .git('diff-tree', '-r', '-z', '--name-only', '--no-commit-id', ...options, oid)
    .split('\0')
    .slice(0, -1)
}

/** Newest first, and one for each series, so that no commit is in two cases. */
export function* casesIn(source: TestRepo): Generator<Case> {
  const lines = source.git('log', '--no-show-signature', '--format=%H%x00%P%x00%ae').trimEnd().split('\n')
  const all = new Map(lines.map((line) => line.split('\0')).map(([oid, parents, author]) => [oid, { parents, author }]))
  const used = new Set<string>()
  for (const [staged, { author }] of all) {
    const commits = [staged]
    const isInSeries = (oid: string) =>
      !used.has(oid) && all.get(oid).author === author && all.has(all.get(oid).parents)
    while (commits.length <= MAX_STACK + 1 && isInSeries(commits[0])) commits.unshift(all.get(commits[0]).parents)
    if (commits.length < MIN_STACK + 2) continue
    const inStack = new Set(commits.slice(1, -1).flatMap((oid) => changedBy(source, oid)))
    const paths = [...new Set([...inStack, ...changedBy(source, staged)])]
    if (paths.length > MAX_FILES || !changedBy(source, staged, '--diff-filter=M').some((path) => inStack.has(path)))
      continue
    for (const oid of commits.slice(1)) used.add(oid)
    yield { commits, paths }
  }
}

/** A repository with only the case's files, which borrows the source's objects. Each subject is the original's id. */
export function build(source: TestRepo, { commits, paths }: Case): TestRepo {
  const repo = TestRepo.create(undefined, `--object-format=${commits[0].length > 40 ? 'sha256' : 'sha1'}`)
  const objects = resolve(source.root, source.git('rev-parse', '--git-path', 'objects').trim())
  writeFileSync(join(repo.root, '.git/objects/info/alternates'), `${objects}\n`)
  const input = commits.flatMap((oid) => {
    const listing = source.git('--literal-pathspecs', 'ls-tree', '-r', '-z', '--full-tree', oid, '--', ...paths)
    const files = [...listing.matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g)]
    return [
      'commit refs/heads/main',
      'committer Test <test@example.com> 1700000000 +0000',
      `data <<END\n${oid}\nEND`,
      'deleteall',
      ...files.map(([, mode, blob, path]) => `M ${mode} ${blob} ${cQuote(toBytes(path))}`),
    ]
  })
  const { status, stderr } = repo.tryGit(['fast-import', '--quiet'], { input: `${input.join('\n')}\n` })
  if (status !== 0) throw new Error(stderr)
  repo.git('tag', 'whole')
  repo.git('update-ref', 'refs/remotes/origin/main', `HEAD~${commits.length - 1}`)
  restage(repo)
  return repo
}

export function restage(repo: TestRepo): void {
  repo.git('reset', '-q', '--hard', 'whole')
  repo.git('reset', '-q', '--soft', 'HEAD~')
}

/** Stages one of a file's hunks and nothing else. `spans` are all of them. */
export function stageAlone(repo: TestRepo, path: string, spans: Span[], at: number): void {
  const { start, removed, added } = spans[at]
  const newStart = spans.slice(0, at).reduce((line, span) => line + span.added - span.removed, start)
  const linesIn = (revision: string) => repo.git('cat-file', 'blob', `${revision}:${path}`).split(/(?<=\n)/)
  const content = linesIn('whole~').toSpliced(start, removed, ...linesIn('whole').slice(newStart, newStart + added))
  repo.git('reset', '-q', '--hard', 'whole~')
  writeFileSync(repo.path(path), bufferOf(toBytes(content.join(''))))
  repo.git('add', '--update')
}
