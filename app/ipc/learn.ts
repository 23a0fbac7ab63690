import { dialog } from 'electron'
import { Course, type From } from '../../main/features/learn/course'
import type { LEARN_APP_CALLS } from '../../shared/ipc/learn'
import type { Api } from '../../shared/ipc'
import { ProblemError } from '../../shared/util/problem'
import { Queue } from '../../shared/util/queue'
import type { HandlerContext } from './context'

export function learnHandlers({
  window,
  send,
  repository,
  openRepositories,
  userData,
}: HandlerContext): Api<keyof typeof LEARN_APP_CALLS> {
  const course = new Course(userData.folder, userData.onDamage)
  /** One call at a time, so that an old attempt's progress is never saved over a new one's. */
  const queue = new Queue()
  const announce = async () => send({ kind: 'lessons', overview: await course.overview() })

  function idleLessonTabs() {
    const tabs = openRepositories.sessions.filter(({ root }) => course.holds(root))
    if (tabs.some(({ isBusy }) => isBusy))
      throw new ProblemError('A command is running in the lesson.', 'Stop it, or wait for it to end.')
    return tabs
  }

  const discard = (root: string) =>
    Promise.all([course.discard(root), userData.saveDraft(root, ''), userData.saveEdits(root, [])])

  /** Only one lesson is open at a time, and it is not added to the recent repositories. */
  async function open(id: string, from: From): Promise<void> {
    const tabs = idleLessonTabs()
    const { root, replaced } = await course.prepare(id, from)
    await announce()
    await openRepositories.open(root)
    for (const tab of tabs) if (tab.root !== root) await openRepositories.close(tab.root)
    if (replaced !== null) await discard(replaced)
  }

  async function forget(id: string): Promise<void> {
    const tabs = idleLessonTabs()
    const root = await course.forget(id)
    if (root === null) return
    if (tabs.some((tab) => tab.root === root)) await openRepositories.close(root)
    await discard(root)
  }

  /** The repository is the one that is shown now, whatever is shown when the call's turn comes. */
  function inTurn<T>(work: (shown: ReturnType<typeof repository>) => Promise<T>): Promise<T> {
    const shown = repository()
    return queue.add(() => work(shown))
  }

  return {
    lessonOverview: () => course.overview(),
    openLesson: (id, from) => queue.add(() => open(id, from)),
    judgeLesson: (chosen) =>
      inTurn(async (shown) => {
        const standing = await course.judge(shown, chosen)
        await announce()
        return standing
      }),
    beginLessonStep: () => inTurn((shown) => course.beginStep(shown)),
    lessonGraphs: () => inTurn(({ location }) => course.graphs(location.root)),
    pushAsTeammate: () => inTurn(({ location }) => course.pushAsTeammate(location.root)),
    loadLesson: async () => {
      const filters = [{ name: 'Lesson', extensions: ['yaml', 'yml', 'json'] }]
      const [path] = (await dialog.showOpenDialog(window, { title: 'Load a lesson', filters })).filePaths
      if (!path) return null
      return queue.add(async () => {
        const { lesson, isChanged } = await course.loaded.add(path)
        if (isChanged) await forget(lesson.id)
        await announce()
        return lesson.title
      })
    },
    removeLesson: (id) =>
      queue.add(async () => {
        await forget(id)
        await course.loaded.remove(id)
        await announce()
      }),
  }
}
