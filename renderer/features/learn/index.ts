import { GraduationCap } from 'lucide-react'
import { inGroup, type CommandGroup } from '../../actions/menus/commands'
import { alwaysShowPlanSlot, needsPickingSlot } from '../../actions/slots'
import type { Feature } from '../feature'
import { LEARN_VIEW } from './store'
import { LearnView } from './LearnView'
import { showLearn } from './actions'
import { learnCommands, troubleCommands } from './commands'
import { guidedLesson, lessonOverview } from './queries'

const TROUBLES_GROUP: CommandGroup = { title: 'I want to…', order: 65 }
const LEARN_GROUP: CommandGroup = { title: 'Learn', order: 70 }

const isInLesson = () => guidedLesson() !== undefined

export const learn: Feature = {
  views: [
    {
      id: LEARN_VIEW,
      label: 'Learn',
      icon: GraduationCap,
      Content: LearnView,
      worksWithoutRepository: true,
      command: {
        id: 'show-learn',
        title: 'Learn Git: show lessons',
        group: LEARN_GROUP,
        run: () => showLearn('lessons'),
      },
    },
  ],
  commands: () => [...inGroup(TROUBLES_GROUP, troubleCommands()), ...inGroup(LEARN_GROUP, learnCommands())],
  onEvent: (event) => event.kind === 'lessons' && lessonOverview.setData(event.overview),
  slots: [
    alwaysShowPlanSlot.with(isInLesson),
    needsPickingSlot.with({ isOn: isInLesson, subscribe: lessonOverview.subscribe }),
  ],
}
