import { utimesSync, writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { toBytes } from '../../../shared/util/bytes'
import { textOf } from '../../fs/buffers'
import { test } from '../../testing/fixtures'
import { Git } from '../git'
import { readStatusOf } from './status'

const statusOf = async (repo, name: string) => textOf(await readStatusOf(new Git(repo.root), [toBytes(name)]))

test('an edit that keeps the size and time of its file is seen if the index has that same time', async ({ repo }) => {
  repo.git('config', 'core.trustctime', 'false')
  const setTime = (name: string) => utimesSync(repo.path(name), 1_700_000_000, 1_700_000_000)
  repo.commit({ racy: 'one' })
  setTime('racy')
  repo.git('update-index', '--refresh')
  writeFileSync(repo.path('racy'), 'two')
  for (const name of ['racy', '.git/index']) setTime(name)
  expect(await statusOf(repo, 'racy')).toMatch(/1 \.M .* racy/)
})

test('the status of one path is read with a split index', async ({ repo }) => {
  repo.commit({ a: 'one' })
  repo.write({ a: 'two!' })
  repo.git('update-index', '--split-index')
  expect(await statusOf(repo, 'a')).toMatch(/1 \.M .* a\0/)
})
