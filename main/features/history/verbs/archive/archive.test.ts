import { execFileSync } from 'node:child_process'
import { expect } from 'vitest'
import { toText } from '../../../../../shared/util/bytes'
import { textOf } from '../../../../fs/buffers'
import { Repository } from '../../../../session/repository'
import { planOf, run, step, test } from '../../../../testing/fixtures'
import { Random, seeds } from '../../../../testing/random/random'
import { randomElement, randomTree } from '../../../../testing/random/pathspec'
import { TestRepo } from '../../../../testing/repo'

function filesIn(archive: string) {
  const listing = textOf(execFileSync('tar', ['-t', '--quoting-style=literal', '-f', archive]))
  return listing
    .split('\n')
    .filter((name) => name !== '' && !name.endsWith('/'))
    .sort()
}

function project({ root }: TestRepo) {
  const repo = TestRepo.create(`${root}/project`)
  repo.commit({
    '.gitattributes': 'tests/ export-ignore\n*.key export-ignore\n',
    'src/a.c': 'a',
    'src/b.h': 'b',
    'src/secret.key': 'k',
    'tests/t.c': 't',
  })
  return repo
}

test('the plan lists what goes in by the attributes of the commit, and the new file can be undone', async ({
  repo: outer,
}) => {
  const repo = project(outer)
  repo.write({ '.gitattributes': '*.c export-ignore\n' })
  const line = "git archive --prefix=p/ -o out.tar.gz HEAD '*.c' '*.key'"
  expect(await planOf(repo, line)).toMatchObject({
    files: 1,
    changes: ['out.tar.gz - add', 'src/a.c - -', 'src/secret.key - -', 'tests/t.c - -'],
  })
  expect(await run(repo, line)).toMatchObject({ entry: { outcome: 'done', surprises: [], undo: 'available' } })
  expect(filesIn(`${repo.root}/out.tar.gz`)).toEqual(['p/src/a.c'])
  expect((await planOf(repo, line)).changes[0]).toBe('src/a.c - -')
  await step(repo, 'undo')
  expect(repo.exists('out.tar.gz')).toBe(false)

  expect(await planOf(repo, 'git archive --worktree-attributes -o out.tar HEAD src')).toMatchObject({ files: 2 })
  await run(repo, 'git archive --worktree-attributes -o out.tar HEAD src')
  expect(filesIn(`${repo.root}/out.tar`)).toEqual(['src/b.h', 'src/secret.key'])
})

test('replacing a file in the working tree can be undone, and replacing one outside it needs consent', async ({
  repo: outer,
}) => {
  const repo = project(outer)
  repo.write({ 'mine.zip': 'precious', '../theirs.tar': 'precious' })
  expect(await planOf(repo, 'git archive -o mine.zip HEAD')).toMatchObject({ destructive: true })
  expect(await run(repo, 'git archive -o mine.zip HEAD')).toMatchObject({ entry: { outcome: 'done', surprises: [] } })
  await step(repo, 'undo')
  expect(repo.read('mine.zip')).toBe('precious')

  const { refusal, offers } = await planOf(repo, 'git archive -o ../theirs.tar HEAD src')
  expect(refusal.message).toContain('exists already')
  expect(await run(repo, 'git archive -o ../theirs.tar HEAD src')).toMatchObject({ kind: 'refused' })
  expect(outer.read('theirs.tar')).toBe('precious')
  expect(await planOf(repo, offers[0].action)).toMatchObject({
    destructive: true,
    shell: 'git archive -o ../theirs.tar HEAD -- src',
  })
  await run(repo, offers[0].action)
  expect(filesIn(`${outer.root}/theirs.tar`)).toEqual(['src/a.c', 'src/b.h'])
})

test('what would fail is refused, since Git would leave an empty file behind', async ({ repo: outer }) => {
  const repo = project(outer)
  repo.write({ 'link.zip': { link: 'src/a.c' } })
  const reasons = {
    '-o x.zip': 'Name the revision',
    '-o x.zip mian': "There is no branch, tag or commit 'mian'",
    '-o x.zip HEAD nothing': "'nothing' matches no file",
    '-o x.rar --format=rar HEAD': 'unknown archive format',
    '-9 -o x.tar HEAD': 'no compression level',
    '-o no/x.zip HEAD': 'does not exist',
    '-o src HEAD': 'is a folder',
    '-o .git/index HEAD': "Git's own files",
    '--agreed-to-replace -o x.zip HEAD': 'unknown option',
  }
  for (const [words, reason] of Object.entries(reasons))
    expect((await planOf(repo, `git archive ${words}`)).refusal?.message, words).toContain(reason)
  expect((await planOf(repo, 'git archive -o link.zip HEAD')).certainty).toBe('unknown')
})

test.for(seeds(60, 20))('the files of the plan are those that Git packs (seed %i)', async (seed, { repo }) => {
  const random = new Random(seed)
  const paths = randomTree(random, 40, 0.15).filter((path) => !path.includes('\n'))
  const rules = () =>
    random
      .some(['*.c', 'a/', '/b', 'foo/**', 'bar'], 0.3)
      .map((rule) => `${rule} export-ignore\n`)
      .join('')
  repo.commit({
    ...Object.fromEntries([...paths, 'sub/a.c', 'sub/bar', 'sub/a/b'].map((path) => [path, path])),
    '.gitattributes': rules(),
    'sub/.gitattributes': rules(),
  })
  let compared = 0
  for (const folder of ['', 'sub/']) {
    const { engine } = await Repository.openHere(`${repo.root}/${folder}`)
    for (let round = 0; round < 10; round++) {
      const known = folder ? ['sub/a.c', 'sub/bar', 'sub/a/b'] : paths
      const elements = random.times(0, 2, () => randomElement(random, known, folder, repo.root))
      const action = {
        verb: 'archive',
        options: { output: 'planned.tar' },
        operand: 'HEAD',
        selection: { kind: 'pattern' as const, elements },
      }
      const { refusal, noPreview } = await engine.plan(action, 'posix')
      if (noPreview) continue
      const { status, stderr } = repo.tryGit(
        ['archive', '-o', `${repo.root}/.git/real.tar`, 'HEAD', '--', ...elements],
        { cwd: folder },
      )
      const about = `${JSON.stringify(elements)} in '${folder}': ${stderr} ${refusal?.message}`
      // Git lets some wildcards pass that match no file. They add nothing to the archive, and we refuse them.
      const idle = refusal?.message.includes('matches no file') && status === 0
      if (idle) {
        const packs = (element) =>
          repo.tryGit(['archive', '-o', `${repo.root}/.git/one.tar`, 'HEAD', '--', element], { cwd: folder }) &&
          filesIn(`${repo.root}/.git/one.tar`).length > 0
        expect(elements.every(packs), about).toBe(false)
      } else expect(refusal === null, about).toBe(status === 0)
      if (refusal) continue
      const rows = (await engine.planRows(action, 0, 1000)).filter(({ remark }) => remark === 'Into the archive')
      expect(rows.map(({ path }) => toText(path).slice(folder.length)).sort(), about).toEqual(
        filesIn(`${repo.root}/.git/real.tar`),
      )
      compared++
    }
  }
  expect(compared).toBeGreaterThan(0)
})
