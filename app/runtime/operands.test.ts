import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect } from 'vitest'
import { test } from '../../main/testing/fixtures'
import { sortOperands } from './operands'

test('a desktop may name a repository and its patches by file: URLs', ({ repo }) => {
  repo.write({ 'é #1.patch': '' })
  const patch = join(repo.root, 'é #1.patch')
  const urls = [`${repo.root}/`, patch].map((path) => pathToFileURL(path).href)
  expect(sortOperands(urls)).toEqual({ repository: repo.root, patches: [patch] })
  expect(sortOperands(['file:///a%2Fb.patch']).patches).toEqual([resolve('file:///a%2Fb.patch')])
})
