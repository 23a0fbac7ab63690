import { createElement } from 'react'
import { LESSONS } from '../../../shared/features/learn/lessons'
import { SANDBOX } from '../../../shared/features/learn/lessons/sandbox'
import { TROUBLES, type TroubleId } from '../../../shared/features/learn/troubles'
import { openDialog } from '../../data/dialog'
import { attempt } from '../../data/notices'
import { inMenu, type PaletteCommand } from '../../actions/menus/commands'
import { askToStartOver, focusGuide, loadLesson, openLesson, showLearn } from './actions'
import { guidedLesson } from './queries'
import { TroubleDialog } from './TroubleDialog'

export function learnCommands(): PaletteCommand[] {
  const current = guidedLesson()
  const commands: PaletteCommand[] = [
    inMenu('playground', () => showLearn('playground')),
    { title: 'Open the sandbox', run: () => openLesson(SANDBOX) },
    { title: 'Show the glossary', run: () => showLearn('glossary') },
    { title: 'Load a lesson from a file…', run: () => attempt(loadLesson()) },
    ...(current && current !== SANDBOX
      ? [{ title: 'Back to the start of this step', run: () => openLesson(current, 'step') }]
      : []),
    ...(current
      ? [inMenu('focus-guide', focusGuide), { title: 'Start this lesson over…', run: () => askToStartOver(current) }]
      : []),
    ...LESSONS.map((lesson) => ({ title: `Lesson: ${lesson.title}`, run: () => openLesson(lesson) })),
  ]
  return commands.map((command) => ({ ...command, worksWithoutRepository: true }))
}

export const troubleCommands = (): PaletteCommand[] =>
  (Object.keys(TROUBLES) as TroubleId[]).map((id) => ({
    title: `I want to ${TROUBLES[id].title}`,
    run: () => openDialog(createElement(TroubleDialog, { id })),
  }))
