import {
  ChevronDown,
  Cloud,
  GitBranch,
  GitBranchPlus,
  GitCommitHorizontal,
  SlidersHorizontal,
  type LucideIcon,
} from 'lucide-react'
import { Popover } from 'radix-ui'
import { useCallback } from 'react'
import { visible } from '../../../shared/util/bytes'
import { shortOid } from '../../../shared/model/entry'
import { shortcutOf } from '../../../shared/model/menu'
import { holderOf, type Ref, type RefListing } from '../../../shared/features/refs/listing'
import type { Branch } from '../../../shared/model/repository'
import { formatAge } from '../../../shared/util/time'
import { useApp } from '../../data/app'
import { SearchList, type Findable } from '../../actions/menus/SearchList'
import { Button } from '../../ui/Button'
import { choose, type MenuChoice } from '../../actions/menus/Menu'
import { dialogChoice, goToChoice } from './choices'
import { branchesToSwitchTo } from './commands'
import { NewBranchDialog, SwitchDialog } from './dialogs/branch'
import { useRefs } from './store'
import { useListing } from './queries'

interface Entry extends MenuChoice, Findable {
  icon: LucideIcon
  time?: number
}

const setOpen = (isSwitcherOpen: boolean) => useRefs.setState({ isSwitcherOpen })

function entriesFor(listing: RefListing, query: string): Entry[] {
  const typed = query.trim()
  const ofRef = (ref: Ref): Entry => ({
    ...goToChoice(ref),
    ...(ref.kind === 'branch' ? { group: 'Local', icon: GitBranch } : { group: 'Remote', icon: Cloud }),
    key: ref.fullName,
    label: visible(ref.name),
    detail: holderOf(listing, ref) && 'in another worktree',
    time: ref.time,
  })
  const name = listing.branches.some((branch) => branch.name === typed) ? '' : typed.replace(/\s+/g, '-')
  const creation = dialogChoice(name ? `New branch ${visible(name)}` : 'New branch', <NewBranchDialog name={name} />)
  return [
    ...branchesToSwitchTo(query).map(ofRef),
    { ...creation, key: 'new', group: 'More', icon: GitBranchPlus },
    {
      ...dialogChoice('Switch with options', <SwitchDialog target={typed} />),
      key: 'options',
      group: 'More',
      icon: SlidersHorizontal,
    },
  ]
}

function Branches() {
  const listing = useListing((listing) => listing)
  const find = useCallback((query: string) => entriesFor(listing, query), [listing])
  const onChoose = (entry: Entry) => {
    setOpen(false)
    choose(entry)
  }
  return (
    <SearchList label="Find a branch" placeholder="Find a branch, or name a new one" {...{ find, onChoose }}>
      {({ icon: Icon, label, detail, time }) => (
        <>
          <Icon className="muted" />
          <span className="truncate">{label}</span>
          {detail && <span className="badge">{detail}</span>}
          {Boolean(time) && <time className="muted">{formatAge(time!)}</time>}
        </>
      )}
    </SearchList>
  )
}

export function BranchSwitcher({ name, commit }: Branch) {
  const isOpen = useRefs((state) => state.isSwitcherOpen)
  const shown = visible(name ?? shortOid(commit ?? ''))
  return (
    <Popover.Root open={isOpen} onOpenChange={setOpen}>
      <Popover.Trigger asChild>
        <Button
          look="quiet"
          className="branch-button"
          icon={name === null ? GitCommitHorizontal : GitBranch}
          label={`Switch branch: ${shown}`}
          title={`On ${shown} (${shortcutOf('switch-branch', useApp.getState().platform)})`}
        >
          <span className="truncate">{shown}</span>
          <ChevronDown className="muted" />
        </Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="popup branch-switcher"
          aria-label="Branches"
          align="start"
          sideOffset={4}
          collisionPadding={8}
        >
          <Branches />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  )
}
