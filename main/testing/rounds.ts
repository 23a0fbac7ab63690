import { NO_REVIEW } from '../../shared/features/review/notes'
import { addBranch, recordMoves } from '../features/review/rounds/record'
import { Repository } from '../session/repository'
import { filesOf, viewDiff } from './diffs'
import { mailsOf } from './mail'
import type { TestRepo } from './repo'

export const commentOn = (path: string, line: number, text: string, side = 'new') => ({
  ...{ id: text, path, side, line, text },
  quote: '',
})

/** The inbox, used as the window uses it. */
export async function openInbox(repo: TestRepo) {
  const repository = await Repository.openHere(repo.root)
  const { engine, reviewStore } = repository
  const list = async (...elements: string[]) => (await engine.inbox(elements, [])).series
  const reviews = async () => engine.reviewsInEffect(await reviewStore.reviews())
  const importText = async (text: string) => reviewStore.add((await engine.readPatches({ kind: 'text', text })).batches)
  let sent = 0

  /** The changed lines of each file, by its path or title. */
  async function changedLines(source) {
    const found = {}
    for (const { target, title, path } of (await filesOf(engine, source)).files) {
      const { shown } = await viewDiff(repository, target)
      found[title ?? path] = [...(found[title ?? path] ?? []), ...shown.filter((line) => /^[+-]/.test(line))]
    }
    return found
  }

  return {
    ...{ repository, engine, list, reviews, importText, changedLines },
    add: (typed: string) => repository.refresh().then(() => addBranch(repository, typed)),
    follow: () => recordMoves(repository),
    /** Takes in the present state of `topic`, as a branch or as the next version of a mailed series. Gives its round. */
    async receive(source: 'branch' | 'mail', topic = 'topic') {
      if (source === 'branch') await repository.refresh().then(() => addBranch(repository, topic))
      else {
        const mails = mailsOf(repo, `main..${topic}`, `-v${++sent}`, '--cover-letter')
        await importText(mails.join('').replace('*** SUBJECT HERE ***', topic))
      }
      return (await list()).find((row) => row.title === topic && row.source === source && row.isNewest)
    },
    async review(key: string, change: object) {
      await reviewStore.saveReview(key, { ...NO_REVIEW, ...(await reviews())[key], isCarried: undefined, ...change })
    },
    since: (older, newer, ...elements: string[]) =>
      changedLines({ kind: 'since', older: older.id, newer: newer.id, elements }),
  }
}
