import { expect } from 'vitest'
import { Repository } from '../session/repository'
import { on } from '../testing/backends'
import { planOf, test } from '../testing/fixtures'

const labelsOf = (choices) => choices.map(({ label }) => label)

test('without Git, only the options that work without it are offered', async ({ repo }) => {
  repo.commit({ a: 'one\n' })
  repo.branchOff('topic', { a: 'two\n' })
  repo.write({ a: 'edited\n' })
  const offered = async () => {
    const { offers, refusal } = await planOf(repo, 'git switch topic')
    const { engine } = await Repository.openHere(repo.root)
    const { fixes } = await engine.diagnose(refusal.message, false, null)
    return { offers: labelsOf(offers), fixes: labelsOf(fixes) }
  }
  expect(await on('git', offered)).toEqual({
    offers: ['Merge them in', 'Discard them', 'Stash them first'],
    fixes: ['Stash them first'],
  })
  expect(await on('embedded', offered)).toEqual({ offers: ['Discard them'], fixes: [] })
})
