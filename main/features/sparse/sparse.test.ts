import { utimesSync } from 'node:fs'
import { expect } from 'vitest'
import { Cone } from '../../../shared/features/sparse/cone'
import { actionOf } from '../../../shared/model/action'
import { toBytes } from '../../../shared/util/bytes'
import { Repository } from '../../session/repository'
import { planOf, runBothWays, test } from '../../testing/fixtures'
import { isGitFrom } from '../../git/version'

const pick = (folders: string[] | null) => ({ ...actionOf('pick-folders'), folders: folders && folders.map(toBytes) })

const FILES = ['top', 'app/main', 'app/ui/view', 'app/db/schema', 'docs/guide', 'docs/api/index']
const commitFiles = (repo, names = FILES) => repo.commit(Object.fromEntries(names.map((name) => [name, `${name}\n`])))

test('folders are picked, changed and turned off, each as planned and with undo', async ({ repo }) => {
  commitFiles(repo)
  utimesSync(repo.path('docs/guide'), 1, 1)
  expect(await planOf(repo, pick(['app/ui']))).toMatchObject({
    changes: ['app/db/schema - delete', 'docs/api/index - delete', 'docs/guide - delete'],
    needsReview: false,
  })
  await runBothWays(repo, pick(['app/ui']))
  expect(await planOf(repo, pick(['app/ui']))).toMatchObject({ idle: true })
  const { engine } = await Repository.openHere(repo.root)
  expect(await engine.sparseSetup()).toMatchObject({ mode: 'cone', picked: ['app/ui'], folders: { length: 5 } })
  await runBothWays(repo, pick(['docs']))
  expect(FILES.filter((name) => repo.exists(name))).toEqual(['top', 'docs/guide', 'docs/api/index'])
  await runBothWays(repo, pick(null))
  expect(FILES.filter((name) => repo.exists(name))).toEqual(FILES)
})

test.runIf(isGitFrom(2, 34))(
  'edited and untracked files stay, and ignored ones that Git deletes are warned of and come back',
  async ({ repo }) => {
    commitFiles(repo, [...FILES, 'lib/a', 'lib/b', 'out/a', 'old/a', 'own/a'])
    repo.commit({ '.gitignore': '*.o\n', 'own/.gitignore': '*.tmp\n' })
    repo.stage({ 'lib/b': 'staged\n' })
    repo.write({ 'app/main': 'edited\n', 'app/x.o': '1', 'app/db/x.o': '2', 'docs/new': '3', 'docs/api/x.o': '4' })
    repo.write({ 'out/deep/x.o': '5', 'old/a': null, 'own/x.tmp': '6' })
    const plan = await planOf(repo, pick([]))
    expect(plan.remarks).toEqual({ 'app/main': 'Edited, so it stays', 'docs/new': 'Not tracked, so it stays' })
    expect(plan).toMatchObject({
      needsReview: true,
      advice: [{ message: expect.stringContaining('out/deep/x.o') }, {}],
    })
    await runBothWays(repo, pick([]))
  },
)

test('a folder’s name is never read as a pattern or an option', async ({ repo }) => {
  const odd = ['a*', '-x', '!b', 'café', 'c c', 'd"e']
  commitFiles(
    repo,
    [...odd, 'ab'].map((folder) => `${folder}/file`),
  )
  expect((await planOf(repo, pick(odd))).changes).toEqual(['ab/file - delete'])
  await runBothWays(repo, pick(odd))
  expect((await planOf(repo, pick(['ab ']))).refusal.message).toContain('drop the space')
  expect((await planOf(repo, pick(['../up']))).refusal.message).toContain('not a folder')
})

test('patterns are replaced after a warning, also with a sparse index and a submodule', async ({ repo }) => {
  commitFiles(repo)
  repo.addSubmodule('docs/theme', { style: '1\n' })
  repo.git('commit', '-qm', 'Theme')
  repo.git('sparse-checkout', 'set', '--no-cone', '/*', '!schema')
  repo.git('config', 'index.sparse', 'true')
  expect((await planOf(repo, pick(['app/db']))).advice[0].message).toContain('replaces the patterns')
  await runBothWays(repo, pick(['app/db']))
  await runBothWays(repo, pick(['docs']))
})

test('with a conflict, Git itself is asked what would happen', async ({ repo }) => {
  commitFiles(repo)
  repo.conflict('app/main')
  await runBothWays(repo, pick(['docs']))
})

test('taking a folder out of a picked one picks the others there', () => {
  const all = ['a', 'a/b', 'a/b/c', 'a/b/d', 'a/e', 'f'].map((path) => ({ path: toBytes(path), files: 1 }))
  expect(new Cone(['a', 'f'].map(toBytes)).toggle(toBytes('a/b/c'), all)).toEqual(['f', 'a/b/d', 'a/e'])
  expect(new Cone(['a/e'].map(toBytes)).toggle(toBytes('a'), all)).toEqual(['a'])
})
