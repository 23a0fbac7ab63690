import { expect } from 'vitest'
import { test } from '../../../testing/fixtures'
import { Random, seeds } from '../../../testing/random/random'
import { openInbox } from '../../../testing/rounds'
import { writeTopic } from '../../../testing/topics'

const FILES_PER_SEED = 40

/** A file on the old base and the new, and as the author has it before the rebase, after it, and after further edits. */
function randomFile(random: Random) {
  let count = 0
  const line = () => `line ${++count}\n`
  const edit = (text: string) =>
    (random.chance(0.3) ? '' : random.chance(0.5) ? text : '') + random.times(0, 2, line).join('')
  const versions = { base: '', moved: '', first: '', rebased: '', second: '' }
  const isReworked = random.chance(0.6)
  for (let left = random.int(4, 20); left > 0; left--) {
    // Unchanged lines keep the edits apart, so that the rebase has no conflict.
    const [text, apart] = [line(), random.times(1, 3, line).join('')]
    const theirs = random.chance(0.2) ? edit(text) : null
    const mine = theirs === null && random.chance(0.3) ? edit(text) : text
    const again = theirs === null && isReworked && random.chance(0.2) ? edit(random.pick([mine, text])) : mine
    const added = { base: text, moved: theirs ?? text, first: mine, rebased: theirs ?? mine, second: theirs ?? again }
    for (const name of Object.keys(versions)) versions[name] += added[name] + apart
  }
  return versions
}

test(
  "what the author changed since a round is Git's diff from that round, rebased",
  { timeout: 7_200_000 },
  async ({ repo }) => {
    for (const seed of seeds(80, FILES_PER_SEED)) {
      const random = new Random(seed)
      const files = Array.from({ length: FILES_PER_SEED }, () => randomFile(random))
      const version = (name: string) => Object.fromEntries(files.map((file, at) => [`f${at}`, file[name]]))
      const [inbox, topic] = [await openInbox(repo), `topic${seed}`]
      const receive = async () => [await inbox.receive('mail', topic), await inbox.receive('branch', topic)]
      repo.commit(version('base'))
      writeTopic(repo, { [topic]: version('first') }, topic)
      const first = await receive()
      repo.commit(version('moved'))
      repo.git('rebase', '-q', 'main', topic)
      const rebased = repo.git('rev-parse', 'HEAD').trim()
      writeTopic(repo, { [topic]: version('second') }, topic)
      const second = await receive()

      const patches = repo
        .git('diff', '-U0', rebased, topic)
        .split(/^diff --git a\//m)
        .slice(1)
      const expected = Object.fromEntries(
        patches.map((patch) => [patch.split(' ')[0], patch.match(/^[+-]line.*/gm).sort()]),
      )
      for (const at of [0, 1]) {
        const found = Object.entries<string[]>(await inbox.since(first[at], second[at])).map(([path, lines]) => [
          path,
          lines.sort(),
        ])
        expect(Object.fromEntries(found), `seed ${seed}, ${at ? 'branch' : 'mail'}`).toEqual(expected)
      }
    }
  },
)
