import type { Condition, Content, Revision } from '../../../../shared/features/learn/checks'
import { countOf, listOf } from '../../../../shared/util/wording'
import type { LessonReader } from '../lesson-reader'
import { differenceOf } from './files'
import { MET, metUnless, nameOf, quoted, unmet, type Result } from './result'

/** Judges with the revision's commit, if there is one. */
async function withCommit(reader: LessonReader, revision: Revision, judge: (oid: string) => Promise<Result>) {
  const oid = await reader.commit(revision)
  return oid
    ? judge(oid)
    : unmet(revision === 'HEAD' ? 'Nothing is committed yet.' : `There is no ${nameOf(revision)}.`)
}

const subjectOf = async (reader: LessonReader, revision: Revision, oid: string) =>
  quoted((await reader.details(revision, oid)).message.split('\n')[0]!)

/** A name of a branch keeps its case at the start of a sentence. */
const sentence = (text: string) => text.replace(/^the /, 'The ')

export const judgeExists = (reader: LessonReader, commit: Revision): Promise<Result> =>
  withCommit(reader, commit, () => Promise.resolve(MET))

export const judgeSameCommit = (reader: LessonReader, commit: Revision, other: Revision): Promise<Result> =>
  withCommit(reader, commit, (oid) =>
    withCommit(reader, other, async (wanted) => {
      if (oid === wanted) return MET
      const [found, goal] = [await subjectOf(reader, commit, oid), await subjectOf(reader, other, wanted)]
      const at = commit.startsWith('HEAD') ? '' : 'at '
      const rest = found === goal ? `another commit that is also called ${goal}` : `${found}, and not ${at}${goal}`
      return unmet(sentence(`${nameOf(commit)} is ${at}${rest}.`))
    }),
  )

export const judgeContains = (reader: LessonReader, commit: Revision, other: Revision): Promise<Result> =>
  withCommit(reader, commit, () =>
    withCommit(reader, other, async (wanted) =>
      metUnless(
        !(await reader.history(commit)).has(wanted),
        sentence(`${nameOf(commit)} does not lead to the commit ${await subjectOf(reader, other, wanted)}.`),
      ),
    ),
  )

export async function judgeParents(reader: LessonReader, commit: Revision, count: number | null): Promise<Result> {
  if (count === null)
    return metUnless((await reader.commit(commit)) !== null, sentence(`${nameOf(commit)} is still there.`))
  return withCommit(reader, commit, async (oid) => {
    const { length } = (await reader.details(commit, oid)).parents
    const what = length === 0 ? 'is the first commit' : length === 1 ? 'is an ordinary commit' : 'is a merge commit'
    return metUnless(length !== count, `${await subjectOf(reader, commit, oid)} ${what}.`)
  })
}

export const judgeMessage = (reader: LessonReader, commit: Revision, text: Content): Promise<Result> =>
  withCommit(reader, commit, async (oid) => {
    const difference = text !== null && differenceOf((await reader.details(commit, oid)).message, text)
    return difference ? unmet(`The message of ${nameOf(commit)} ${difference}.`) : MET
  })

export const judgeHistory = (reader: LessonReader, wanted: Extract<Condition, { kind: 'history' }>): Promise<Result> =>
  withCommit(reader, wanted.commit, async () => {
    const { commit, has = [], lacks = [], count } = wanted
    const subjects = [...(await reader.history(commit)).values()]
    const [missing, extra] = [
      has.filter((each) => !subjects.includes(each)),
      lacks.filter((each) => subjects.includes(each)),
    ]
    const name = commit === 'HEAD' ? 'The history' : nameOf(commit)
    if (extra.length > 0) return unmet(sentence(`${name} has ${listOf(extra.map(quoted))}.`))
    if (missing.length > 0) return unmet(sentence(`${name} lacks ${listOf(missing.map(quoted))}.`))
    const hasOtherCount = count !== undefined && subjects.length !== count
    return metUnless(
      hasOtherCount,
      sentence(`${name} has ${countOf(subjects.length, 'commit')}, and should have ${count}.`),
    )
  })

export const judgeAnnotated = (reader: LessonReader, tag: string): Promise<Result> =>
  withCommit(reader, tag, async () =>
    metUnless(
      (await reader.state.reader.objectType(`refs/tags/${tag}`)) !== 'tag',
      `${tag} has no message of its own.`,
    ),
  )
