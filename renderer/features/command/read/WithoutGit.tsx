import { ArrowUpRight } from 'lucide-react'
import { readInvocation } from '../../../../shared/command/invocation'
import type { SameView } from '../../../../shared/features/command/same-view'
import { lastWordOf } from '../../../../shared/features/command/completion'
import { resetCommandBar, useCommand } from '../../../actions/state/store'
import { useApp } from '../../../data/app'
import { Button } from '../../../ui/Button'
import { sameViewAs } from './targets'

const LISTS = /^(-[alrv]+|--(all|list|remotes|verbose))$/

/** Some views need Git too, and `git branch` with other words is no list. */
function standsIn(view: SameView, argv: string[]): boolean {
  if (view.kind !== 'refs') return view.kind !== 'blame'
  return /^(Branches|Tags|Remotes)$/.test(view.section) && readInvocation(argv).args.every((word) => LISTS.test(word))
}

/** Below the refusal of a typed read that needs Git: the way to the view that shows the same. */
export function WithoutGit() {
  const typed = useCommand((state) => state.typed)
  const hasGit = useApp((state) => state.backend !== 'embedded')
  const argv = (typed !== null && !hasGit && lastWordOf(`${typed.trim()} `)?.before) || []
  const same = argv[0] === 'git' && sameViewAs(argv)
  if (!same || !standsIn(same.view, argv)) return null
  return (
    <div className="toolbar">
      <Button small icon={ArrowUpRight} onClick={() => (resetCommandBar(), same.show())}>
        {same.label}
      </Button>
    </div>
  )
}
