import { readFileSync, writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { toBytes } from '../../../shared/util/bytes'
import { test } from '../../testing/fixtures'
import { flagEntries, listEntries } from './flag-entries'
import { IndexListing } from './listing'

test.for([
  ['2', 'skipWorktree', '--skip-worktree'],
  ['4', 'skipWorktree', '--skip-worktree'],
  ['2', 'assumeUnchanged', '--assume-unchanged'],
] as const)('in version %s, %s is set as Git sets it', ([version, flag, option], { repo }) => {
  // Names of every length, for each amount of padding.
  const names = Array.from({ length: 9 }, (_, at) => `folder/${'n'.repeat(at + 1)}`)
  repo.commit(Object.fromEntries([...names, 'kept'].map((name) => [name, name])))
  repo.conflict('both')
  repo.write({ intent: '' })
  repo.git('update-index', '--index-version', version)
  repo.git('add', '-N', 'intent')
  const path = repo.path('.git/index')
  const flagged = flagEntries(readFileSync(path), 20, flag, [toBytes('kept')])

  repo.git('update-index', option, 'intent', ...names)
  const byGit = repo.git('ls-files', '--stage', '--debug')
  writeFileSync(path, flagged)
  expect(repo.git('ls-files', '--stage', '--debug')).toBe(byGit)
  expect(repo.damage()).toBe('')

  const { listing, intents, conflicts } = listEntries(flagged, 20)
  expect(listing.equals(IndexListing.parse(Buffer.from(repo.git('ls-files', '-zsv'))))).toBe(true)
  expect([[...intents], [...conflicts]]).toEqual([['intent'], ['both']])
})
