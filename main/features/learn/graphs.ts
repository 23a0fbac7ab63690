// The commit graphs of the guide. The goal is whatever the step's solution makes of a copy of the step's start.
import { basename, dirname, join } from 'node:path'
import { rm } from 'node:fs/promises'
import { isDeepStrictEqual } from 'node:util'
import type { GraphLine } from '../../../shared/features/explain/picture'
import { LaneLayout } from '../../../shared/features/history/lanes'
import { solutionOf, type Lesson } from '../../../shared/features/learn/lesson'
import type { Graphs } from '../../../shared/features/learn/progress'
import { withTemporaryFolder } from '../../fs/temporary-folder'
import type { Git } from '../../git/git'
import { bareGit } from '../../git/own-repository'
import { readHead } from '../../git/refs/ref-values'
import { labelsAt } from '../explain/graphs'
import { REMOTE, beside } from './attempt'
import { buildLesson, gitOfLearner, prepare } from './build'
import { copyCheckpoint } from './checkpoints'
import { readCommitsAndRefs } from './reads'

const MAX_LINES = 40

async function draw(git: Git, head: string): Promise<GraphLine[]> {
  const { commits, refs } = await readCommitsAndRefs(git, head)
  const layout = new LaneLayout()
  return commits.slice(0, MAX_LINES).map(({ oid, parents, subject }) => ({
    key: oid,
    graph: layout.add(oid, parents),
    subject,
    labels: labelsAt(oid, { head, refs: new Map(refs) }, new Set()),
    kind: 'kept',
    isMerge: parents.length > 1,
    hasOlder: false,
  }))
}

export async function graphsAt({ hasRemote }: Lesson, root: string): Promise<Graphs> {
  const git = gitOfLearner(root)
  const [local, remote] = await Promise.all([
    draw(git, await readHead(git)),
    hasRemote ? draw(bareGit(beside(root, REMOTE)), '') : null,
  ])
  return { local, remote }
}

export function goalGraphs(lesson: Lesson, root: string, at: number): Promise<Graphs | null> {
  const step = lesson.steps[at]
  if (!step || step.hidesGoal || step.choices) return Promise.resolve(null)
  return withTemporaryFolder(async (folder) => {
    const copy = join(folder, basename(root))
    if (!(await copyCheckpoint(root, at, dirname(copy)))) await buildLesson(lesson, copy, at)
    await rm(join(copy, '.git', 'hooks'), { recursive: true, force: true })
    const before = await graphsAt(lesson, copy)
    await prepare(copy, solutionOf(step))
    const after = await graphsAt(lesson, copy)
    return isDeepStrictEqual(before, after) ? null : after
  })
}
