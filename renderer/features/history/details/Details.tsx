import { ChevronDown, PanelBottom, PanelRight } from 'lucide-react'
import { memo, useState, type ReactNode } from 'react'
import { stashAmong } from '../../../../shared/features/history/attached'
import { visible } from '../../../../shared/util/bytes'
import { shortOid } from '../../../../shared/model/entry'
import { literalElement } from '../../../../shared/pathspec/literal'
import { countOf } from '../../../../shared/util/wording'
import { Button } from '../../../ui/Button'
import { Menu } from '../../../actions/menus/Menu'
import { choicesForSelection } from '../choices'
import { newestFirst } from '../commits/selection'
import { useDebouncedRepeats, useStable } from '../../../ui/hooks/stable'
import { usePlacement, type Placement } from '../placement'
import { isUncommittedSelected, useHistory, type SelectedCommit } from '../store'
import { commitList } from '../commits/walk'
import { CommitInfo } from './CommitInfo'
import { FileChanges } from './FileChanges'
import { StashDetails } from './StashDetails'
import { UncommittedDetails } from './UncommittedDetails'

/** A held arrow key moves through commits faster than Git could read them. */
const DEBOUNCE_MS = 50
const MAX_LISTED = 50

function ActionsMenu({ commits }: { commits: SelectedCommit[] }) {
  const trigger = (
    <Button small aria-label="Commit actions">
      Actions
      <ChevronDown className="muted" />
    </Button>
  )
  return <Menu trigger={trigger} groups={() => choicesForSelection(commits)} />
}

function PlacementSwitch({ placement }: { placement: Placement }) {
  const other = placement === 'beside' ? 'below' : 'beside'
  return (
    <Button
      small
      icon={other === 'beside' ? PanelRight : PanelBottom}
      label={`Show the commit ${other} the list`}
      onClick={() => usePlacement.setState({ chosen: other })}
    />
  )
}

function Several({ commits, actions }: { commits: SelectedCommit[]; actions: ReactNode }) {
  return (
    <div className="commit-info">
      <header>
        {actions}
        <h2>{countOf(commits.length, 'commit')} selected</h2>
      </header>
      <ul>
        {commits.slice(0, MAX_LISTED).map(({ oid, subject }) => (
          <li key={oid} className="truncate">
            <code className="muted">{shortOid(oid)}</code> {visible(subject)}
          </li>
        ))}
        {commits.length > MAX_LISTED && <li className="muted">and {commits.length - MAX_LISTED} more</li>}
      </ul>
    </div>
  )
}

function ParentMenu({
  parents,
  chosen,
  onChoose,
}: {
  parents: string[]
  chosen: string
  onChoose: (oid: string) => void
}) {
  const choices = parents.map((oid, at) => ({
    label: `Parent ${at + 1}`,
    detail: shortOid(oid),
    onSelect: () => onChoose(oid),
  }))
  const trigger = (
    <Button small look="quiet">
      Against parent {parents.indexOf(chosen) + 1}
      <ChevronDown className="muted" />
    </Button>
  )
  return <Menu trigger={trigger} groups={[choices]} />
}

/** The selected commit and what it changed, or for several the difference between the oldest and the newest. */
export const Details = memo(function Details({ placement }: { placement: Placement }) {
  const commits = newestFirst(
    useDebouncedRepeats(
      useHistory((state) => state.selected),
      DEBOUNCE_MS,
    ),
  )
  const searched = useStable(commitList.use(({ data }) => data?.query.elements) ?? [])
  const isFollowing = commitList.use(({ data }) => Boolean(data?.query.follow))
  const isWalked = commitList.use(({ data }) => data?.isDone)
  const [chosen, choose] = useState({ of: '', parent: '' })
  const [newest, oldest] = [commits[0], commits.at(-1)]
  const isUncommitted = useHistory(isUncommittedSelected)
  const stash = useStable(commitList.use(({ data }) => stashAmong(data?.attached, newest?.oid)))
  const isColumn = placement === 'beside'
  const actions = (
    <span className="toolbar">
      <ActionsMenu commits={commits} />
      <PlacementSwitch placement={placement} />
    </span>
  )
  if (!newest || !oldest) return isUncommitted && <UncommittedDetails actions={actions} />
  if (stash) return <StashDetails key={stash.oid} {...{ stash, actions, isColumn }} />
  const { oid, parents, path, line } = newest
  const elements = isFollowing && path !== undefined ? [literalElement(path)] : searched

  const isSeveral = commits.length > 1
  const from = isSeveral ? oldest.oid : chosen.of === oid ? chosen.parent : (parents[0] ?? null)
  const info = isSeveral ? (
    <Several {...{ commits, actions }} />
  ) : (
    <CommitInfo oid={oid} isUnlisted={newest.index < 0 && isWalked} actions={actions} />
  )
  const remark = isSeveral ? (
    <code className="muted">
      {shortOid(oldest.oid)} → {shortOid(oid)}
    </code>
  ) : (
    parents.length > 1 && (
      <ParentMenu parents={parents} chosen={from!} onChoose={(parent) => choose({ of: oid, parent })} />
    )
  )
  return (
    <section className="pane" aria-label="Commit details">
      <FileChanges
        pair={{ from, to: oid }}
        opensOn={path && { path, line: isSeveral ? undefined : line }}
        commit={isSeveral || parents.length > 1 ? undefined : newest}
        {...{ isColumn, elements, info, remark }}
      />
    </section>
  )
})
