import { expect } from 'vitest'
import { toBytes } from '../../shared/util/bytes'
import { serveReads, type Reader } from '../engine/reads'
import { bytesOf } from '../fs/buffers'
import { Git } from '../git/git'
import { readRefDetails } from '../git/refs/for-each-ref'
import { readReflogPage } from '../git/refs/logs'
import { readStashEntries } from '../git/refs/stash'
import { readWorktreeList } from '../git/refs/worktrees'
import { createReader } from '../state/create-reader'
import { on } from '../testing/backends'
import { test } from '../testing/fixtures'
import type { TestRepo } from '../testing/repo'

const text = (mark: string) => Array.from({ length: 12 }, (_, at) => `line ${at}${at === 5 ? mark : ''}\n`).join('')

function prepare(repo: TestRepo) {
  let time = 1_700_000_000
  const tick = () => (process.env.GIT_COMMITTER_DATE = process.env.GIT_AUTHOR_DATE = `${(time += 60)} +0100`)
  const commit = (files, message: string) => (tick(), repo.commit(files, message))
  commit(
    { 'old name': text(''), 'src/a.c': 'int a;\n', '.mailmap': 'Mapped <test@example.com>\n' },
    'First\nline\n\nA body, é',
  )
  repo.git('switch', '-qc', 'topic')
  commit({ 'old name': null, née: text(' moved') }, 'Rename')
  commit({ 'src/a.c': 'int needle;\n' }, 'Use a needle')
  repo.git('switch', '-q', 'main')
  commit({ 'src/b.h': 'int b;\n' }, 'Add a header')
  repo.git('merge', '-q', 'topic', '-m', 'Join')
  commit({ née: text(' again'), 'src/a.c': 'int a;\n' }, 'Last')
  repo.git('tag', '-m', 'Ten', 'v10', 'HEAD^')
  repo.git('tag', 'v9', 'topic')
  repo.git('notes', 'add', '-m', 'A noted NEEDLE', 'HEAD')
  repo.git('branch', '-q', '-u', 'main', 'topic')
  repo.git('gc', '-q')
  repo.write({ née: `${text(' edited')}no end`, 'src/b.h': 'stashed\n' })
  repo.git('stash', 'push', '-q', 'src/b.h')
}

async function streamed(reader: Reader, opening: Promise<number>) {
  for (let [id, all] = [await opening, '']; ;) {
    const { data, end } = await reader.readStream(id)
    all += bytesOf(data)
    if (end) return end.failure ?? all
  }
}

test('History and the refs read the same on both backends', async ({ repo }) => {
  prepare(repo)
  const [head, topic, first, blob] = repo.git('rev-parse', 'HEAD', 'topic', 'topic~2', 'HEAD:née').split('\n')
  const readAll = async () => {
    const reader = createReader(serveReads(repo.root))
    const log = (options: string[], pathspec: string[] = [], starts = [head]) =>
      streamed(reader, reader.openLog({ options: ['--date-order', ...options], starts, pathspec, isSearch: true }))
    const revisions = [
      'HEAD~1^2',
      'v10',
      '@{-1}',
      'topic@{u}',
      'main@{1}',
      head.slice(0, 6),
      'main...topic',
      'stash@{0}',
      'HEAD~9',
      'HEAD:src',
    ]
    const answers = {
      graph: log([]),
      range: log([], [], [`${topic}..${head}`]),
      byPath: log([], [':(glob)**/*.c']),
      byMessage: log(['-i', '-F', '--grep=needle', '--notes']),
      byAuthor: log(['-i', '-F', '--author=mapped']),
      byContent: log(['-Sneedle']),
      byRegex: log(['-Gint (a|b);']),
      followed: log(['--follow', '--name-status'], ['née']),
      paths: streamed(reader, reader.openChangedPaths([head])).then((all) => all.split('\0').filter(Boolean)),
      fields: reader.commitFields(first).then(bytesOf),
      noted: reader.commitFields(head).then(bytesOf),
      files: reader.filesBetween({ from: first, to: head }).then(bytesOf),
      diff: reader
        .diff(
          {
            path: toBytes('née'),
            from: { kind: 'blob', oid: blob, mode: '100644' },
            to: { kind: 'disk', path: toBytes('née') },
          },
          ['--unified=3', '--inter-hunk-context=0'],
          1e6,
          '',
        )
        .then((patch) => bytesOf(patch).replace(/^[^]*?(?=@@)/, '')),
      around: reader.commitsAround([head, topic, `${head}~1^1`]),
      named: reader.refsWithCommits(),
      apart: reader.countApart(head, topic),
      revisions: Promise.all(revisions.map((revision) => reader.resolve(revision, 'commit'))),
      refs: readRefDetails(new Git(repo.root)).then(bytesOf),
      reflog: readReflogPage(new Git(repo.root), 'HEAD', 1, 5),
      stashes: readStashEntries(new Git(repo.root)),
      worktrees: readWorktreeList(new Git(repo.root)),
      config: reader.config().then(bytesOf),
    }
    return Object.fromEntries(
      await Promise.all(Object.entries(answers).map(async ([name, answer]) => [name, await answer])),
    )
  }
  repo.write({ '.git/more': '[a "B c"]\n x = " q\\"t " y\\\n z ; note\n flag\n' })
  repo.git('config', 'include.path', 'more')
  expect(await on('embedded', readAll)).toEqual(await on('git', readAll))
})
