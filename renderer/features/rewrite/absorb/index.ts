import { inGroup } from '../../../actions/menus/commands'
import { summaryOf, useApp } from '../../../data/app'
import type { Feature } from '../../feature'
import { uncommittedMenuSlot } from '../../history/slots'
import { openAbsorb } from './open'

export const absorb: Feature = {
  commands: () =>
    inGroup({ title: 'Edit history', order: 55 }, [
      { title: 'Absorb the staged changes…', hint: 'git commit --fixup && git rebase', run: () => openAbsorb() },
    ]),
  slots: [
    uncommittedMenuSlot.with(() => {
      const disabled = !summaryOf(useApp.getState())?.stagedFiles
      return [[{ label: 'Absorb the staged changes…', disabled, onSelect: () => openAbsorb() }]]
    }),
  ],
}
