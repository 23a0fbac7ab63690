import { Course } from '../../main/features/learn/course'
import type { LEARN_APP_CALLS } from '../../shared/ipc/learn'
import type { Api } from '../../shared/ipc'
import { lessonNamed } from '../../shared/features/learn/lessons'
import { ProblemError } from '../../shared/util/problem'
import { Queue } from '../../shared/util/queue'
import type { HandlerContext } from './context'

export function learnHandlers({
  send,
  repository,
  openRepositories,
  userData,
}: HandlerContext): Api<keyof typeof LEARN_APP_CALLS> {
  const course = new Course(userData.folder, userData.onDamage)
  /** One call at a time, so that an old attempt's progress is never saved over a new one's. */
  const queue = new Queue()
  const announce = async () => send({ kind: 'lessons', overview: await course.overview() })

  /** Only one lesson is open at a time, and it is not added to the recent repositories. */
  async function open(id: string, afresh: boolean): Promise<void> {
    const lessonTabs = openRepositories.sessions.filter(({ root }) => course.holds(root))
    if (lessonTabs.some(({ isBusy }) => isBusy)) {
      throw new ProblemError('A command is running in the lesson.', 'Stop it, or wait for it to end.')
    }
    const { root, replaced } = await course.prepare(lessonNamed(id), afresh)
    await announce()
    await openRepositories.open(root)
    for (const tab of lessonTabs) if (tab.root !== root) await openRepositories.close(tab.root)
    if (replaced === null) return
    await Promise.all([course.discard(replaced), userData.saveDraft(replaced, ''), userData.saveEdits(replaced, [])])
  }

  return {
    lessonOverview: () => course.overview(),
    openLesson: (id, { afresh }) => queue.add(() => open(id, afresh)),
    judgeLesson: () => {
      const shown = repository()
      return queue.add(async () => {
        const standing = await course.judge(shown)
        await announce()
        return standing
      })
    },
  }
}
