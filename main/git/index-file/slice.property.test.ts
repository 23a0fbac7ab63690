import { rmSync } from 'node:fs'
import { expect } from 'vitest'
import { toBytes } from '../../../shared/util/bytes'
import { textOf } from '../../fs/buffers'
import { Git } from '../git'
import { readStatusOf } from '../working-tree/status'
import { test } from '../../testing/fixtures'
import { Random, seeds } from '../../testing/random'
import { TestRepo } from '../../testing/repo'
import { writeIndexSlice } from './slice'

const QUESTIONS_PER_REPOSITORY = 8

/** They sort on both sides of a slash, and one is the name of a stand-in entry. */
const NAMES = ['a', 'a-', 'a.b', 'a0', '-', '*', 'é\n', '.gitignore']

/** It cannot fall back on the whole index, as `readStatusOf` would. */
async function statusFromSlice(repo, names, file) {
  const [paths, head] = [names.map(toBytes), repo.git('rev-parse', 'HEAD').trim()]
  expect(await writeIndexSlice(new Git(repo.root), paths, head, file)).toBe(true)
  return textOf(await readStatusOf(new Git(repo.root, { GIT_INDEX_FILE: file }), paths, null))
}

const statusFromWhole = async (repo, names) => textOf(await readStatusOf(new Git(repo.root), names.map(toBytes), null))

function writeAtRandom(random, repo, anyPath, count) {
  for (let left = count; left > 0; left--) {
    const path = anyPath()
    const top = path.split('/')[0]
    try {
      repo.write({ [path]: random.pick([null, 'one\n', 'two\n', 'three\n']) })
    } catch {
      // It lies below a file, which now makes way for it.
      repo.write({ [top]: null, [path]: 'below\n' })
    }
  }
}

test('a slice gives the same status wherever files have become folders, and folders files', async ({ scratch }) => {
  let withChanges = 0
  for (const seed of seeds(96, QUESTIONS_PER_REPOSITORY)) {
    const random = new Random(seed)
    const anyPath = () => random.times(1, 3, () => random.pick(NAMES)).join('/')
    const repo = TestRepo.create()
    writeAtRandom(random, repo, anyPath, 40)
    repo.commit({})
    writeAtRandom(random, repo, anyPath, 12)
    repo.stage({})
    // Then the index knows trees that are not those of HEAD.
    if (random.chance(0.5)) repo.git('write-tree')
    writeAtRandom(random, repo, anyPath, 4)
    for (let round = 0; round < QUESTIONS_PER_REPOSITORY; round++) {
      const names = random.times(1, 3, anyPath)
      const expected = await statusFromWhole(repo, names)
      expect(await statusFromSlice(repo, names, `${scratch}/slice`), `seed ${seed}: ${names}`).toBe(expected)
      if (/\0[1?] /.test(expected)) withChanges++
    }
    repo.remove()
  }
  expect(withChanges).toBeGreaterThan(20)
}, 3_600_000)

test('Git reads no tree beside the paths, though something is staged in it', async ({ repo, scratch }) => {
  repo.commit({ 'a/b/wanted': 'one', 'a/near/file': 'near', 'far/file': 'far' })
  repo.stage({ 'a/b/wanted': 'two', 'a/near/file': 'staged', 'far/file': 'staged' })
  const expected = await statusFromWhole(repo, ['a/b/wanted'])
  for (const folder of ['a/near', 'far'])
    rmSync(repo.path(repo.git('rev-parse', `HEAD:${folder}`).replace(/(..)(.*)\n/, '.git/objects/$1/$2')))
  expect(await statusFromSlice(repo, ['a/b/wanted'], `${scratch}/slice`)).toBe(expected)
})

test('a slice can hold an ignore file, and vouch for the folder that HEAD has in its place', async ({
  repo,
  scratch,
}) => {
  repo.commit({ '.gitignore/file': '', wanted: 'one' })
  repo.stage({ '.gitignore': '*.o\n', wanted: 'two' })
  expect(await statusFromSlice(repo, ['wanted'], `${scratch}/slice`)).toBe(await statusFromWhole(repo, ['wanted']))
})
