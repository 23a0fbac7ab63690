import { flushSync } from 'react-dom'
import type { Lesson } from '../../../shared/features/learn/lesson'
import { SANDBOX } from '../../../shared/features/learn/lessons/sandbox'
import { api } from '../../data/bridge'
import { Dialog } from '../../ui/Dialog'
import { closeDialog, openDialog } from '../../data/dialog'
import { attempt, notify } from '../../data/notices'
import { showView, isViewShown, HOME_VIEW } from '../../data/views'
import { changeQuery, useLearn, LEARN_VIEW, type Page } from './store'
import { guidedLesson } from './queries'

const FIRST_FOCUS = { lessons: '.learn [data-state=on]', playground: '#playground-field', glossary: '#glossary-search' }

export function showLearn(page: Page): void {
  flushSync(() => {
    useLearn.setState({ page })
    showView(LEARN_VIEW)
  })
  document.querySelector<HTMLElement>(FIRST_FOCUS[page])?.focus()
}

/** Opens the playground with this pathspec, on the files of the shown repository. */
export function playWith(line: string): void {
  useLearn.setState({ filesFrom: 'repository' })
  changeQuery({ line, show: 'all' })
  showLearn('playground')
}

/** Focuses the button for the next step if this one is solved, and otherwise the step's heading. */
export function focusGuide(): void {
  flushSync(() => useLearn.setState({ isGuideFolded: false }))
  const find = (selector: string) => document.querySelector<HTMLElement>(`.guide ${selector}`)
  // The palette gives the focus back as it closes.
  setTimeout(() => (find('footer .primary') ?? find('h3'))?.focus())
}

export function openLesson(lesson: Lesson, from: Parameters<typeof api.openLesson>[1] = 'last'): void {
  if (useLearn.getState().opening) return
  useLearn.setState({ opening: lesson.id, isGuideFolded: false, chosen: null })
  const opened = api.openLesson(lesson.id, from).finally(() => useLearn.setState({ opening: null }))
  attempt(opened.then(() => guidedLesson()?.id === lesson.id && isViewShown(LEARN_VIEW) && showView(HOME_VIEW)))
}

export function askToStartOver(lesson: Lesson): void {
  const onConfirm = () => {
    closeDialog()
    openLesson(lesson, 'beginning')
  }
  openDialog(
    <Dialog
      title={lesson === SANDBOX ? 'Reset the sandbox?' : 'Start this lesson over?'}
      confirm={{ label: lesson === SANDBOX ? 'Reset' : 'Start over', danger: true, onConfirm }}
      onClose={closeDialog}
    >
      <p>
        The practice repository of “{lesson.title}” is deleted with all that is in it, and a new one is made. Undo does
        not bring it back.
      </p>
    </Dialog>,
  )
}

const countRemoteChange = () => useLearn.setState(({ remoteChanges }) => ({ remoteChanges: remoteChanges + 1 }))

export const beginStep = (): void => attempt(api.beginLessonStep().finally(countRemoteChange))
export const pushAsTeammate = (): void => attempt(api.pushAsTeammate().finally(countRemoteChange))

export async function loadLesson(): Promise<void> {
  const title = await api.loadLesson()
  if (title === null) return
  showLearn('lessons')
  notify('note', { message: `“${title}” is at the end of the lessons.` })
}
