import { execFileSync } from 'node:child_process'
import { Repository } from '../session/repository'
import { run } from './fixtures'
import type { TestRepo } from './repo'

export const open = (repo: TestRepo) => Repository.openHere(repo.root)

export const checkpoint = async (repo: TestRepo) => (await open(repo)).checkpoint()

/** Makes an automatic point, as the watcher would. Gives it, or null if nothing has changed. */
export async function record(repo: TestRepo) {
  const repository = await open(repo)
  let result = await repository.record()
  while (result === 'unfinished') result = await repository.record()
  return result === 'recorded' ? (await repository.points())[0] : null
}

export const recovering = ({ id }, ...elements: string[]) => ({
  verb: 'recover',
  options: {},
  selection: { kind: 'pattern', elements },
  point: id,
})

export const recover = (repo: TestRepo, point, ...elements: string[]) => run(repo, recovering(point, ...elements))

export async function setLimit(repo: TestRepo, changes) {
  await (await open(repo)).settings.update(({ retention }) => ({ retention: { ...retention, ...changes } }))
}

/** What `.git/pathlight` takes on disk, in kilobytes. */
export const storedKilobytes = (repo: TestRepo) =>
  parseInt(execFileSync('du', ['-sk', `${repo.root}/.git/pathlight`], { encoding: 'utf8' }))
