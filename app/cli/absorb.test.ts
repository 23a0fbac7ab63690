import { expect } from 'vitest'
import { pathlight } from '../../main/testing/cli'
import { test } from '../../main/testing/fixtures'
import { observe } from '../../main/testing/observe'

test('absorb names each target and each reason, and runs from a subfolder', ({ repo }) => {
  repo.commit({ 'src/a.txt': '1\n2\n3\n', 'b.txt': 'b\n' }, 'Base')
  repo.commit({ 'src/a.txt': 'one\n2\n3\n', 'src/kept': '' }, 'Spell one')
  repo.commit({ 'b.txt': 'bee\n' }, 'Spell b')
  repo.stage({ 'src/a.txt': 'One\n2\nThree\n', 'b.txt': 'Bee\n' })
  const before = observe(repo)
  const { json } = pathlight(repo, ['absorb', '--json', '--dry-run', '--base', 'HEAD~2', '--', 'src'])
  expect(json).toMatchObject({ certainty: 'exact', refusal: null })
  expect(json.moves.filter((move) => move.startsWith('Puts'))).toEqual([
    expect.stringMatching(/src\/a.txt:1 into \w+ "Spell one"/),
  ])
  expect(json.advice).toMatchObject([{ message: expect.stringMatching(/^src\/a.txt:3 stays staged.*base HEAD~2/) }])
  expect(observe(repo)).toEqual(before)

  const args = ['absorb', '-C', 'src', '--base', 'HEAD~2']
  expect(pathlight(repo, args)).toMatchObject({ status: 0, stderr: expect.stringContaining('a.txt:3 stays staged') })
  expect(repo.git('show', 'HEAD~:src/a.txt', 'HEAD:b.txt', ':src/a.txt')).toBe('One\n2\n3\nBee\nOne\n2\nThree\n')

  const after = observe(repo)
  expect(pathlight(repo, args)).toMatchObject({ status: 0, stderr: expect.stringContaining('a.txt:3 stays staged') })
  expect(observe(repo)).toEqual(after)
  expect(pathlight(repo, ['undo']).status).toBe(0)
  expect(observe(repo)).toEqual(before)
  expect(pathlight(repo, ['absorb', '--base', 'nowhere'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("'nowhere'"),
  })
}, 60_000)
