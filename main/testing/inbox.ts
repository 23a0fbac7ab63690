import { Repository } from '../session/repository'
import type { TestRepo } from './repo'

/** Opens the repository, with these mails added to its inbox. `series` are all its rows. */
export async function withMail(repo: TestRepo, ...mails: string[]) {
  const repository = await Repository.openHere(repo.root)
  const { engine, reviewStore } = repository
  await reviewStore.add((await engine.readPatches({ kind: 'text', text: mails.join('') })).batches)
  return { repository, engine, series: (await engine.inbox([], [])).series }
}
